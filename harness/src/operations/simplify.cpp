#include "isl/oracle.h"
#include "operations/witness.h"
#include "sdbm/decide.h"

namespace sdbm::harness {
namespace {

template <Result<Set> (*kSimplify)(const Set&, const Options&)>
Answer core_simplify(const Case& item, const Options& options) {
  return to_answer(kSimplify(item.args[0], options));
}

Answer core_gist(const Case& item, const Options& options) {
  return to_answer(gist(item.args[0], item.args[1], options));
}

Answer core_affine_hull(const Case& item, const Options& options) {
  return answer_with(affine_hull(item.args[0], options), [](const ConstraintMatrix& rows) {
    return Answer{.value = SetValue{Set(rows)}};
  });
}

/// isl's hull may keep strides, as equalities with locals. Removing the locals turns the rows that
/// define them into inequalities, which are no part of the hull.
IslAnswer isl_answer_affine_hull(const Case&, std::span<IslOperand> args) {
  const auto hull = own(isl_basic_set_remove_divs(isl_set_affine_hull(args[0].set().release())));
  const ConstraintMatrix rows = from_isl(hull.get());
  ConstraintMatrix equalities(rows.dims());
  for (std::size_t r = 0; r < rows.equalities(); ++r) equalities.add_equality(rows.row(r));
  return SetValue{Set(std::move(equalities))};
}

/// A point of the set at which an equality of the hull fails.
std::optional<Point> point_off_hull(const Set& set, const Value& hull, isl_ctx* context) {
  for (const ConstraintMatrix& part : set_in(hull).parts()) {
    for (std::size_t side = 0; side < 2 * part.rows(); ++side) {
      AffineRow beside = part.row(side / 2);
      for (Integer& entry : beside) entry *= side % 2 == 0 ? 1 : -1;
      beside[0] -= 1;
      if (std::optional<Point> point = find_witness(context, with_row(set, beside))) return point;
    }
  }
  return std::nullopt;
}

/// A hull is wrong if it lacks a point of the set, or is larger than one that lacks none.
Objection refute_hull(const Case& item, const Value& given, const Value& other, isl_ctx* context) {
  const std::optional<Set>& hull = std::get<SetValue>(given).set;
  if (!hull || hull->dims() != item.args[0].dims() || hull->parts().size() != 1 ||
      hull->parts()[0].locals() != 0 || point_off_hull(item.args[0], given, context)) {
    return std::nullopt;
  }
  if (const std::optional<Point> point = point_off_hull(item.args[0], other, context))
    return "it lacks the point " + point_text(*point);
  return refute_by_points(given, other, context, [](const Point&) { return false; });
}

/// The argument is the surest reference for an operation that keeps its points: isl 0.25 can add
/// some when it coalesces.
Objection compare_with_argument(const Case& item, const Value& given, const Value& right,
                                isl_ctx* context) {
  if (given == right) return std::nullopt;
  const Objection objection =
      object_unless_equal(std::get<SetValue>(given), {item.args[0]}, context);
  return objection ? Objection("its points are not those of the argument") : std::nullopt;
}

/// Any set that agrees with the argument inside the context will do.
Objection compare_gists(const Case& item, const Value& given, const Value&, isl_ctx* context) {
  const std::optional<Set>& set = std::get<SetValue>(given).set;
  if (!set || set->dims() != item.args[0].dims()) return "";
  const auto in_context = [&](const Set& rows) {
    auto whole = to_isl(context, rows);
    return own(isl_set_intersect(whole.release(), to_isl(context, item.args[1]).release()));
  };
  if (truth(isl_set_is_equal(in_context(*set).get(), in_context(item.args[0]).get())))
    return std::nullopt;
  return "inside the context it differs from the set";
}

Objection promise_no_more_parts(const Case& item, const Value& given, isl_ctx*) {
  if (set_in(given).parts().size() <= item.args[0].parts().size()) return std::nullopt;
  return "it has more parts than the argument";
}

/// With the locals as further dims, and without one row.
ConstraintMatrix lifted_without(const ConstraintMatrix& part, std::size_t skipped) {
  ConstraintMatrix lifted(part.columns() - 1);
  for (std::size_t r = 0; r < part.rows(); ++r) {
    if (r == skipped) continue;
    lifted.add(part.row(r), r < part.equalities());
  }
  return lifted;
}

/// A point that the core finds is put into the rows, which is far quicker than isl's search.
bool has_a_point(const ConstraintMatrix& rows, isl_ctx* context) {
  const Result<std::optional<Point>> found = sample(rows);
  if (found.ok() && found.value() && oracle_contains(context, Set(rows), *found.value()))
    return true;
  return !truth(isl_basic_set_is_empty(to_isl(context, rows).get()));
}

/// Whether the other rows leave a point at which `sign · row` is negative.
bool can_break(const ConstraintMatrix& part, std::size_t row, int sign, isl_ctx* context) {
  AffineRow broken = part.row(row);
  for (Integer& entry : broken) entry *= -sign;
  broken[0] -= 1;
  ConstraintMatrix others = lifted_without(part, row);
  others.add_inequality(broken);
  return has_a_point(others, context);
}

Objection promise_no_redundancy(const Case& item, const Value& given, isl_ctx* context) {
  for (const ConstraintMatrix& part : set_in(given).parts()) {
    if (!has_a_point(lifted_without(part, part.rows()), context)) return "a part is empty";
    for (std::size_t row = 0; row < part.rows(); ++row) {
      const bool is_needed = can_break(part, row, 1, context) ||
                             (row < part.equalities() && can_break(part, row, -1, context));
      if (!is_needed) return "a row is implied";
    }
  }
  return promise_no_more_parts(item, given, context);
}

/// Whether rows on this and earlier columns leave the column at most one value.
bool is_division(const ConstraintMatrix& part, std::size_t column) {
  std::vector<AffineRow> bounds;
  for (std::size_t r = 0; r < part.rows(); ++r) {
    const AffineRow row = part.row(r);
    const auto is_zero = [](const Integer& entry) { return entry == 0; };
    if (row[column] == 0 || !std::all_of(row.begin() + column + 1, row.end(), is_zero)) continue;
    if (r < part.equalities()) return true;
    for (AffineRow sum : bounds) {
      std::ranges::transform(sum, row, sum.begin(), std::plus());
      if (std::all_of(sum.begin() + 1, sum.end(), is_zero) && sum[0] < abs(row[column]))
        return true;
    }
    bounds.push_back(row);
  }
  return false;
}

Objection promise_divisions(const Case&, const Value& given, isl_ctx*) {
  for (const ConstraintMatrix& part : set_in(given).parts()) {
    for (std::size_t column = 1 + part.dims(); column < part.columns(); ++column) {
      if (!is_division(part, column)) return "a local is no division";
    }
  }
  return std::nullopt;
}

}  // namespace

extern const Operation operation_eliminate_locals = {
    .summary = "the same set, with each local a division",
    .arity = 1,
    .result = ResultKind::set,
    .core = core_simplify<eliminate_locals>,
    .isl = isl_unary<isl_set_compute_divs>,
    .form = OperandForm::whole,
    .compare = compare_with_argument,
    .promise = promise_divisions,
};

extern const Operation operation_remove_redundant = {
    .summary = "the same set, without empty parts or implied rows",
    .arity = 1,
    .result = ResultKind::set,
    .core = core_simplify<remove_redundant>,
    .isl = isl_unary<isl_set_remove_redundancies>,
    .form = OperandForm::whole,
    .compare = compare_with_argument,
    .promise = promise_no_redundancy,
};

extern const Operation operation_coalesce = {
    .summary = "the same set, in no more parts",
    .arity = 1,
    .result = ResultKind::set,
    .core = core_simplify<coalesce>,
    .isl = isl_unary<isl_set_coalesce>,
    .form = OperandForm::whole,
    .compare = compare_with_argument,
    .promise = promise_no_more_parts,
};

extern const Operation operation_gist = {
    .summary = "a simpler set that agrees with the first inside the second",
    .arity = 2,
    .result = ResultKind::set,
    .spaces = Spaces::one_and_parameters,
    .core = core_gist,
    .isl = isl_binary<isl_set_gist>,
    .form = OperandForm::whole,
    .compare = compare_gists,
    .promise = promise_no_more_parts,
};

extern const Operation operation_affine_hull = {
    .summary = "the linear equalities that hold at every point",
    .arity = 1,
    .result = ResultKind::set,
    .core = core_affine_hull,
    .isl = isl_answer_affine_hull,
    .form = OperandForm::whole,
    .refute = refute_hull,
};

}  // namespace sdbm::harness
