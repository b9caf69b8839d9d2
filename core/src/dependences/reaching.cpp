#include "dependences/reaching.h"

#include "dependences/last_cover.h"
#include "sets/difference.h"
#include "sets/existentials.h"
#include "sets/lex_cases.h"
#include "sets/redundancy.h"
#include "sets/tidy.h"

namespace sdbm::detail {
namespace {

/// One piece of a sink's domain, with its last cover. The other sources that reach it are the
/// *rivals*: the may sources that are not earlier than that cover, and the covers of the same time.
template <class T>
class Piece {
 public:
  Piece(Workspace<T>& workspace, const Event<T>& sink, const LastCover<T>& search,
        Findings<T>& findings)
      : workspace_(workspace),
        sink_(sink),
        region_(search.region()),
        cover_(search.cover()),
        findings_(findings),
        domain_(region_.conditions()) {
    if (domain_.size() > sink.domain.size() && tidy(workspace, domain_))
      drop_surely_implied(workspace, domain_);
  }

  void add_rival(const Precursor<T>& rival) {
    if (cover_.precursor == nullptr || rival.level > cover_.precursor->level)
      return add_instances(rival, rival.conditions);
    const Event<T>& last = *cover_.precursor->source;
    const bool is_cover = rival.source->role != Role::may_source;
    if (rival.level < cover_.precursor->level || (is_cover && rival.source->line == last.line))
      return;
    const Part<T> leads = leads_of(rival);
    const bool may_tie = std::ranges::none_of(leads, [](const Condition<T>& each) {
      return each.row.size == 0 && each.row.constant != 0;
    });
    if (is_cover && !may_tie) return;
    Parts<T> cases;
    append_lex_cases(workspace_.store, rival.conditions, leads,
                     is_cover ? Comparison::equal : Comparison::at_least, cases);
    const std::size_t known = shadows_.size();
    for (const Part<T>& each : cases) add_instances(rival, each);
    if (!may_tie || shadows_.size() == known) return;
    cases.clear();
    append_lex_cases(workspace_.store, rival.conditions, leads, Comparison::equal, cases);
    if (has_point_with(cases[0])) findings_.note_tie();
  }

  /// One that has no order with the sink has none with a cover of its level or a deeper one.
  void add_unordered(const Precursor<T>& rival) {
    if (cover_.precursor == nullptr || cover_.precursor->level < rival.level) return;
    const std::size_t known = shadows_.size();
    add_instances(rival, rival.conditions);
    if (shadows_.size() > known) findings_.note_tie();
  }

  /// Adds the last cover, or the lack of one. It is certain where there is no rival.
  void finish() {
    const Role role =
        cover_.precursor != nullptr ? cover_.precursor->source->role : Role::must_source;
    if (role == Role::kill) return;
    if (role != Role::must_source || shadows_.empty())
      return add_own(role == Role::must_source, std::move(domain_));
    std::erase_if(shadows_, [&](Part<T>& shadow) {
      return !resolve_existentials(workspace_, shadow, Effort::remove_all);
    });
    Parts<T> certain;
    append_difference(workspace_, domain_, shadows_, certain);
    if (certain.empty()) return add_own(false, std::move(domain_));
    Parts<T> doubtful;
    append_difference(workspace_, domain_, certain, doubtful);
    for (Parts<T>* parts : {&certain, &doubtful}) {
      for (Part<T>& part : *parts) {
        drop_surely_implied(workspace_, part);
        add_own(parts == &certain, std::move(part));
      }
    }
  }

 private:
  /// The rival's time less the cover's, as far as that orders them.
  Part<T> leads_of(const Precursor<T>& rival) const {
    const Event<T>& last = *cover_.precursor->source;
    Part<T> leads;
    for (std::size_t dim = rival.level; dim < std::min(last.time.size(), rival.source->time.size());
         ++dim) {
      const LinearRow<T> lead =
          workspace_.store.combine(1, rival.values[dim].row, -1, (*cover_.values)[dim].row);
      if (last.line->is_unordered[dim] && lead.constant != 0) break;
      leads.push_back({lead});
      if (lead.size == 0 && lead.constant != 0) break;
    }
    return leads;
  }

  bool has_point_with(const Part<T>& conditions) const {
    const std::size_t size = region_.size();
    region_.push_all(conditions);
    const bool has_point = region_.is_feasible() && region_.has_point();
    region_.pop_to(size);
    return has_point;
  }

  void add_instances(const Precursor<T>& rival, Part<T> conditions) {
    std::erase_if(conditions,
                  [&](const Condition<T>& each) { return workspace_.states(domain_, each); });
    if (!tidy(workspace_, conditions) || !has_point_with(conditions)) return;
    if (rival.source->role != Role::kill) {
      Part<T> both = domain_;
      both.insert(both.end(), conditions.begin(), conditions.end());
      findings_.add_dependence(false, *rival.source, rival.values, sink_, std::move(both));
    }
    shadows_.push_back(std::move(conditions));
  }

  void add_own(bool is_must, Part<T> part) {
    if (cover_.precursor == nullptr)
      return findings_.add_no_source(is_must, sink_, std::move(part));
    findings_.add_dependence(is_must, *cover_.precursor->source, *cover_.values, sink_,
                             std::move(part));
  }

  Workspace<T>& workspace_;
  const Event<T>& sink_;
  Region<T>& region_;
  const Cover<T>& cover_;
  Findings<T>& findings_;
  Part<T> domain_;
  /// Where there is a rival.
  Parts<T> shadows_;
};

}  // namespace

template <class T>
void find_reaching_sources(Workspace<T>& workspace, const Layout& layout, const Event<T>& sink,
                           const Events<T>& sources, Findings<T>& findings) {
  Precursors<T> covers;
  Precursors<T> possible;
  Precursors<T> unordered;
  for (const Event<T>& source : sources)
    append_precursors(workspace, layout, sink, source,
                      source.role == Role::may_source ? possible : covers, unordered);
  std::ranges::stable_sort(covers, std::greater(), &Precursor<T>::level);
  LastCover<T> search(workspace, sink, covers);
  while (search.advance()) {
    Piece<T> piece(workspace, sink, search, findings);
    meter.charge(covers.size() + possible.size() + unordered.size());
    for (const Precursor<T>& rival : possible) piece.add_rival(rival);
    for (const Precursor<T>& rival : unordered) piece.add_unordered(rival);
    const Precursor<T>* last = search.cover().precursor;
    for (const Precursor<T>& rival : covers) {
      if (last != nullptr && rival.level == last->level) piece.add_rival(rival);
    }
    piece.finish();
  }
}

#define SDBM_INSTANTIATE(T)                                                          \
  template void find_reaching_sources(Workspace<T>&, const Layout&, const Event<T>&, \
                                      const Events<T>&, Findings<T>&);
SDBM_FOR_BOTH_WIDTHS(SDBM_INSTANTIATE)
#undef SDBM_INSTANTIATE

}  // namespace sdbm::detail
