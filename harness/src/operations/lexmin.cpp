#include "operations/witness.h"

namespace sdbm::harness {
namespace {

constexpr Field kGivenField = {
    "given", Field::Shape::leading,
    "For lexmin and lexmax: how many dims, from the first, are parameters", false};

std::optional<std::size_t> given_dims(const Case& item) {
  const auto found = item.fields.find(kGivenField.name);
  if (found == item.fields.end()) return std::nullopt;
  return found->second[0].to_int64();
}

template <int kSign>
Answer core_corner(const Case& item, const Options& options) {
  const Set& set = item.args[0];
  if (const auto given = given_dims(item)) {
    return to_answer(kSign > 0 ? lexmax(set, *given, options) : lexmin(set, *given, options));
  }
  return to_answer(kSign > 0 ? lexmax(set, options) : lexmin(set, options));
}

/// One optimum after another, because isl_set_lexmin takes an unbounded set for an error.
Extremum oracle_corner(IslOperand& operand, std::size_t dims, int sign) {
  std::vector<Isl<isl_basic_set>> pieces = std::move(operand.parts);
  Extremum corner;
  for (std::size_t k = 0;; ++k) {
    std::erase_if(pieces, [](auto& piece) { return truth(isl_basic_set_is_empty(piece.get())); });
    if (pieces.empty()) return Extremum{Extremum::Kind::empty};
    if (k == dims) return corner;
    AffineRow objective(1 + dims);
    objective[1 + k] = sign;
    Bound best;
    for (const Isl<isl_basic_set>& piece : pieces) {
      const Bound value = oracle_maximum(piece, objective);
      if (!value) return Extremum{Extremum::Kind::unbounded};
      best = std::max(best, value);
    }
    corner.point.push_back(*best * sign);
    for (Isl<isl_basic_set>& piece : pieces) {
      isl_val* value = to_isl_value(operand.context, corner.point.back()).release();
      piece = own(isl_basic_set_fix_val(piece.release(), isl_dim_set, k, value));
    }
  }
}

void prepare_relation(const Case& item, std::span<IslOperand> args) {
  if (const auto given = given_dims(item))
    args[0].relation = as_relation(to_isl(args[0].context, item.args[0]), *given);
}

template <int kSign>
IslAnswer isl_answer_corner(const Case& item, std::span<IslOperand> args) {
  if (args[0].relation == nullptr) return oracle_corner(args[0], item.args[0].dims(), kSign);
  Isl<isl_map> best = isl_extreme(std::move(args[0].relation), kSign);
  if (best != nullptr) return best;
  prepare_relation(item, args);
  best = oracle_unpreceded(args[0].relation, kSign);
  return best != nullptr ? IslAnswer(std::move(best)) : SetValue();
}

/// Whether the point is in the set, and no better one has the same given dims.
bool is_corner(const Set& set, std::size_t given, int sign, const Point& point, isl_ctx* context) {
  if (!oracle_contains(context, set, point)) return false;
  std::vector<std::size_t> equal_dims;
  for (std::size_t dim = 0; dim < set.dims(); equal_dims.push_back(dim++)) {
    AffineRow better(1 + set.dims());
    better[0] = -sign * point[dim] - 1;
    better[1 + dim] = sign;
    if (dim >= given &&
        find_witness(context, with_row(with_values(set, equal_dims, point), better)))
      return false;
  }
  return true;
}

template <int kSign>
Objection refute_corner(const Case& item, const Value& given, const Value& other,
                        isl_ctx* context) {
  const auto belongs = [&](const Point& point) {
    return is_corner(item.args[0], given_dims(item).value_or(0), kSign, point, context);
  };
  if (given_dims(item)) return refute_by_points(given, other, context, belongs);
  const auto& [kind, point] = std::get<Extremum>(given);
  if (kind == Extremum::Kind::point && belongs(point))
    return "it overlooks the point " + point_text(point);
  return std::nullopt;
}

}  // namespace

extern const Operation operation_lexmin = {
    .summary = "the lexicographically least point",
    .arity = 1,
    .result = ResultKind::extremum,
    .fields = {kGivenField},
    .core = core_corner<-1>,
    .isl = isl_answer_corner<-1>,
    .prepare_isl = prepare_relation,
    .refute = refute_corner<-1>,
};

extern const Operation operation_lexmax = {
    .summary = "the lexicographically greatest point",
    .arity = 1,
    .result = ResultKind::extremum,
    .fields = {kGivenField},
    .core = core_corner<1>,
    .isl = isl_answer_corner<1>,
    .prepare_isl = prepare_relation,
    .refute = refute_corner<1>,
};

}  // namespace sdbm::harness
