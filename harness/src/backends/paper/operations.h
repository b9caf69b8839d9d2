#pragma once

#include <optional>

#include "backends/paper/budget.h"
#include "backends/paper/simple_form.h"
#include "sdbm/normal_form.h"

namespace sdbm::harness::paper {

// The paper's operations on sets. Each throws OutOfBudget.

/// A set with one node per dim. There is no system if its congruences clash.
struct Operand {
  std::size_t dims;
  std::optional<Simple> system;
};

/// Tight bounds, with strides that may be coarser than those of the project's normal form.
BoundTable normalize(const Operand& set, Budget& budget);
/// Compares normal forms.
bool is_equal(const Operand& a, const Operand& b, Budget& budget);
/// The least SDBM that holds both, in the project's normal form.
BoundTable join(const Operand& a, const Operand& b, Budget& budget);

}  // namespace sdbm::harness::paper
