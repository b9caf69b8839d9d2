#include "expressions.h"

#include <functional>
#include <sstream>

#include "sdbm/stream.h"

namespace sdbm::python {
namespace {

template <class T>
std::string printed(const T& value) {
  return (std::ostringstream() << value).str();
}

template <class Operator>
auto on_operand(const Linear& a, const Operand& b) {
  return Operator()(a, linear(b));
}

Linear scaled(const Linear& a, const Integer& factor) { return a * factor; }

template <Nonlinear::Kind kind>
Nonlinear by_constant(const Linear& operand, const Integer& constant) {
  return {kind, operand, constant};
}

/// Python's `e % 4 == 5` is never true, though e may be congruent to 5.
LinearConstraint has_remainder(const Nonlinear& value, const Integer& residue) {
  if (value.kind() != Nonlinear::Kind::remainder) {
    throw py::type_error("only a remainder can be compared; assign this value to a variable first");
  }
  if (residue < 0 || residue >= value.constant()) return Linear(1) == 0;
  return value.operand() % value.constant() == residue;
}

using LinearState = std::pair<Integer, std::map<std::size_t, Integer>>;

LinearState state_of(const Linear& expression) {
  LinearState state = {expression.constant(), {}};
  for (const auto& [node, factor] : expression.coefficients()) state.second[node - 1] = factor;
  return state;
}

Linear restored(const LinearState& state) {
  Linear sum = state.first;
  for (const auto& [index, factor] : state.second) sum.add_multiple(factor, Variable(index));
  return sum;
}

/// For a Nonlinear or a LinearConstraint.
template <class T, class Kind, class Operand, class Constant>
auto pickled_as_three(Kind kind, Operand operand, Constant constant) {
  using State = std::tuple<int, LinearState, Integer>;
  return py::pickle(
      [=](const T& value) {
        return State(static_cast<int>(std::invoke(kind, value)),
                     state_of(std::invoke(operand, value)), std::invoke(constant, value));
      },
      [](const State& state) {
        return T{static_cast<typename T::Kind>(std::get<0>(state)), restored(std::get<1>(state)),
                 std::get<2>(state)};
      });
}

void bind_linear(py::class_<Linear>& linear_class) {
  using Kind = Nonlinear::Kind;
  const py::is_operator op;
  linear_class.def("__add__", on_operand<std::plus<>>, op)
      .def("__radd__", on_operand<std::plus<>>, op)
      .def("__sub__", on_operand<std::minus<>>, op)
      .def(
          "__rsub__", [](const Linear& a, const Integer& b) { return Linear(b) - a; }, op)
      .def("__neg__", [](const Linear& a) { return -a; })
      .def("__mul__", scaled, op)
      .def("__rmul__", scaled, op)
      .def("__floordiv__", by_constant<Kind::quotient>, op)
      .def("__mod__", by_constant<Kind::remainder>, op)
      .def("__and__", by_constant<Kind::mask>, op)
      .def("__rand__", by_constant<Kind::mask>, op)
      .def("truncated_quotient", by_constant<Kind::truncated_quotient>, "divisor"_a, "C's `/`.")
      .def("truncated_remainder", by_constant<Kind::truncated_remainder>, "divisor"_a, "C's `%`.")
      .def("__le__", on_operand<std::less_equal<>>, op)
      .def("__lt__", on_operand<std::less<>>, op)
      .def("__ge__", on_operand<std::greater_equal<>>, op)
      .def("__gt__", on_operand<std::greater<>>, op)
      .def("__eq__", on_operand<std::equal_to<>>, op)
      .def("__ne__", on_operand<std::not_equal_to<>>, op)
      .def("__repr__", printed<Linear>)
      .def(py::pickle(&state_of, &restored));
}

void bind_range(py::module_& module) {
  using State = std::tuple<Bound, Bound, Integer, Integer>;
  const auto fields = [](const Range& r) { return State(r.min, r.max, r.stride, r.residue); };
  py::class_<Range>(module, "Range",
                    "The values of an expression: min and max are attained or None, and all are\n"
                    "residue modulo stride. A single value has stride 0 and is the residue.")
      .def(py::init<Bound, Bound, Integer, Integer>(), "min"_a, "max"_a, "stride"_a, "residue"_a)
      .def_readonly("min", &Range::min)
      .def_readonly("max", &Range::max)
      .def_readonly("stride", &Range::stride)
      .def_readonly("residue", &Range::residue)
      .def(
          "__eq__", [](const Range& a, const Range& b) { return a == b; }, py::is_operator())
      .def("__hash__", [fields](const Range& r) { return py::hash(py::cast(fields(r))); })
      .def(py::pickle(decltype(fields)(),
                      [](const State& state) {
                        return std::apply([](auto... all) { return Range{all...}; }, state);
                      }))
      .def("__repr__", [](const Range& r) {
        return py::str("Range(min={}, max={}, stride={}, residue={})")
            .format(r.min, r.max, r.stride, r.residue);
      });
}

}  // namespace

void bind_expressions(py::module_& module) {
  py::class_<LinearConstraint>(module, "Condition",
                               "Such as `x <= y + 1` or `x % 4 == 1`. `~` negates it.")
      .def("__invert__", [](const LinearConstraint& condition) { return !condition; })
      .def("__bool__",
           [](const LinearConstraint&) -> bool {
             throw py::type_error(
                 "a condition has no truth value: write `a <= x < b` as two, and `not` as `~`");
           })
      .def("__repr__", printed<LinearConstraint>)
      .def(pickled_as_three<LinearConstraint>(
          &LinearConstraint::kind, &LinearConstraint::expression, &LinearConstraint::modulus));

  py::class_<Nonlinear>(module, "Nonlinear", "Such as `x // 4`, `x % 4` or `x & -4`.")
      .def("__eq__", has_remainder, py::is_operator())
      .def(
          "__ne__", [](const Nonlinear& a, const Integer& b) { return !has_remainder(a, b); },
          py::is_operator())
      .def("__repr__", printed<Nonlinear>)
      .def(
          pickled_as_three<Nonlinear>(&Nonlinear::kind, &Nonlinear::operand, &Nonlinear::constant));

  py::class_<Linear> linear_class(module, "Linear", "Such as `2 * x - y + 1`.");
  bind_linear(linear_class);

  py::class_<LinearVariable, Linear>(module, "Variable", "A variable, known by its index alone.")
      .def(py::init<std::size_t>(), "index"_a)
      .def_property_readonly("index", [](const LinearVariable& x) { return x.variable.index(); })
      .def(py::pickle(
          [](const LinearVariable& x) { return std::tuple(x.variable.index()); },
          [](std::tuple<std::size_t> state) { return LinearVariable(std::get<0>(state)); }));
  module.def(
      "variables",
      [](std::size_t count) {
        std::vector<LinearVariable> all;
        while (all.size() < count) all.emplace_back(all.size());
        return all;
      },
      "count"_a, "The first so many variables.");
  bind_range(module);
}

}  // namespace sdbm::python
