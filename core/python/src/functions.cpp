#include "expressions.h"
#include "query.h"
#include "relations.h"
#include "sdbm/parse.h"

namespace sdbm::python {
namespace {

using FunctionClass = py::class_<Function>;
using FunctionRef = const Function&;
using Row = ConstraintMatrix::Row;

/// Throws Error unless there is one piece, with one value.
const Function::Piece& only_piece(FunctionRef function) {
  if (function.pieces().size() != 1 || function.pieces()[0].values.size() != 1)
    throw Error("expected one affine expression, and got " + to_isl_notation(function));
  return function.pieces()[0];
}

Function with_row(FunctionRef function, Row row, const Integer& denominator) {
  return {function.space(), {{only_piece(function).domain, {std::move(row)}}}, denominator};
}

/// What the local rounds down.
Function division_of(FunctionRef function, std::size_t local) {
  const ConstraintMatrix& domain = only_piece(function).domain;
  ConstraintMatrix::Division division = domain.division(local).value();
  division.numerator.resize(domain.columns());
  return extend_piece(with_row(function, division.numerator, division.denominator), 0);
}

std::optional<std::vector<std::pair<Integer, Integer>>> fractions_at(FunctionRef function,
                                                                     const Point& point) {
  const auto values = evaluate(function, point);
  if (!values) return std::nullopt;
  std::vector<std::pair<Integer, Integer>> fractions;
  for (const Rational& value : *values)
    fractions.emplace_back(value.numerator(), value.denominator());
  return fractions;
}

std::vector<std::pair<AnyRelation, Function>> pieces_of(FunctionRef function) {
  std::vector<std::pair<AnyRelation, Function>> pieces;
  for (const Relation& part : parts(domain(function)))
    pieces.emplace_back(part, extend_piece(function, pieces.size()));
  return pieces;
}

std::vector<std::vector<std::pair<Function, bool>>> clauses_of(const AnyRelation& relation) {
  std::vector<std::vector<std::pair<Function, bool>>> lists;
  for (const std::vector<Clause>& part : decided(constraints(relation.one(), Query::options()))) {
    lists.emplace_back();
    for (const auto& [value, is_equality] : part) lists.back().emplace_back(value, is_equality);
  }
  return lists;
}

void bind_conversions(FunctionClass& function) {
  const auto parse = [](const std::string& text) {
    return decided(parse_function(text, Query::options()));
  };
  function.def_static("parse", parse, kQuery)
      .def_static("of", [](const Space& domain,
                           const Operand& value) { return Function::of(domain, linear(value)); })
      .def_static(
          "of_relation",
          [](const AnyRelation& relation) {
            return decided(to_function(relation.one(), Query::options()));
          },
          kQuery)
      .def_static(
          "lexmin",
          [](const AnyRelation& relation) {
            return bounded(decided(lexmin_function(relation.one(), Query::options())));
          },
          kQuery)
      .def_static(
          "lexmax",
          [](const AnyRelation& relation) {
            return bounded(decided(lexmax_function(relation.one(), Query::options())));
          },
          kQuery)
      .def_static(
          "dim_min",
          [](const AnyRelation& relation, std::size_t output) {
            return bounded(decided(dim_min(relation.one(), output, Query::options())));
          },
          kQuery)
      .def_static(
          "dim_max",
          [](const AnyRelation& relation, std::size_t output) {
            return bounded(decided(dim_max(relation.one(), output, Query::options())));
          },
          kQuery)
      .def_static("constraints", clauses_of, kQuery)
      .def("__str__", [](FunctionRef f) { return to_isl_notation(f); })
      .def("to_relation", [](FunctionRef f) { return AnyRelation(to_relation(f)); })
      .def("space", [](FunctionRef f) { return f.space(); })
      .def("with_space", &Function::with_space)
      .def("rearrange",
           [](FunctionRef f, const Space& domain, const std::vector<std::size_t>& places) {
             return rearrange(f, domain, places);
           })
      .def("pieces", pieces_of)
      .def("output", output)
      .def("row", [](FunctionRef f) { return only_piece(f).values[0]; })
      .def("denominator", &Function::denominator)
      .def("with_row", with_row)
      .def("division", division_of)
      .def("evaluate", fractions_at)
      .def(py::pickle([](FunctionRef f) { return std::pair(to_isl_notation(f), f.space()); },
                      [parse](const std::pair<std::string, Space>& state) {
                        const Query query;
                        return parse(state.first).with_space(state.second);
                      }));
}

void bind_arithmetic(FunctionClass& function) {
#define SDBM_BIND(name)                                                                          \
  function.def(                                                                                  \
      #name, [](FunctionRef a, FunctionRef b) { return decided(name(a, b, Query::options())); }, \
      kQuery)
  SDBM_BIND(add);
  SDBM_BIND(subtract);
  SDBM_BIND(minimum);
  SDBM_BIND(maximum);
  SDBM_BIND(apply_range);
  SDBM_BIND(range_product);
  SDBM_BIND(is_equal);
#undef SDBM_BIND
#define SDBM_BIND(name) \
  function.def(         \
      #name, [](FunctionRef f) { return decided(name(f, Query::options())); }, kQuery)
  SDBM_BIND(round_down);
  SDBM_BIND(round_up);
  SDBM_BIND(coalesce);
#undef SDBM_BIND
#define SDBM_BIND(name)                                       \
  function.def(                                               \
      #name,                                                  \
      [](FunctionRef f, const AnyRelation& set) {             \
        return decided(name(f, set.one(), Query::options())); \
      },                                                      \
      kQuery)
  SDBM_BIND(intersect_domain);
  SDBM_BIND(gist);
#undef SDBM_BIND
#define SDBM_BIND(overlap)                                               \
  function.def(                                                          \
      "unite_by_" #overlap,                                              \
      [](FunctionRef a, FunctionRef b) {                                 \
        return decided(unite(a, b, Overlap::overlap, Query::options())); \
      },                                                                 \
      kQuery)
  SDBM_BIND(sum);
  SDBM_BIND(minimum);
  SDBM_BIND(maximum);
#undef SDBM_BIND
  function.def("domain", [](FunctionRef f) { return AnyRelation(domain(f)); })
      .def("scale",
           [](FunctionRef f, const Integer& numerator, const Integer& denominator) {
             return scale(f, Rational(numerator, denominator));
           })
      .def(
          "modulo",
          [](FunctionRef f, const Integer& modulus) {
            return decided(modulo(f, modulus, Query::options()));
          },
          kQuery)
      .def(
          "compare",
          [](FunctionRef a, std::string_view sign, FunctionRef b) {
            return AnyRelation(decided(compare(a, comparison_of(sign), b, Query::options())));
          },
          kQuery)
      .def(
          "optimum",
          [](FunctionRef f, int sign) {
            return number_of(decided(maximize(scale(f, sign), Query::options())), sign);
          },
          kQuery);
}

}  // namespace

void bind_functions(py::module_& module) {
  FunctionClass function(module, "Function");
  bind_conversions(function);
  bind_arithmetic(function);
}

}  // namespace sdbm::python
