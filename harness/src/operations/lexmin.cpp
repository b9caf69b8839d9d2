#include "operations/domain_answer.h"

namespace sdbm::harness {
namespace {

template <Extremum (*kCorner)(const NormalForm&)>
Answer core_corner(const Case& item, const Options& options) {
  return answer_with(normal_form_of(item.args[0], options),
                     [](const NormalForm& form) { return Answer{.value = kCorner(form)}; });
}

/// One optimum after another, because isl_set_lexmin takes an unbounded set for an error.
template <int kSign>
Value isl_answer_corner(const Case& item, std::span<IslOperand> args) {
  isl_ctx* context = context_of(args);
  std::vector<Isl<isl_basic_set>> pieces = std::move(args[0].disjuncts);
  const std::size_t dims = item.args[0].dims();
  Extremum corner;
  for (std::size_t k = 0;; ++k) {
    std::erase_if(pieces, [](auto& piece) { return truth(isl_basic_set_is_empty(piece.get())); });
    if (pieces.empty()) return Extremum{Extremum::Kind::empty};
    if (k == dims) return corner;
    AffineRow objective(1 + dims);
    objective[1 + k] = kSign;
    Bound best;
    for (const Isl<isl_basic_set>& piece : pieces) {
      const Bound value = oracle_maximum(piece, objective);
      if (!value) return Extremum{Extremum::Kind::unbounded};
      best = std::max(best, value);
    }
    corner.point.push_back(*best * kSign);
    for (Isl<isl_basic_set>& piece : pieces) {
      isl_val* value = to_isl_value(context, corner.point.back()).release();
      piece = own(isl_basic_set_fix_val(piece.release(), isl_dim_set, k, value));
    }
  }
}

}  // namespace

extern const Operation kLexmin = {
    .op = Op::lexmin,
    .name = "lexmin",
    .summary = "the lexicographically least point",
    .arity = 1,
    .result = ResultKind::extremum,
    .core = core_corner<lexmin>,
    .isl = isl_answer_corner<-1>,
};

extern const Operation kLexmax = {
    .op = Op::lexmax,
    .name = "lexmax",
    .summary = "the lexicographically greatest point",
    .arity = 1,
    .result = ResultKind::extremum,
    .core = core_corner<lexmax>,
    .isl = isl_answer_corner<1>,
};

}  // namespace sdbm::harness
