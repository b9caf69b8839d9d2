#include "sets.h"

#include <limits>
#include <numeric>

#include "expressions.h"
#include "named_set.h"
#include "query.h"
#include "set_lists.h"

namespace sdbm::python {
namespace {

using harness::Naming;
using SetClass = py::class_<NamedSet>;
using SetRef = const NamedSet&;

template <class Make>
NamedSet in_space(Naming naming, const Make& make) {
  return {make(naming.names.size()), std::move(naming)};
}

template <Result<Set> (*operation)(const Set&, const Options&)>
NamedSet unary(SetRef set) {
  return set.with(decided(operation(set.points, Query::options())));
}

template <Result<Set> (*operation)(const Set&, const Set&, const Options&)>
NamedSet binary(SetRef a, SetRef b) {
  const auto [left, right] = aligned(a, b);
  return left.with(decided(operation(left.points, right.points, Query::options())));
}

template <NamedSet (*operation)(SetRef, SetRef)>
NamedSet by_parameters(SetRef set, SetRef parameters) {
  return operation(set, with_tuples_of(set, parameters));
}

NamedSet union_of(SetRef a, SetRef b) {
  const auto [left, right] = aligned(a, b);
  Result<Set> pruned = unite(left.points, right.points, Query::options());
  return left.with(pruned.ok() ? std::move(pruned).value() : unite(left.points, right.points));
}

/// As in isl, sets in different spaces can be compared, and neither holds the other.
template <Result<bool> (*relation)(const Set&, const Set&, const Options&)>
bool compare(SetRef a, SetRef b) {
  if (!have_same_tuples(a, b)) return false;
  const auto [left, right] = aligned(a, b);
  return decided(relation(left.points, right.points, Query::options()));
}

bool is_strictly_inside(SetRef a, SetRef b) {
  return compare<is_subset>(a, b) && !compare<is_subset>(b, a);
}

bool has_no_point(SetRef set) { return decided(is_empty(set.points, Query::options())); }

NamedSet without_dims(SetRef set, DimType type, std::size_t first, std::size_t count) {
  const auto [start, size] = set.dims_of(type);
  if (first > size || count > size - first) {
    throw Error("the dims are out of range: there are " + std::to_string(size));
  }
  std::vector<std::size_t> dims(count);
  std::iota(dims.begin(), dims.end(), start + first);
  Naming naming = set.space_without(type, dims);
  return {decided(project(set.points, dims, Query::options())), std::move(naming)};
}

NamedSet parameters_alone(SetRef set) {
  std::vector<std::size_t> dims(set.points.dims() - set.naming.parameters);
  std::iota(dims.begin(), dims.end(), set.naming.parameters);
  Naming naming = set.naming.without(dims);
  naming.tuples.clear();
  return {decided(project(set.points, dims, Query::options())), std::move(naming)};
}

template <Result<std::optional<Set>> (*extreme)(const Set&, std::size_t, const Options&)>
NamedSet extreme_outputs(SetRef set) {
  auto points = decided(extreme(set.points, set.dims_of(DimType::out).first, Query::options()));
  if (!points) throw Error("the optimum is unbounded");
  return set.with(std::move(*points));
}

template <int sign>
std::variant<Integer, double> optimum(SetRef set, const Operand& objective) {
  const Optimum best = decided(maximize(set.points, sign * linear(objective), Query::options()));
  if (best.kind == Optimum::Kind::value) return best.value * sign;
  if (best.kind == Optimum::Kind::empty) return std::numeric_limits<double>::quiet_NaN();
  return sign * std::numeric_limits<double>::infinity();
}

void bind_construction(SetClass& set_class) {
  using State = std::tuple<std::vector<PartLists>, std::vector<std::string>, std::size_t,
                           std::size_t, std::string>;
  // The reader keeps the GIL, because it borrows the whole process's standard error.
  set_class.def(py::init(&NamedSet::parse), "text"_a, "Reads isl notation.")
      .def_static(
          "empty", [](const Dims& dims) { return in_space(NamedSet::space(dims), Set::nothing); },
          "dims"_a)
      .def_static(
          "universe",
          [](const Dims& dims) { return in_space(NamedSet::space(dims), Set::universe); }, "dims"_a)
      .def_static(
          "from_rows",
          [](const Dims& dims, const RowList& equalities, const RowList& inequalities,
             std::size_t locals, std::size_t parameters) {
            return in_space(NamedSet::space(dims, parameters), [&](std::size_t count) {
              return set_of_parts(count, {{equalities, inequalities, locals}});
            });
          },
          "dims"_a, "equalities"_a = RowList(), "inequalities"_a = RowList(), "locals"_a = 0,
          "parameters"_a = 0,
          "Each row is [constant, *dims, *locals], and its product with (1, x) is zero or at\n"
          "least zero. Locals are existential, and the first dims are the parameters.")
      .def_static(
          "from_points",
          [](const Dims& dims, const std::vector<Point>& points) {
            return in_space(NamedSet::space(dims),
                            [&](std::size_t count) { return set_of_points(count, points); });
          },
          "dims"_a, "points"_a)
      .def_static(
          "where",
          [](const Dims& dims, const std::vector<LinearConstraint>& conditions) {
            return in_space(NamedSet::space(dims), [&](std::size_t count) {
              return Set::where(count, {conditions.begin(), conditions.end()});
            });
          },
          "dims"_a, "conditions"_a, kQuery, "The points that meet every condition.")
      .def(py::pickle(
          [](SetRef set) {
            const auto& [names, parameters, inputs, tuples] = set.naming;
            return State(lists_of(set.points), names, parameters, inputs, tuples);
          },
          [](const State& state) {
            const auto& [parts, names, parameters, inputs, tuples] = state;
            return NamedSet{set_of_parts(names.size(), parts), {names, parameters, inputs, tuples}};
          }));
}

void bind_inspection(SetClass& set_class) {
  set_class.def("__str__", [](SetRef set) { return set.text(); })
      .def("__repr__", [](SetRef set) { return "Set(\"" + set.text() + "\")"; })
      .def(
          "rows", [](SetRef set) { return lists_of(set.points); },
          "For each part its equalities, inequalities and locals, as from_rows takes them.")
      .def(
          "n_basic_set", [](SetRef set) { return set.points.parts().size(); },
          "The number of parts.")
      .def(
          "dim", [](SetRef set, DimType type) { return set.dims_of(type).second; }, "type"_a)
      .def(
          "get_var_names",
          [](SetRef set, DimType type) {
            const auto [start, size] = set.dims_of(type);
            return std::vector(set.naming.names.begin() + start,
                               set.naming.names.begin() + start + size);
          },
          "type"_a)
      .def(
          "get_tuple_name",
          [](SetRef set, DimType type) {
            const std::string name = set.tuple_name(type);
            return name.empty() ? std::nullopt : std::optional(name);
          },
          "type"_a = DimType::out);
}

void bind_questions(SetClass& set_class) {
  const py::is_operator op;
  set_class.def("is_empty", has_no_point, kQuery)
      .def(
          "__bool__", [](SetRef set) { return !has_no_point(set); }, kQuery)
      .def(
          "sample_point", [](SetRef set) { return decided(sample(set.points, Query::options())); },
          kQuery, "A value for each dim, the parameters first, or None if the set is empty.")
      .def(
          "__contains__",
          [](SetRef set, const Point& point) {
            return decided(contains(set.points, point, Query::options()));
          },
          kQuery)
      .def("is_subset", compare<is_subset>, "other"_a, kQuery)
      .def("is_strict_subset", is_strictly_inside, "other"_a, kQuery)
      .def("is_equal", compare<is_equal>, "other"_a, kQuery)
      .def(
          "is_disjoint",
          [](SetRef a, SetRef b) {
            return !have_same_tuples(a, b) || has_no_point(binary<intersect>(a, b));
          },
          "other"_a, kQuery)
      .def("__le__", compare<is_subset>, op, kQuery)
      .def("__lt__", is_strictly_inside, op, kQuery)
      .def(
          "__ge__", [](SetRef a, SetRef b) { return compare<is_subset>(b, a); }, op, kQuery)
      .def(
          "__gt__", [](SetRef a, SetRef b) { return is_strictly_inside(b, a); }, op, kQuery)
      .def("__eq__", compare<is_equal>, op, kQuery)
      .def("min_val", optimum<-1>, "objective"_a, kQuery,
           "An int, or -inf, or nan if the set is empty.")
      .def("max_val", optimum<1>, "objective"_a, kQuery,
           "An int, or inf, or nan if the set is empty.")
      .def(
          "range_of",
          [](SetRef set, const Operand& value) {
            return decided(range(set.points, linear(value), Query::options()));
          },
          "expression"_a, kQuery, "None if the set is empty.");
}

void bind_operations(SetClass& set_class) {
  const py::is_operator op;
  set_class.def("intersect", binary<intersect>, "other"_a, kQuery)
      .def("union", union_of, "other"_a, kQuery)
      .def("subtract", binary<subtract>, "other"_a, kQuery)
      .def("__and__", binary<intersect>, op, kQuery)
      .def("__or__", union_of, op, kQuery)
      .def("__sub__", binary<subtract>, op, kQuery)
      .def("complement", unary<complement>, kQuery)
      .def(
          "add_constraint",
          [](SetRef set, const LinearConstraint& condition) {
            return binary<intersect>(set, set.with(Set::where(set.points.dims(), {condition})));
          },
          "condition"_a, kQuery)
      .def("project_out", without_dims, "type"_a, "first"_a, "n"_a, kQuery,
           "The values that the other dims take. As in isl, the tuple loses its name.")
      .def("params", parameters_alone, kQuery,
           "The values of the parameters for which there is a point.")
      .def("intersect_params", by_parameters<binary<intersect>>, "parameters"_a, kQuery)
      .def("gist", binary<gist>, "context"_a, kQuery,
           "A simpler set that has the same points inside the context.")
      .def("gist_params", by_parameters<binary<gist>>, "context"_a, kQuery)
      .def("coalesce", unary<coalesce>, kQuery, "The same points in no more parts.")
      .def("remove_redundancies", unary<remove_redundant>, kQuery)
      .def("compute_divs", unary<eliminate_locals>, kQuery,
           "The same points, with each existential a quotient.")
      .def(
          "affine_hull",
          [](SetRef set) {
            return set.with(Set(decided(affine_hull(set.points, Query::options()))));
          },
          kQuery, "The smallest affine space around the points. Unlike isl's, it keeps no stride.")
      .def("lexmin", extreme_outputs<lexmin>, kQuery,
           "The least point for each value of the parameters and inputs.")
      .def("lexmax", extreme_outputs<lexmax>, kQuery,
           "The greatest point for each value of the parameters and inputs.");
}

}  // namespace

void bind_sets(py::module_& module) {
  py::enum_<DimType>(module, "dim_type", "A kind of dim. `set` and `out` are the same.")
      .value("param", DimType::param)
      .value("in_", DimType::in)
      .value("set", DimType::out)
      .value("out", DimType::out)
      .value("all", DimType::all);
  SetClass set_class(module, "Set",
                     "A set or a relation of integer points, which never changes. Every operation\n"
                     "is exact. Where it takes `dims`, that is their number or their names.");
  bind_construction(set_class);
  bind_inspection(set_class);
  bind_questions(set_class);
  bind_operations(set_class);
}

}  // namespace sdbm::python
