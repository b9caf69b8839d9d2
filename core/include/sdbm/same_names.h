#pragma once

#include <concepts>

#include "sdbm/closed_form.h"
#include "sdbm/relation.h"

// One operation has one name on each type that can have it. These are the names of set.h and
// relation.h on the types that had none for the operation, or another. Each is a template, so that
// a program's own function of the same name takes precedence.

namespace sdbm {

// On a flat set.

template <std::same_as<Set> Flat>
Result<bool> is_disjoint(const Flat& a, const Flat& b, const Options& options = {}) {
  const Space space({}, Tuple(a.dims()));
  return is_disjoint(Relation(space, a), Relation(space, b), options);
}

template <std::same_as<Set> Flat>
Result<bool> is_bounded(const Flat& set, const Options& options = {}) {
  return is_bounded(Relation(Space({}, Tuple(set.dims())), set), options);
}

// On a normal form. Each is exact, but project() gives the least SDBM around the result.

template <std::same_as<NormalForm> Form>
bool is_empty(const Form& form) {
  return form.is_empty();
}

template <std::same_as<NormalForm> Form>
bool is_equal(const Form& a, const Form& b) {
  return a == b;
}

template <std::same_as<NormalForm> Form>
Result<std::optional<Point>> sample(const Form& form, const Options& options = {}) {
  return sample(Set(form.system()), options);
}

template <std::same_as<NormalForm> Form>
Result<Optimum> maximize(const Form& form, const Linear& objective, const Options& options = {}) {
  return maximize(Set(form.system()), objective, options);
}

template <std::same_as<NormalForm> Form>
Result<Optimum> minimize(const Form& form, const Linear& objective, const Options& options = {}) {
  return minimize(Set(form.system()), objective, options);
}

/// Also named meet().
template <std::same_as<NormalForm> Form>
Result<NormalForm> intersect(const Form& a, const Form& b, const Options& options = {}) {
  return meet(a, b, options);
}

/// Also named remove_variables().
template <std::same_as<NormalForm> Form>
NormalForm project(const Form& form, const std::vector<std::size_t>& variables) {
  return remove_variables(form, variables);
}

/// Also named project_out().
template <std::same_as<ClosedForm> Form>
Result<System> project(const Form& form, const std::vector<std::size_t>& variables) {
  return project_out(form, variables);
}

}  // namespace sdbm
