// Schedules, dependences and counts.

#include "query.h"
#include "relations.h"
#include "sdbm/dependences.h"

namespace sdbm::python {
namespace {

/// pybind11 would take the bare variant and vector apart.
struct HeldSchedule {
  Schedule value;
};
struct Polynomials {
  std::vector<QuasiPolynomial> members;

  const QuasiPolynomial& one() const {
    if (members.size() == 1) return members[0];
    throw Error("expected one space, and got a union of " + std::to_string(members.size()));
  }
};

/// Pickles the class as its text.
template <class Value, class Read, class Write>
void bind_text(py::class_<Value>& type, Read read, Write write) {
  const auto parse = [read](const std::string& text) {
    const Query query;
    return Value{decided(read(text, Query::options()))};
  };
  type.def_static("parse", parse).def("__str__", write).def(py::pickle(write, parse));
}

std::tuple<AnyRelation, AnyRelation, AnyRelation, AnyRelation> dataflow_of(
    const HeldSchedule& schedule, const std::vector<AnyRelation>& accesses, bool shows_cells) {
  const Dataflow found = decided(dependences(
      {accesses.at(0).all(), accesses.at(1).all(), accesses.at(2).all(), accesses.at(3).all()},
      schedule.value, shows_cells ? Cells::shown : Cells::hidden, Query::options()));
  return {found.must, found.may(), found.must_no_source, found.may_no_source()};
}

void bind_schedules(py::module_& module) {
  py::class_<HeldSchedule> type(module, "Schedule");
  bind_text(type, parse_schedule, [](const HeldSchedule& schedule) {
    const Query query;
    return decided(to_isl_notation(schedule.value, Query::options()));
  });
  type.def_static("of", [](const AnyRelation& times) { return HeldSchedule{times.all()}; })
      .def(
          "to_relation",
          [](const HeldSchedule& schedule) {
            return AnyRelation(decided(to_relation(schedule.value, Query::options())));
          },
          kQuery)
      .def(
          "with_tags",
          [](const HeldSchedule& schedule, const AnyRelation& accesses) {
            return HeldSchedule{
                decided(with_tags(schedule.value, accesses.all(), Query::options()))};
          },
          kQuery)
      .def("dependences", dataflow_of, kQuery);
#define SDBM_BIND(name)                                                                         \
  type.def(                                                                                     \
      #name,                                                                                    \
      [](const HeldSchedule& schedule, const AnyRelation& dependences) {                        \
        return AnyRelation(decided(name(dependences.all(), schedule.value, Query::options()))); \
      },                                                                                        \
      kQuery)
  SDBM_BIND(distances);
  SDBM_BIND(parallel_loops);
  SDBM_BIND(violations);
#undef SDBM_BIND
}

void bind_polynomials(py::module_& module) {
  py::class_<Polynomials> type(module, "Polynomials");
  bind_text(type, parse_quasi_polynomials,
            [](const Polynomials& all) { return to_isl_notation(all.members); });
  type.def_static(
          "count",
          [](const AnyRelation& relation) -> std::optional<Polynomials> {
            auto found = counts_of(relation, Query::options());
            if (!found) return std::nullopt;
            return Polynomials{std::move(*found)};
          },
          kQuery)
      .def_static("constant",
                  [](const Space& space, const Integer& numerator, const Integer& denominator) {
                    const QuasiPolynomial::Term term = {{numerator, denominator}, {}};
                    return Polynomials{{{space, {{ConstraintMatrix(space.dims()), {term}}}}}};
                  })
      .def("members",
           [](const Polynomials& all) {
             std::vector<Polynomials> members;
             for (const QuasiPolynomial& each : all.members) members.push_back({{each}});
             return members;
           })
      .def("space", [](const Polynomials& all) { return all.one().space(); })
      .def("piece_count", [](const Polynomials& all) { return all.one().pieces().size(); })
      .def("evaluate", [](const Polynomials& all, const Point& point) {
        const Rational value = evaluate(all.one(), point);
        return std::pair(value.numerator(), value.denominator());
      });
#define SDBM_BIND(name)                                                          \
  type.def(                                                                      \
      #name,                                                                     \
      [](const Polynomials& a, const Polynomials& b) {                           \
        return Polynomials{{decided(name(a.one(), b.one(), Query::options()))}}; \
      },                                                                         \
      kQuery)
  SDBM_BIND(add);
  SDBM_BIND(multiply);
#undef SDBM_BIND
}

}  // namespace

void bind_analyses(py::module_& module) {
  bind_schedules(module);
  bind_polynomials(module);
}

}  // namespace sdbm::python
