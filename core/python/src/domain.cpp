#include "domain.h"

#include "expressions.h"
#include "query.h"
#include "relations.h"
#include "sdbm/print.h"
#include "set_lists.h"

namespace sdbm::python {
namespace {

using FormClass = py::class_<NormalForm>;
using FormRef = const NormalForm&;
using VariableList = std::vector<LinearVariable>;

std::vector<std::size_t> indices(const VariableList& variables) {
  std::vector<std::size_t> all;
  all.reserve(variables.size());
  for (const LinearVariable& each : variables) all.push_back(each.variable.index());
  return all;
}

template <NormalForm (*operation)(FormRef, const std::vector<std::size_t>&)>
NormalForm on_variables(FormRef form, const VariableList& variables) {
  return operation(form, indices(variables));
}

Set flat_set_of(const py::handle& set) {
  if (!py::isinstance(set, py::module_::import("sdbm").attr("Set")))
    throw py::type_error("expected a Set");
  return set.attr("_raw").cast<const AnyRelation&>().one().flat();
}

py::object set_of(FormRef form, const Names& names) {
  const AnyRelation points = [&] {
    const Query query;
    return Relation(Space({}, Tuple("", names.empty() ? Names(form.dims()) : names)),
                    Set(remove_redundant(form.system(), Query::options())));
  }();
  return py::module_::import("sdbm").attr("Set").attr("_of")(points);
}

NormalForm met(FormRef a, FormRef b) { return decided(meet(a, b, Query::options())); }

void bind_form_questions(FormClass& form_class) {
  const py::is_operator op;
  const auto is_inside = [](FormRef a, FormRef b) { return is_subset(a, b); };
  const auto text = [](FormRef form) { return to_isl_notation(form, {}, Query::options()); };
  form_class.def_property_readonly("dims", [](FormRef form) { return form.dims(); })
      .def("is_empty", [](FormRef form) { return form.is_empty(); })
      .def("__bool__", [](FormRef form) { return !form.is_empty(); })
      .def(
          "__contains__", [](FormRef form, const Point& point) { return contains(form, point); },
          kQuery)
      .def("is_subset", is_inside, "other"_a, kQuery)
      .def("__le__", is_inside, op, kQuery)
      .def(
          "__lt__", [](FormRef a, FormRef b) { return is_subset(a, b) && a != b; }, op, kQuery)
      .def(
          "__ge__", [](FormRef a, FormRef b) { return is_subset(b, a); }, op, kQuery)
      .def(
          "__gt__", [](FormRef a, FormRef b) { return is_subset(b, a) && a != b; }, op, kQuery)
      .def(
          "__eq__", [](FormRef a, FormRef b) { return a == b; }, op, kQuery)
      .def("__hash__", [](FormRef form) { return form.hash(); })
      .def(
          "range_of",
          [](FormRef form, const Operand& value) {
            return decided(range(form, linear(value), Query::options()));
          },
          "expression"_a, kQuery, "None if the form is empty.")
      .def("to_set", set_of, "names"_a = Names())
      .def("__str__", text, kQuery)
      .def(
          "__repr__", [text](FormRef form) { return "<NormalForm " + text(form) + ">"; }, kQuery);
}

void bind_statements(FormClass& form_class) {
  const py::is_operator op;
  form_class
      .def(
          "guard",
          [](FormRef form, const LinearConstraint& condition) {
            return decided(guard(form, condition, Query::options()));
          },
          "condition"_a, kQuery)
      .def(
          "assign",
          [](FormRef form, const LinearVariable& target, const Operand& value) {
            return decided(assign(form, target.variable, linear(value), Query::options()));
          },
          "target"_a, "value"_a, kQuery)
      .def(
          "assign",
          [](FormRef form, const LinearVariable& target, const Nonlinear& value) {
            return decided(assign(form, target.variable, value, Query::options()));
          },
          "target"_a, "value"_a, kQuery)
      .def(
          "assign_all",
          [](FormRef form, const std::vector<std::pair<LinearVariable, Operand>>& pairs) {
            std::vector<Assignment> all;
            all.reserve(pairs.size());
            for (const auto& [target, value] : pairs)
              all.push_back({target.variable, linear(value)});
            return decided(assign(form, all, Query::options()));
          },
          "assignments"_a, kQuery, "Reads every value before it writes any target.")
      .def("forget", on_variables<forget>, "variables"_a, kQuery)
      .def(
          "join", [](FormRef a, FormRef b, const Integer& cap) { return join_with(a, b, {cap}); },
          "other"_a, "stride_cap"_a = 0, kQuery,
          "The least form that holds both. It infers only strides that divide the cap.")
      .def("meet", met, "other"_a, kQuery)
      .def("intersect", met, "other"_a, kQuery)
      .def(
          "__or__", [](FormRef a, FormRef b) { return join(a, b); }, op, kQuery)
      .def("__and__", met, op, kQuery)
      .def("add_variables", add_variables, "count"_a, kQuery)
      .def("remove_variables", on_variables<remove_variables>, "variables"_a, kQuery)
      .def("permute", on_variables<permute>, "order"_a, kQuery,
           "Variable k of the result is order[k] of this form.");
}

}  // namespace

NormalForm form_around(const Set& set) {
  NormalForm all = NormalForm::nothing(set.dims());
  for (const ConstraintMatrix& part : set.parts()) {
    join_in_place(all, decided(hull(part, Query::options())));
  }
  return all;
}

void bind_domain(py::module_& module) {
  using State = std::pair<std::size_t, std::vector<PartLists>>;
  FormClass form_class(module, "NormalForm",
                       "The state of a static analyser, which never changes: bounds on variables\n"
                       "and on their differences, and a congruence for each variable.");
  form_class.def_static("empty", &NormalForm::nothing, "dims"_a)
      .def_static("universe", &NormalForm::universe, "dims"_a)
      .def_static(
          "hull",
          [](const py::object& set) {
            const Set points = flat_set_of(set);
            const Query query;
            return form_around(points);
          },
          "set"_a, "The least form that holds the set.")
      .def(py::pickle([](FormRef form) { return State(form.dims(), lists_of(Set(form.system()))); },
                      [](const State& state) {
                        const Query query;
                        return form_around(set_of_parts(state.first, state.second));
                      }));
  bind_form_questions(form_class);
  bind_statements(form_class);
}

}  // namespace sdbm::python
