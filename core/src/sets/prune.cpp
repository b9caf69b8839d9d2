#include "sets/prune.h"

#include "linear/parallel_index.h"
#include "sets/region.h"
#include "sets/substitution.h"
#include "sets/tidy.h"

namespace sdbm::detail {
namespace {

/// Some existentials that rows link to one another, in order, and those rows.
template <class T>
struct Cluster {
  MeteredVector<Node> variables = {};
  Part<T> rows = {};
};

/// Moves a cluster out of a part that has existentials.
template <class T>
Cluster<T> take_cluster(const Workspace<T>& workspace, Part<T>& part) {
  Cluster<T> cluster;
  const auto is_member = [&](const Monomial<T>& term) {
    return std::ranges::count(cluster.variables, term.variable) != 0;
  };
  const auto belongs = [&](const Condition<T>& each) {
    return cluster.rows.empty() ? workspace.has_existentials(each.row)
                                : std::ranges::any_of(workspace.store.terms(each.row), is_member);
  };
  for (auto next = std::ranges::find_if(part, belongs); next != part.end();
       next = std::ranges::find_if(part, belongs)) {
    meter.charge(part.size());
    for (const Monomial<T>& term : workspace.store.terms(next->row)) {
      if (workspace.is_existential(term.variable) && !is_member(term))
        cluster.variables.push_back(term.variable);
    }
    cluster.rows.push_back(*next);
    part.erase(next);
  }
  std::ranges::sort(cluster.variables);
  return cluster;
}

template <class T>
Part<T> rows_over(Workspace<T>& workspace, const Cluster<T>& cluster,
                  std::span<const Node> variables) {
  Substitution<T> renaming(workspace);
  for (std::size_t k = 0; k < variables.size(); ++k)
    renaming.set(cluster.variables[k], workspace.store.single(variables[k], 1));
  return renaming.apply(cluster.rows);
}

template <class T>
bool say_the_same(Workspace<T>& workspace, const Cluster<T>& a, const Cluster<T>& b) {
  meter.charge(1);
  if (a.variables.size() != b.variables.size() || a.rows.size() != b.rows.size()) return false;
  const Part<T> renamed = rows_over(workspace, a, b.variables);
  return workspace.states_all(renamed, b.rows) && workspace.states_all(b.rows, renamed);
}

/// A part as the constants of its inequalities, each under a number for its terms.
template <class T>
struct Outline {
  using Side = std::pair<std::uint32_t, T>;

  /// Whether each side of `other` is one of these, or looser.
  bool is_within(const Outline& other) const {
    if ((other.mask & ~mask) != 0) return false;
    auto own = sides.begin();
    for (const auto& [direction, constant] : other.sides) {
      while (own != sides.end() && own->first < direction) ++own;
      if (own == sides.end() || own->first != direction || own->second > constant) return false;
    }
    return true;
  }
  /// No outline is within a later one, unless they are equal.
  bool comes_before(const Outline& other) const {
    if (sides.size() != other.sides.size()) return sides.size() < other.sides.size();
    const auto [own, its] = std::ranges::mismatch(sides, other.sides);
    return own != sides.end() ? *its < *own : place < other.place;
  }

  std::size_t place;
  std::span<Side> sides = {};
  std::uint64_t mask = 0;
};

template <class T>
void draw_outlines(const RowStore<T>& store, const Parts<T>& parts,
                   Buffer<typename Outline<T>::Side>& sides, Buffer<Outline<T>>& outlines) {
  std::size_t rows = 0;
  for (const Part<T>& part : parts) rows += part.size();
  meter.charge(8 * rows);
  const Borrowed<ParallelIndex<T>> index;
  index->reset(rows);
  sides.clear();
  sides.reserve(2 * rows);
  outlines.clear();
  std::uint32_t directions = 0;
  for (const Part<T>& part : parts) {
    Outline<T> outline = {outlines.size()};
    auto* const first = sides.end();
    for (const auto& [row, is_equality] : part) {
      auto& direction = index->find(store, row);
      const bool rises = index->rises(store, row);
      for (const bool is_own : {true, false}) {
        if (!is_own && !is_equality) break;
        std::uint32_t& number = direction.place(rises == is_own);
        if (number == ParallelIndex<T>::kNone) number = directions++;
        sides.push_back({number, is_own ? row.constant : -row.constant});
        outline.mask |= signature_of(number);
      }
    }
    outline.sides = {first, sides.end()};
    std::ranges::sort(outline.sides);
    outlines.push_back(outline);
  }
}

}  // namespace

template <class T>
Part<T> take_linked_rows(const Workspace<T>& workspace, Part<T>& part) {
  return take_cluster(workspace, part).rows;
}

template <class T>
void share_existentials(Workspace<T>& workspace, std::initializer_list<Parts<T>*> unions) {
  MeteredVector<Cluster<T>> known;
  for (Parts<T>* parts : unions) {
    for (Part<T>& part : *parts) {
      Part<T> shared;
      while (workspace.has_existentials(part)) {
        const Cluster<T> own = take_cluster(workspace, part);
        auto same = std::ranges::find_if(
            known, [&](const Cluster<T>& each) { return say_the_same(workspace, own, each); });
        if (same == known.end()) {
          same = known.insert(same, own);
          for (Node& variable : same->variables) variable = workspace.add_existential();
          same->rows = rows_over(workspace, own, same->variables);
        }
        if (!workspace.states_all(shared, same->rows))
          shared.insert(shared.end(), same->rows.begin(), same->rows.end());
      }
      part.insert(part.end(), shared.begin(), shared.end());
    }
  }
}

template <class T>
void drop_repeated_parts(Workspace<T>& workspace, Parts<T>& parts) {
  constexpr std::size_t kMostComparisons = 512;
  if (parts.size() < 2) return;
  const Borrowed<Buffer<typename Outline<T>::Side>> sides;
  const Borrowed<Buffer<Outline<T>>> outlines;
  draw_outlines(workspace.store, parts, *sides, *outlines);
  std::ranges::sort(*outlines, &Outline<T>::comes_before);
  Outline<T>* const first = outlines->begin();
  Outline<T>* end = first + 1;
  for (Outline<T>* next = end; next != outlines->end(); ++next) {
    const auto holds_it = [&](const Outline<T>& kept) { return next->is_within(kept); };
    const std::size_t rivals = std::min<std::size_t>(end - first, kMostComparisons);
    meter.charge(rivals / 4);
    if (!holds_it(end[-1]) && std::none_of(first, first + rivals, holds_it)) *end++ = *next;
  }
  std::ranges::sort(first, end, {}, &Outline<T>::place);
  for (std::size_t place = 0; first + place != end; ++place)
    std::swap(parts[place], parts[first[place].place]);
  parts.resize(end - first);
}

template <class T>
void drop_empty_parts(Workspace<T>& workspace, Parts<T>& parts) {
  constexpr std::uint64_t kLongestTurn = 1'000'000;
  std::erase_if(parts, [&](const Part<T>& part) {
    bool is_empty = false;
    meter.attempt(std::min(kLongestTurn, meter.steps_left() / parts.size() / 2),
                  [&] { is_empty = !BorrowedRegion<T>(workspace, part)->has_point(); });
    return is_empty;
  });
}

#define SDBM_INSTANTIATE(T)                                                          \
  template Part<T> take_linked_rows(const Workspace<T>&, Part<T>&);                  \
  template void share_existentials(Workspace<T>&, std::initializer_list<Parts<T>*>); \
  template void drop_repeated_parts(Workspace<T>&, Parts<T>&);                       \
  template void drop_empty_parts(Workspace<T>&, Parts<T>&);
SDBM_FOR_BOTH_WIDTHS(SDBM_INSTANTIATE)
#undef SDBM_INSTANTIATE

}  // namespace sdbm::detail
