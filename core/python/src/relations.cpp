#include "relations.h"

#include <limits>

#include "expressions.h"
#include "query.h"
#include "sdbm/parse.h"
#include "set_lists.h"

namespace sdbm::python {
namespace {

using AnyRef = const AnyRelation&;
using RelationClass = py::class_<AnyRelation>;
using Parts = std::vector<PartLists>;

std::vector<AnyRelation> each_of(std::span<const Relation> relations) {
  return {relations.begin(), relations.end()};
}

AnyRelation relation_of_parts(const Space& space, const Parts& parts) {
  return Relation(space, set_of_parts(space.dims(), parts));
}

void bind_construction(RelationClass& any) {
  using State = std::tuple<bool, Space, std::vector<std::pair<Space, Parts>>>;
  any.def_static(
         "parse",
         [](const std::string& text, bool is_union) -> AnyRelation {
           if (is_union) return decided(parse_union(text, Query::options()));
           return decided(parse_relation(text, Query::options()));
         },
         kQuery)
      .def_static("of_parts", relation_of_parts)
      .def_static("of_points",
                  [](const Space& space, const std::vector<Point>& points) {
                    return AnyRelation(Relation(space, set_of_points(space.dims(), points)));
                  })
      .def_static(
          "where",
          [](const Space& space, const std::vector<LinearConstraint>& conditions) {
            return AnyRelation(Relation::where(space, {conditions.begin(), conditions.end()}));
          },
          kQuery)
      .def_static("nothing",
                  [](const Space& space) { return AnyRelation(Relation::nothing(space)); })
      .def_static("universe",
                  [](const Space& space) { return AnyRelation(Relation::universe(space)); })
      .def_static("union_of",
                  [](const std::vector<AnyRelation>& relations, const Space& parameters) {
                    std::vector<Relation> all;
                    all.reserve(relations.size());
                    for (AnyRef each : relations) all.push_back(each.one());
                    return AnyRelation(UnionRelation(std::move(all), parameters));
                  })
      .def("as_union", [](AnyRef relation) { return AnyRelation(relation.all()); })
      .def(py::pickle(
          [](AnyRef relation) {
            State state(relation.is_union(), relation.space(), {});
            for (const Relation& member : relation.members())
              std::get<2>(state).emplace_back(member.space(), lists_of(member.flat()));
            return state;
          },
          [](const State& state) -> AnyRelation {
            std::vector<Relation> all;
            for (const auto& [space, parts] : std::get<2>(state))
              all.push_back(relation_of_parts(space, parts).one());
            if (std::get<0>(state)) return UnionRelation(std::move(all), std::get<1>(state));
            return all.at(0);
          }));
}

void bind_inspection(RelationClass& any) {
  using Placed = std::pair<Space, Point>;
  any.def("__str__", [](AnyRef relation) { return relation.call(SDBM_OVERLOADS(to_isl_notation)); })
      .def("is_union", &AnyRelation::is_union)
      .def("holds_relations",
           [](AnyRef relation) {
             const std::span<const Relation> all = relation.members();
             return all.empty() ? std::nullopt : std::optional(all[0].space().is_relation());
           })
      .def("only_member", [](AnyRef relation) { return AnyRelation(relation.one()); })
      .def("space", [](AnyRef relation) { return relation.space(); })
      .def("members", [](AnyRef relation) { return each_of(relation.members()); })
      .def("extract", [](AnyRef relation,
                         const Space& space) { return AnyRelation(relation.all().extract(space)); })
      .def("parts", [](AnyRef relation) { return each_of(parts(relation.one())); })
      .def("part_count", [](AnyRef relation) { return relation.one().flat().parts().size(); })
      .def("rows", [](AnyRef relation) { return lists_of(relation.one().flat()); })
      .def("hash", hash_of, kQuery)
      .def(
          "sample",
          [](AnyRef relation) -> std::optional<Placed> {
            const auto point = decided(sample(relation.all(), Query::options()));
            return point ? std::optional(Placed(point->space, point->values)) : std::nullopt;
          },
          kQuery)
      .def(
          "points",
          [](AnyRef relation) { return decided(points(relation.one(), Query::options())); }, kQuery)
      .def(
          "contains",
          [](AnyRef relation, const Point& point) {
            return decided(contains(relation.one(), point, Query::options()));
          },
          kQuery)
      .def(
          "optimum",
          [](AnyRef relation, const Operand& objective, int sign) {
            return number_of(
                decided(maximize(relation.one(), sign * linear(objective), Query::options())),
                sign);
          },
          kQuery)
      .def(
          "range",
          [](AnyRef relation, const Operand& value) {
            return decided(range(relation.one(), linear(value), Query::options()));
          },
          kQuery);
}

void bind_listed_operations(RelationClass& any) {
#define SDBM_BIND(name) \
  any.def(              \
      #name, [](AnyRef a) { return a.call(SDBM_OVERLOADS(name), Query::options()); }, kQuery);
  SDBM_QUESTIONS(SDBM_BIND)
  SDBM_UNARY_OPERATIONS(SDBM_BIND)
#undef SDBM_BIND
#define SDBM_BIND(name)                                                                          \
  any.def(                                                                                       \
      #name,                                                                                     \
      [](AnyRef a, AnyRef b) { return a.call_with(b, SDBM_OVERLOADS(name), Query::options()); }, \
      kQuery);
  SDBM_COMPARISONS(SDBM_BIND)
  SDBM_BINARY_OPERATIONS(SDBM_BIND)
#undef SDBM_BIND
#define SDBM_BIND(name) any.def(#name, [](AnyRef a) { return a.call(SDBM_OVERLOADS(name)); });
  SDBM_RESHAPINGS(SDBM_BIND)
#undef SDBM_BIND
#define SDBM_BIND(name)                                                                            \
  any.def(                                                                                         \
      #name,                                                                                       \
      [](AnyRef a, bool first) {                                                                   \
        return a.call(SDBM_OVERLOADS(name), first ? Half::first : Half::second, Query::options()); \
      },                                                                                           \
      kQuery);
  SDBM_FACTORS(SDBM_BIND)
#undef SDBM_BIND
#define SDBM_BIND(name)                                                                        \
  any.def(                                                                                     \
      #name, [](AnyRef a) { return bounded(a.call(SDBM_OVERLOADS(name), Query::options())); }, \
      kQuery);
  SDBM_LEXICOGRAPHIC_OPTIMA(SDBM_BIND)
#undef SDBM_BIND
}

void bind_other_operations(RelationClass& any) {
  using Index = std::size_t;
  any.def(
         "lex_order",
         [](AnyRef a, std::string_view sign, AnyRef b) {
           return ordered(a, comparison_of(sign), b, Query::options());
         },
         kQuery)
      .def(
          "intersect_parameters",
          [](AnyRef a, AnyRef set) {
            return a.call(SDBM_OVERLOADS(intersect_parameters), set.one(), Query::options());
          },
          kQuery)
      .def("align_parameters",
           [](AnyRef a, const Space& model) {
             return a.call(SDBM_OVERLOADS(align_parameters), model);
           })
      .def(
          "project",
          [](AnyRef a, int type, Index first, Index count) {
            return a.call(SDBM_OVERLOADS(project), dim_of(type, first), count, Query::options());
          },
          kQuery)
      .def(
          "forget",
          [](AnyRef a, int type, Index first, Index count) -> AnyRelation {
            return decided(forget(a.one(), dim_of(type, first), count, Query::options()));
          },
          kQuery)
      .def("fix",
           [](AnyRef a, int type, Index index, const Integer& value) -> AnyRelation {
             return fix(a.one(), dim_of(type, index), value);
           })
      .def("rearrange",
           [](AnyRef a, const Space& space, const std::vector<Index>& places) -> AnyRelation {
             return rearrange(a.one(), space, places);
           })
      .def("with_space",
           [](AnyRef a, const Space& space) -> AnyRelation { return a.one().with_space(space); });
}

}  // namespace

Comparison comparison_of(std::string_view sign) {
  constexpr std::array<std::string_view, 6> kSigns = {"<", "<=", "==", "!=", ">=", ">"};
  const auto* found = std::ranges::find(kSigns, sign);
  if (found == kSigns.end()) throw Error("there is no comparison " + std::string(sign));
  return static_cast<Comparison>(found - kSigns.begin());
}

std::variant<Integer, double> number_of(const Optimum& optimum, int sign) {
  if (optimum.kind == Optimum::Kind::value) return optimum.value * sign;
  if (optimum.kind == Optimum::Kind::empty) return std::numeric_limits<double>::quiet_NaN();
  return sign * std::numeric_limits<double>::infinity();
}

void bind_relations(py::module_& module) {
  RelationClass any(module, "Relation");
  bind_construction(any);
  bind_inspection(any);
  bind_listed_operations(any);
  bind_other_operations(any);
  module.def("checked_size", [](std::size_t dims) { return Set::nothing(dims).dims(); });
}

}  // namespace sdbm::python
