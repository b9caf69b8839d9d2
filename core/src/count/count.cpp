// Makes the parts of a set disjoint, splits each into independent blocks, and counts those.

#include "sdbm/count.h"

#include "count/formulas.h"
#include "count/summation.h"
#include "count/vertices.h"
#include "query/composite.h"
#include "sets/difference.h"
#include "sets/frame.h"
#include "sets/prune.h"
#include "sets/region.h"
#include "sets/substitution.h"

namespace sdbm {
namespace detail {
namespace {

/// Summation gives the plainer formulas, and is the quicker unless coefficients are large. So the
/// two methods take turns, each eight times as long as the last.
template <class T>
Tally<T> count_block(Workspace<T>& workspace, const Part<T>& block) {
  for (std::uint64_t turn = 100'000;; turn = std::min(8 * turn, meter.steps_left() / 2)) {
    for (const auto method : {count_by_summation<T>, count_by_vertices<T>}) {
      Tally<T> tally(workspace);
      if (meter.attempt(turn, [&] { method(workspace, block, tally); })) return tally;
    }
    if (meter.steps_left() < turn) throw_exhausted(Exhausted::Cause::budget);
  }
}

/// The dims after the first so many are counted.
template <class T>
void add_count(Workspace<T>& workspace, const Part<T>& plain, std::size_t given, std::size_t dims,
               Tally<T>& total) {
  Substitution<T> unknowns(workspace);
  MeteredVector<Node> counted;
  for (Node dim = given + 1; dim <= dims; ++dim) counted.push_back(unknowns.quantify(dim));
  Part<T> part = unknowns.apply(plain);
  for (const Node unknown : workspace.existentials_of(part)) {
    if (!std::ranges::binary_search(counted, unknown)) counted.push_back(unknown);
  }
  Polynomial one(1);
  if (!remove_determined(workspace, part, counted, one)) return;
  if (!part.empty() && !BorrowedRegion<T>(workspace, part)->has_point()) return;
  Parts<T> blocks;
  while (workspace.has_existentials(part)) blocks.push_back(take_linked_rows(workspace, part));
  Tally<T> product(workspace);
  product.add(part, one);
  for (Part<T>& block : blocks) {
    block.insert(block.end(), part.begin(), part.end());
    product.multiply(count_block(workspace, block));
  }
  for (const auto& [domain, value] : product.pieces()) total.add(domain, value);
}

/// The sets start with the dims of the space, and their other dims are counted.
Result<std::optional<QuasiPolynomial>> count_together(const Space& space,
                                                      std::span<const Set* const> sets,
                                                      const Options& options) {
  std::size_t dims = space.dims();
  for (const Set* set : sets) dims = std::max(dims, set->dims());
  const bool fits = std::ranges::all_of(sets, [](const Set* set) { return fits_words(*set); });
  return query_sets<std::optional<QuasiPolynomial>>(
      dims, fits, options, [&]<class T>(Workspace<T>& workspace) -> std::optional<QuasiPolynomial> {
        Tally<T> total(workspace);
        try {
          for (const Set* set : sets) {
            Parts<T> parts = read_parts(workspace, set->parts(), Effort::remove_all);
            if (parts.size() != 1 || workspace.has_existentials(parts[0]))
              parts = disjoint_parts(workspace, std::move(parts));
            for (const Part<T>& part : parts)
              add_count(workspace, part, space.dims(), set->dims(), total);
          }
        } catch (const EndlessPoints&) {
          return std::nullopt;
        }
        total.simplify();
        return write_count(workspace, space, total);
      });
}

}  // namespace
}  // namespace detail

Result<std::optional<Integer>> count(const Set& set, const Options& options) {
  const auto found = detail::count_together({}, std::array{&set}, options);
  if (!found.ok()) return found.undecided();
  if (!found.value()) return {std::nullopt, found.route()};
  return {evaluate(*found.value(), {}).numerator(), found.route()};
}

Result<std::optional<QuasiPolynomial>> count(const Relation& relation, const Options& options) {
  return detail::count_together(domain(relation.space()), std::array{&relation.flat()}, options);
}

Result<std::optional<std::vector<QuasiPolynomial>>> count(const UnionRelation& all,
                                                          const Options& options) {
  return detail::as_one_query(options, [&]() -> std::optional<std::vector<QuasiPolynomial>> {
    std::vector<std::pair<Space, std::vector<const Set*>>> groups;
    for (const Relation& member : all.members()) {
      detail::meter.charge(groups.size());
      const Space space = domain(member.space());
      auto group = std::ranges::find(groups, space,
                                     [](const auto& each) -> const Space& { return each.first; });
      if (group == groups.end()) group = groups.insert(group, {space, {}});
      group->second.push_back(&member.flat());
    }
    if (groups.empty()) groups.push_back({all.space(), {}});
    std::vector<QuasiPolynomial> counts;
    for (const auto& [space, sets] : groups) {
      std::optional<QuasiPolynomial> found =
          detail::decided(detail::count_together(space, sets, options));
      if (!found) return std::nullopt;
      counts.push_back(std::move(*found));
    }
    return counts;
  });
}

}  // namespace sdbm
