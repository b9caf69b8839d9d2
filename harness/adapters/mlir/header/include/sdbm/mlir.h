#pragma once

// Exact answers about MLIR's IntegerRelation, PresburgerRelation, IntegerSet and AffineMap, for
// integers of any size. It is C++17, and needs neither exceptions nor RTTI.
//
//     if (sdbm::mlir::is_empty(dependence).value_or(false)) markIndependent(a, b);
//
// Each function gives none if it reaches a limit, if an object is only semi-affine, or if its
// arguments do not fit. Any number of threads may call them at once.

#include <mlir/Analysis/Presburger/Utils.h>

#include <numeric>

#include "sdbm/mlir/points.h"

namespace sdbm::mlir {

/// A value for each variable but the locals, or none for an empty set.
using Sample = std::optional<::llvm::SmallVector<::llvm::DynamicAPInt, 8>>;
using Optimum = ::mlir::presburger::MaybeOptimum<::llvm::DynamicAPInt>;

namespace detail {

inline std::optional<Sample> sample_of(std::optional<sdbm_numbers*> found) {
  if (!found) return std::nullopt;
  const Owned<sdbm_numbers> point(*found);
  Sample values;
  if (point) values.emplace();
  for (std::size_t k = 0; point && k < point->count; ++k) values->push_back(number_at(*point, k));
  return std::optional<Sample>(std::in_place, std::move(values));
}

template <class Function>
std::optional<Optimum> optimum_of(Function function, const Points& points,
                                  ::llvm::ArrayRef<DynamicAPInt> objective, const Limits& limits) {
  if (objective.size() != points.space().getNumVars() + 1) return std::nullopt;
  sdbm_linear linear = {
      Numbers::of_this_thread().read(1, objective.size(), [&](std::size_t) { return objective; }),
      nullptr};
  linear.numbers.count = objective.size();
  const auto found = make<sdbm_extremum>(function, points.get(), linear, limits.get());
  if (!found) return std::nullopt;
  if (found->kind == SDBM_ATTAINED) return Optimum(number_at(found->numbers, 0));
  using ::mlir::presburger::OptimumKind;
  return Optimum(found->kind == SDBM_EMPTY ? OptimumKind::Empty : OptimumKind::Unbounded);
}

/// Empty if there is no such variable.
inline Row objective_for(const Points& points, unsigned position) {
  if (position >= points.space().getNumVars()) return {};
  Row objective(points.space().getNumVars() + 1);
  objective[position] = 1;
  return objective;
}

inline std::optional<::mlir::presburger::PresburgerRelation> union_of(
    const Owned<sdbm_set>& set, const PresburgerSpace& space) {
  const std::optional<std::size_t> parts = call<std::size_t>(sdbm_set_part_count, set.get());
  if (!parts) return std::nullopt;
  auto all = ::mlir::presburger::PresburgerRelation::getEmpty(space);
  for (std::size_t index = 0; index < *parts; ++index) {
    const auto rows = make<sdbm_rows>(sdbm_set_part, set.get(), index);
    if (!rows) return std::nullopt;
    all.unionInPlace(relation_of(*rows, space));
  }
  return all;
}

}  // namespace detail

/// Whether there is no integer point. MLIR's isEmpty() may miss that.
inline std::optional<bool> is_empty(const Points& points, const Limits& limits = {}) {
  return detail::call<bool>(sdbm_set_is_empty, points.get(), limits.get());
}
/// This one allocates nothing, as a rule.
inline std::optional<bool> is_empty(const ::mlir::presburger::IntegerRelation& set,
                                    const Limits& limits = {}) {
  const sdbm_rows rows = detail::rows_of(set);
  return detail::call<bool>(sdbm_rows_is_empty, &rows, limits.get());
}

inline std::optional<Sample> sample(const Points& points, const Limits& limits = {}) {
  return detail::sample_of(
      detail::call<sdbm_numbers*>(sdbm_set_sample, points.get(), limits.get()));
}

/// The objective has a factor for each variable, and then a constant.
inline std::optional<Optimum> minimize(const Points& points,
                                       ::llvm::ArrayRef<::llvm::DynamicAPInt> objective,
                                       const Limits& limits = {}) {
  return detail::optimum_of(sdbm_set_minimize, points, objective, limits);
}
inline std::optional<Optimum> maximize(const Points& points,
                                       ::llvm::ArrayRef<::llvm::DynamicAPInt> objective,
                                       const Limits& limits = {}) {
  return detail::optimum_of(sdbm_set_maximize, points, objective, limits);
}
/// The bounds of one variable. Some point attains each.
inline std::optional<Optimum> minimize(const Points& points, unsigned position,
                                       const Limits& limits = {}) {
  return minimize(points, detail::objective_for(points, position), limits);
}
inline std::optional<Optimum> maximize(const Points& points, unsigned position,
                                       const Limits& limits = {}) {
  return maximize(points, detail::objective_for(points, position), limits);
}

/// Variables are matched by their place, so the spaces must be compatible.
inline std::optional<bool> is_subset(const Points& a, const Points& b, const Limits& limits = {}) {
  if (!a.space().isCompatible(b.space())) return std::nullopt;
  return detail::call<bool>(sdbm_set_is_subset, a.get(), b.get(), limits.get());
}
inline std::optional<bool> is_equal(const Points& a, const Points& b, const Limits& limits = {}) {
  if (!a.space().isCompatible(b.space())) return std::nullopt;
  return detail::call<bool>(sdbm_set_is_equal, a.get(), b.get(), limits.get());
}

/// The same points, without empty disjuncts, or rows that no integer point breaks alone.
inline std::optional<::mlir::presburger::PresburgerRelation> remove_redundant(
    const Points& points, const Limits& limits = {}) {
  return detail::union_of(
      detail::make<sdbm_set>(sdbm_set_remove_redundant, points.get(), limits.get()),
      points.space());
}

/// The values that the others take, without `count` variables from `first` on. The result has
/// locals where it needs them; MLIR's projectOut() may add points instead.
inline std::optional<::mlir::presburger::PresburgerRelation> project(const Points& points,
                                                                     unsigned first, unsigned count,
                                                                     const Limits& limits = {}) {
  detail::PresburgerSpace space = points.space();
  if (first > space.getNumVars() || count > space.getNumVars() - first) return std::nullopt;
  std::vector<std::size_t> gone(count);
  std::iota(gone.begin(), gone.end(), first);
  for (unsigned done = 0; done < count; ++done) {
    const detail::VarKind kind = space.getVarKindAt(first);
    const unsigned place = first - space.getVarKindOffset(kind);
    space.removeVarRange(kind, place, place + 1);
  }
  return detail::union_of(detail::make<sdbm_set>(sdbm_set_project, points.get(), gone.data(),
                                                 gone.size(), limits.get()),
                          space);
}

/// Whether differences `x - y <= c`, bounds and congruences `x mod d = r` can give just these
/// points, however they are written.
inline std::optional<bool> is_sdbm(const Points& points, const Limits& limits = {}) {
  const auto form = detail::make<sdbm_form>(sdbm_form_hull, points.get(), limits.get());
  const auto hull = detail::make<sdbm_set>(sdbm_form_to_set, form.get());
  return detail::call<bool>(sdbm_set_is_subset, hull.get(), points.get(), limits.get());
}

}  // namespace sdbm::mlir
