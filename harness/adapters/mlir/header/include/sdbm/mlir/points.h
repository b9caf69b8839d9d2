#pragma once

#include <mlir/Analysis/Presburger/PresburgerRelation.h>

#include <memory>

#include "sdbm/mlir/flatten.h"

namespace sdbm::mlir {
namespace detail {

struct Free {
  void operator()(sdbm_set* set) const { sdbm_set_free(set); }
  void operator()(sdbm_form* form) const { sdbm_form_free(form); }
  void operator()(sdbm_options* options) const { sdbm_options_free(options); }
  void operator()(void* result) const { sdbm_free(result); }
};
template <class T>
using Owned = std::unique_ptr<T, Free>;

/// The result of a C function, which is its last parameter. None if it fails.
template <class T, class Function, class... Arguments>
std::optional<T> call(Function function, Arguments... arguments) {
  T result = {};
  if (function(arguments..., &result) != SDBM_OK) return std::nullopt;
  return result;
}

/// The same for a pointer. Null if it fails.
template <class T, class Function, class... Arguments>
Owned<T> make(Function function, Arguments... arguments) {
  return Owned<T>(call<T*>(function, arguments...).value_or(nullptr));
}

}  // namespace detail

/// What one call may spend. By default that is about a second and 2 GiB.
class Limits {
 public:
  Limits() = default;
  Limits(std::uint64_t steps, std::size_t bytes)
      : options_(detail::make<sdbm_options>(sdbm_options_new)) {
    sdbm_options_set_budget(options_.get(), steps);
    sdbm_options_set_memory(options_.get(), bytes);
  }

  const sdbm_options* get() const { return options_.get(); }

 private:
  detail::Owned<sdbm_options> options_;
};

/// A copy of the points of one of MLIR's objects. Its variables are MLIR's but for the locals: the
/// domain, the range, and then the symbols. Keep one to ask several questions.
class Points {
 public:
  Points(const ::mlir::presburger::IntegerRelation& set) { take(set); }
  Points(const ::mlir::presburger::PresburgerRelation& all)
      : space_(all.getSpace()),
        set_(detail::make<sdbm_set>(sdbm_set_nothing, space_.getNumVars())) {
    for (const detail::IntegerRelation& part : all.getAllDisjuncts()) {
      const sdbm_rows rows = detail::rows_of(part);
      if (sdbm_set_add_part(set_.get(), &rows) != SDBM_OK) set_.reset();
    }
  }
  Points(::mlir::IntegerSet set) {
    if (const auto rows = detail::flattened(set)) take(*rows);
  }
  /// The relation from the map's dims to its results.
  Points(::mlir::AffineMap map) {
    if (const auto rows = detail::flattened(map)) take(*rows);
  }

  const ::mlir::presburger::PresburgerSpace& space() const { return space_; }
  /// For the functions of <sdbm/c.h>. Null for a semi-affine object, which they then refuse.
  const sdbm_set* get() const { return set_.get(); }

 private:
  void take(const detail::IntegerRelation& set) {
    const sdbm_rows rows = detail::rows_of(set);
    space_ = set.getSpaceWithoutLocals();
    set_ = detail::make<sdbm_set>(sdbm_set_from_rows, &rows);
  }

  detail::PresburgerSpace space_ = detail::PresburgerSpace::getSetSpace();
  detail::Owned<sdbm_set> set_;
};

}  // namespace sdbm::mlir
