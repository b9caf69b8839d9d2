// The operations on relations for which isl needs more than one call, or another judge.

#include "operations/on_relations.h"
#include "operations/witness.h"
#include "sdbm/parse.h"

namespace sdbm::harness {
namespace {

const Relation& only_member(const Case& item) { return item.relations[0].all.members()[0]; }

Answer core_read(const Case& item, const Options& options) {
  return to_answer(parse_union(item.relations[0].text, options));
}

IslAnswer isl_answer_read(const Case& item, std::span<IslOperand> args) {
  return read_with_isl(args[0].context, item.relations[0].text);
}

Answer core_is_bounded(const Case& item, const Options& options) {
  return to_answer(is_bounded(only_member(item), options));
}

IslAnswer isl_answer_is_bounded(const Case&, std::span<IslOperand> args) {
  return oracle_is_bounded(own(reinterpret_cast<isl_set*>(args[0].relations.one.release())));
}

IslAnswer isl_answer_simple_hull(const Case&, std::span<IslOperand> args) {
  return own_relations(isl_union_map_simple_hull(as_union(std::move(args[0].relations)).release()));
}

Answer core_simple_hull(const Case& item, const Options& options) {
  return to_answer(simple_hull(item.relations[0].all, options));
}

/// The rows to choose from depend on the spelling. Any one part around the points will do, whose
/// rows touch them.
Objection compare_simple_hulls(const Case& item, const Value& given, const Value&,
                               isl_ctx* context) {
  const UnionRelation& hull = std::get<RelationValue>(given).all.value();
  const auto argument = to_isl(context, item.relations[0].all);
  if (!truth(isl_union_map_is_subset(argument.get(), to_isl(context, hull).get())))
    return "it lacks points";
  return std::nullopt;
}

Objection promise_touching_rows(const Case& item, const Value& given, isl_ctx* context) {
  for (const Relation& member : std::get<RelationValue>(given).all->members()) {
    const Set points = item.relations[0].all.extract(member.space()).flat();
    if (member.flat().parts().size() > 1) return "it has several parts";
    const ConstraintMatrix& hull = member.flat().parts()[0];
    if (hull.locals() > 0 || remove_redundant(points).value().parts().size() < 2) continue;
    for (std::size_t row = 0; row < hull.rows(); ++row) {
      if (!find_witness(context, with_row(points, hull.row(row), true)))
        return "a row touches no point";
    }
  }
  return std::nullopt;
}

}  // namespace

extern const Operation operation_read = {
    .summary = "the sets or relations that the text spells",
    .arity = 1,
    .result = ResultKind::relation,
    .shapes = "A[] | A[] -> B[]",
    .core = core_read,
    .isl = isl_answer_read,
};

extern const Operation operation_is_bounded = {
    .summary = "whether each value of the parameters leaves finitely many points",
    .arity = 1,
    .result = ResultKind::boolean,
    .shapes = "A[]",
    .core = core_is_bounded,
    .isl = isl_answer_is_bounded,
    .validate = require_single,
};

extern const Operation operation_simple_hull = {
    .summary = "one part around each member, from the rows that it has",
    .arity = 1,
    .result = ResultKind::relation,
    .shapes = "A[] | A[] -> B[]",
    .core = core_simple_hull,
    .isl = isl_answer_simple_hull,
    .compare = compare_simple_hulls,
    .promise = promise_touching_rows,
};

}  // namespace sdbm::harness
