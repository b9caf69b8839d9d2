#include "answers.h"

#include "elimination.h"

namespace sdbm::preload {
namespace {

using llvm::DynamicAPInt;

/// None if the rows are too large for it.
template <class Work>
auto after_loading(const sdbm_rows& rows, const Work& work) noexcept
    -> std::optional<std::invoke_result_t<Work, Elimination&>> {
  static thread_local Elimination elimination;
  try {
    if (elimination.load(rows)) return std::optional(work(elimination));
  } catch (const Elimination::TooLarge&) {
    // MLIR's integers have any size.
  }
  return std::nullopt;
}

ConstantBound chosen(BoundType type, const ConstantBound& lower, const ConstantBound& upper) {
  if (type == BoundType::LB) return lower;
  return type == BoundType::UB || lower == upper ? upper : std::nullopt;
}

mlir::Points with_locals_as_dims(IntegerRelation set) {
  set.setSpace(::mlir::presburger::PresburgerSpace::getSetSpace(set.getNumVars()));
  return set;
}

struct Protected : IntegerRelation {
  static constexpr void (IntegerRelation::*kRemoveRange)(unsigned,
                                                         unsigned) = &Protected::removeVarRange;
};

/// As MLIR does it, since a derived class hears only of the variables that were not combined away.
void remove_variables(IntegerRelation& set, std::span<const Elimination::Removal> removals) {
  for (const auto& [place, count, was_combined] : removals) {
    const auto kind = set.getVarKindAt(place);
    const unsigned own = place - set.getVarKindOffset(kind);
    if (was_combined) {
      set.IntegerRelation::removeVarRange(kind, own, own + count);
    } else {
      (set.*Protected::kRemoveRange)(place, place + count);
    }
  }
}

}  // namespace

std::optional<bool> is_empty_as_mlir(const IntegerRelation& set) {
  // Far less than MLIR would need for a set that the library finds hard.
  static const mlir::Limits kBriefly(20'000, std::size_t{64} << 20);
  const sdbm_rows rows = mlir::detail::rows_of(set);
  // MLIR never calls a set empty that has a point.
  if (mlir::detail::call<bool>(sdbm_rows_is_empty, &rows, kBriefly.get()) == false) return false;
  return after_loading(rows, [](Elimination& steps) { return steps.is_empty(); });
}

std::optional<ConstantBound> bound_as_mlir(const IntegerRelation& set, BoundType type,
                                           unsigned place) {
  if (place >= set.getNumVars()) return std::nullopt;
  const auto bounds = after_loading(
      mlir::detail::rows_of(set), [&](Elimination& steps) { return steps.constant_bounds(place); });
  if (!bounds) return std::nullopt;
  return std::optional<ConstantBound>(
      std::in_place, chosen(type, ConstantBound(bounds->first), ConstantBound(bounds->second)));
}

bool project_as_mlir(IntegerRelation& set, unsigned first, unsigned count) {
  if (count == 0) return true;
  if (first > set.getNumVars() || count > set.getNumVars() - first) return false;
  const auto project = [&](Elimination& steps) {
    steps.project_out(first, count);
    set.clearConstraints();
    remove_variables(set, steps.removals());
    llvm::SmallVector<DynamicAPInt, 32> entries;
    const auto written = [&](const Elimination::Row& row) -> llvm::ArrayRef<DynamicAPInt> {
      entries.clear();
      for_each_variable(steps.variables(),
                        [&](unsigned each) { entries.emplace_back(steps.factor(row, each)); });
      entries.emplace_back(row.constant);
      return entries;
    };
    for (const Elimination::Row& row : steps.equalities()) set.addEquality(written(row));
    for (const Elimination::Row& row : steps.inequalities()) set.addInequality(written(row));
    return true;
  };
  return after_loading(mlir::detail::rows_of(set), project).has_value();
}

std::optional<ConstantBound> exact_bound(const IntegerRelation& set, BoundType type,
                                         unsigned place) {
  const mlir::Points points = with_locals_as_dims(set);
  std::array<ConstantBound, 2> bounds;
  for (const bool is_upper : {false, true}) {
    if (type == (is_upper ? BoundType::LB : BoundType::UB)) continue;
    const auto found = is_upper ? mlir::maximize(points, place) : mlir::minimize(points, place);
    if (!found || found->isEmpty()) return std::nullopt;
    // MLIR 19's getOptimumIfBounded() gives zero if it is not.
    if (found->isBounded()) bounds[is_upper ? 1 : 0] = **found;
  }
  return std::optional<ConstantBound>(std::in_place, chosen(type, bounds[0], bounds[1]));
}

bool is_exact_projection(const IntegerRelation& set, unsigned first, unsigned count,
                         const IntegerRelation& result) {
  const auto exact = mlir::project(with_locals_as_dims(set), first, count);
  return !exact || mlir::is_subset(with_locals_as_dims(result), *exact).value_or(true);
}

void drop_redundant(IntegerRelation& set, bool (*is_empty)(const IntegerRelation*)) {
  const unsigned constant = set.getNumVars();
  const auto flip = [&](unsigned row) {
    for (unsigned k = 0; k <= constant; ++k) set.atIneq(row, k) = -set.atIneq(row, k);
    set.atIneq(row, constant) -= 1;
  };
  llvm::SmallVector<unsigned, 32> redundant;
  for (unsigned row = 0; row < set.getNumInequalities(); ++row) {
    flip(row);
    const bool is_redundant = is_empty(&set);
    flip(row);
    if (!is_redundant) continue;
    // It stays as a row of zeros, since MLIR counts those when it decides to give up.
    for (unsigned k = 0; k <= constant; ++k) set.atIneq(row, k) = 0;
    redundant.push_back(row);
  }
  for (const unsigned row : llvm::reverse(redundant)) set.removeInequality(row);
}

}  // namespace sdbm::preload
