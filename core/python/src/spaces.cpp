#include "relations.h"

namespace sdbm::python {
namespace {

using SpaceRef = const Space&;

/// `(name, dims)`, or `(name, first, second)` for a pair.
py::tuple description_of(const Tuple& tuple) {
  if (!tuple.is_pair()) return py::make_tuple(tuple.name(), tuple.dims());
  return py::make_tuple(tuple.name(), description_of(tuple.first()),
                        description_of(tuple.second()));
}

Tuple described_tuple(const py::tuple& description, std::size_t depth = 0) {
  if (depth > Tuple::kMaxDepth) throw Error("the tuples are nested too deep");
  auto name = description[0].cast<std::string>();
  if (description.size() == 2) return {std::move(name), description[1].cast<Names>()};
  Tuple first = described_tuple(description[1], depth + 1);
  return Tuple::pair(std::move(first), described_tuple(description[2], depth + 1), std::move(name));
}

using SpaceState = std::pair<Names, std::vector<py::tuple>>;

Space described_space(const Names& parameters, const std::vector<py::tuple>& tuples) {
  if (tuples.empty()) return Space(parameters);
  if (tuples.size() == 1) return {parameters, described_tuple(tuples[0])};
  return {parameters, described_tuple(tuples[0]), described_tuple(tuples[1])};
}

std::vector<py::tuple> tuples_of(SpaceRef space) {
  std::vector<py::tuple> tuples;
  if (space.is_relation()) tuples.push_back(description_of(space.inputs()));
  if (!space.has_no_tuple()) tuples.push_back(description_of(space.outputs()));
  return tuples;
}

std::string tuple_name(SpaceRef space, int type) {
  const DimKind kind = kind_of(type);
  if (kind == DimKind::parameter) throw Error("only in_, out and set are tuples");
  if (kind == DimKind::input) return space.is_relation() ? space.inputs().name() : "";
  return space.has_no_tuple() ? "" : space.outputs().name();
}

}  // namespace

DimKind kind_of(int type) {
  if (type < 1 || type > 3)
    throw Error("only in_, out and set are tuples, and param the other dims");
  return static_cast<DimKind>(type - 1);
}

void bind_spaces(py::module_& module) {
  py::class_<Space>(module, "Space")
      .def(py::init(&described_space))
      .def(py::pickle(
          [](SpaceRef space) { return SpaceState(space.parameters(), tuples_of(space)); },
          [](const SpaceState& state) { return described_space(state.first, state.second); }))
      .def("__str__", [](SpaceRef space) { return to_isl_notation(space); })
      .def("equals", [](SpaceRef a, SpaceRef b) { return a == b; })
      .def("hash", &Space::hash)
      .def("tuples", tuples_of)
      .def("is_relation", &Space::is_relation)
      .def("is_set", &Space::is_set)
      .def("has_tuples_of", &Space::has_tuples_of)
      .def("dims", [](SpaceRef space, int type) { return space.dims(kind_of(type)); })
      .def("names", [](SpaceRef space, int type) { return space.names(kind_of(type)); })
      .def("printed_names", printed_names)
      .def("position", [](SpaceRef space, int type,
                          std::size_t index) { return space.position(dim_of(type, index)); })
      .def("tuple_name", tuple_name)
      .def("with_dim_name",
           [](SpaceRef space, int type, std::size_t index, std::string name) {
             return space.with_dim_name(dim_of(type, index), std::move(name));
           })
      .def("with_tuple_name",
           [](SpaceRef space, int type, std::string name) {
             return space.with_tuple_name(kind_of(type), std::move(name));
           })
      .def("domain", [](SpaceRef space) { return domain(space); });
}

}  // namespace sdbm::python
