#pragma once

#include "any_relation.h"
#include "casters.h"
#include "sdbm/rational.h"
#include "sdbm/set.h"

// The library's types for compilers, under its own names. The package's Python files give them
// islpy's.

namespace sdbm::python {

using binding::AnyRelation;

/// Python passes a kind of dim as the number that isl gives it. Throws Error for another number.
DimKind kind_of(int type);
inline Dim dim_of(int type, std::size_t index) { return {kind_of(type), index}; }
/// Python passes a Comparison as its sign, such as `<=`.
Comparison comparison_of(std::string_view sign);

/// From the maximum of `sign` times an objective: its optimum as an int, an infinity, or nan for an
/// empty set.
std::variant<Integer, double> number_of(const Optimum& optimum, int sign);

/// Throws Error for none.
template <class T>
T bounded(std::optional<T> optimum) {
  if (!optimum) throw Error("the optimum is unbounded");
  return std::move(*optimum);
}

/// The same for relations that are equal. Call it inside a Query.
std::size_t hash_of(const AnyRelation& relation);

void bind_spaces(py::module_& module);
void bind_relations(py::module_& module);
void bind_functions(py::module_& module);
void bind_analyses(py::module_& module);

}  // namespace sdbm::python
