#pragma once

#include <variant>

#include "casters.h"
#include "sdbm/linear.h"

namespace sdbm::python {

/// Python's Variable, which is a Linear too.
struct LinearVariable : Linear {
  explicit LinearVariable(std::size_t index) : Linear(Variable(index)), variable(index) {}
  Variable variable;
};

/// Where an expression is expected, an `int` will do.
using Operand = std::variant<Linear, Integer>;

inline Linear linear(const Operand& operand) {
  return std::visit([](const auto& value) { return Linear(value); }, operand);
}

void bind_expressions(py::module_& module);

}  // namespace sdbm::python
