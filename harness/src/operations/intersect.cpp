#include "isl/oracle.h"
#include "operations/core_answer.h"

namespace sdbm::harness {
namespace {

Answer core_intersect(const Case& item, const Options& options) {
  constexpr std::size_t kMostDisjuncts = 10'000;
  if (item.args[0].disjuncts.size() * item.args[1].disjuncts.size() > kMostDisjuncts) {
    return undecided_answer({Status::limit, "the intersection has too many disjuncts"});
  }
  Set both;
  for (const ConstraintMatrix& a : item.args[0].disjuncts) {
    for (const ConstraintMatrix& b : item.args[1].disjuncts)
      both.disjuncts.push_back(intersect(a, b));
  }
  return to_answer(normal_form_of(both, options));
}

Digest timed_intersect(const ConstraintMatrix* args, const Case&, const Options& options) {
  return to_digest(normalize(intersect(args[0], args[1]), options));
}

Value isl_answer_intersect(const Case& item, std::span<IslOperand> args) {
  IslOperand both = {.disjuncts = {}, .substitutions = args[0].substitutions};
  for (const Isl<isl_basic_set>& a : args[0].disjuncts) {
    for (const Isl<isl_basic_set>& b : args[1].disjuncts) {
      both.disjuncts.push_back(
          own(isl_basic_set_intersect(isl_basic_set_copy(a.get()), isl_basic_set_copy(b.get()))));
    }
  }
  return oracle_hull({&both, 1}, item.args[0].dims());
}

}  // namespace

extern const Operation kIntersect = {
    .op = Op::intersect,
    .name = "intersect",
    .summary = "the points that are in both sets",
    .arity = 2,
    .result = ResultKind::set,
    .core = core_intersect,
    .core_timed = timed_intersect,
    .isl = isl_answer_intersect,
    .substitutable = Substitutable::first,
};

}  // namespace sdbm::harness
