#include "operations/flow_witness.h"

#include "operations/schedules.h"

namespace sdbm::harness {
namespace {

using Points = Isl<isl_union_set>;
using Pairs = Isl<isl_union_map>;

/// The places in FlowValue::parts.
enum Part : std::uint8_t { kMust, kMay, kNoSource };

/// A source and a sink may share endlessly many cells.
constexpr int kMostCells = 100;

bool is_none(const Points& points) { return truth(isl_union_set_is_empty(points.get())); }
bool is_within(const Points& some, const Points& all) {
  return truth(isl_union_set_is_subset(some.get(), all.get()));
}
Points either(const Points& a, const Points& b) {
  return own(isl_union_set_union(copy_of(a), copy_of(b)));
}
Points both(const Points& a, const Points& b) {
  return own(isl_union_set_intersect(copy_of(a), copy_of(b)));
}
Points without(const Points& a, const Points& b) {
  return own(isl_union_set_subtract(copy_of(a), copy_of(b)));
}
/// One point, with a value for each parameter.
Points one_of(const Points& points) {
  return own(isl_union_set_from_point(isl_union_set_sample_point(copy_of(points))));
}

/// What one instance sees of one cell.
struct History {
  /// The sources that no must source or kill hides.
  Points reaching;
  /// Whether a must source or a kill comes before the sink.
  bool is_covered;
  /// Whether the last of those has the time of another access. Then several results are right.
  bool has_tie;
};

/// A case's accesses and schedule, as isl reads them.
class Program {
 public:
  Program(const Case& item, isl_ctx* context) : schedule_{.context = context} {
    for (std::size_t role = 0; role < relations_.size(); ++role) {
      const bool is_given = role < item.relations.size();
      if (is_given && item.relations[role].tree) {
        schedule_.tree = read_tree_with_isl(context, item.relations[role].text);
        relations_[role] = oracle_times(schedule_);
      } else {
        relations_[role] = is_given ? as_union(read_with_isl(context, item.relations[role].text))
                                    : own(isl_union_map_empty_ctx(context));
      }
    }
    schedule_.relations.all = own(copy_of(relations_[kSchedule]));
    timed_ = own(isl_union_map_domain(copy_of(relations_[kSchedule])));
  }

  /// A pair of `has` that is not in `lacks`, at one value of all parameters.
  std::optional<Pairs> find_pair(const Pairs& has, const Pairs& lacks) const {
    isl_union_map* only = isl_union_map_subtract(copy_of(has), copy_of(lacks));
    for (const Pairs& each : relations_)
      only = isl_union_map_align_params(only, isl_union_map_get_space(each.get()));
    const Points candidates = own(isl_union_map_wrap(only));
    if (is_none(candidates)) return std::nullopt;
    return own(isl_union_set_unwrap(one_of(candidates).release()));
  }

  /// Whether the pair belongs in that part of the result, unless that cannot be told.
  std::optional<bool> belongs(const Pairs& pair, Part part) const {
    const Points from = own(isl_union_map_domain(copy_of(pair)));
    const Points to = own(isl_union_map_range(copy_of(pair)));
    if (part == kNoSource)
      return is_within(from, touching(kSinks, to)) && !history(from, to).is_covered;

    Points cells = both(cells_of(kSinks, to),
                        either(cells_of(kMustSources, from), cells_of(kMaySources, from)));
    for (int tried = 0; !is_none(cells); ++tried) {
      const Points cell = one_of(cells);
      const History seen = history(to, cell);
      if (seen.has_tie || tried == kMostCells) return std::nullopt;
      const bool is_certain =
          is_within(seen.reaching, from) && is_within(from, touching(kMustSources, cell));
      if (is_within(from, seen.reaching) && (part == kMay || is_certain)) return true;
      cells = without(cells, cell);
    }
    return false;
  }

 private:
  Points cells_of(FlowRole role, const Points& instance) const {
    return own(isl_union_set_apply(both(instance, timed_).release(), copy_of(relations_[role])));
  }

  Points touching(FlowRole role, const Points& cell) const {
    return both(timed_, own(isl_union_map_domain(isl_union_map_intersect_range(
                            copy_of(relations_[role]), copy_of(cell)))));
  }

  /// The candidates that run before one of `later`.
  Points before(const Points& candidates, const Points& later) const {
    const Pairs pairs =
        own(isl_union_map_from_domain_and_range(copy_of(candidates), copy_of(later)));
    return own(isl_union_map_domain(isl_union_map_subtract(
        copy_of(pairs), oracle_violations(schedule_, own(copy_of(pairs))).release())));
  }

  History history(const Points& sink, const Points& cell) const {
    const Points certain = before(touching(kMustSources, cell), sink);
    const Points possible = before(touching(kMaySources, cell), sink);
    const Points kills = before(touching(kKills, cell), sink);
    const Points hiders = either(certain, kills);
    const Points sources = either(certain, possible);
    const Points latest = without(hiders, before(hiders, hiders));
    // Of one statement's instances at one time, the greatest counts as the last.
    const Points last_hiders = own(isl_union_set_lexmax(copy_of(latest)));
    const Points passed = without(latest, last_hiders);
    History seen = {without(sources, either(before(sources, hiders), passed)), !is_none(hiders),
                    false};
    if (is_none(last_hiders)) return seen;
    const Points last = one_of(last_hiders);
    const Points all = either(either(touching(kMustSources, cell), touching(kMaySources, cell)),
                              touching(kKills, cell));
    const Points others = without(all, either(before(all, last), either(last, passed)));
    const Pairs onward = own(isl_union_map_from_domain_and_range(copy_of(last), copy_of(others)));
    seen.has_tie =
        (is_within(last, kills) && is_within(last, sources)) ||
        !truth(isl_union_map_is_empty(oracle_violations(schedule_, own(copy_of(onward))).get()));
    return seen;
  }

  std::array<Pairs, kKills + 1> relations_;
  IslOperand schedule_;
  Points timed_;
};

std::string text_of(const Pairs& pair) {
  return to_isl_notation(from_isl(IslRelations{.all = own(copy_of(pair))}));
}

}  // namespace

Objection refute_flow(const Case& item, const Value& answer, const Value& other, isl_ctx* context) {
  const Program program(item, context);
  Objection fault;
  for (const Part part : {kMust, kMay, kNoSource}) {
    const auto relation_of = [&](const Value& value) {
      return to_isl(context, *std::get<FlowValue>(value).parts[part].all);
    };
    const Pairs ours = relation_of(answer);
    const Pairs theirs = relation_of(other);
    for (const bool is_ours : {true, false}) {
      const auto pair = is_ours ? program.find_pair(ours, theirs) : program.find_pair(theirs, ours);
      const std::optional<bool> belongs = pair ? program.belongs(*pair, part) : std::nullopt;
      if (!belongs) continue;
      if (*belongs != is_ours) return std::nullopt;
      fault = std::string(FlowValue::kNames[part]) + (is_ours ? " lacks " : " should not have ") +
              text_of(*pair);
    }
  }
  return fault;
}

}  // namespace sdbm::harness
