#include "explain/cuts.h"
#include "reduce/thin_direction.h"
#include "sdbm/decide.h"

// Pugh's Omega test, with every step written down. The solver is only asked which way to go: which
// cuts can be dropped, whether a shadow is still empty, and in which direction the set is thin.
// No conclusion rests on its answers.

namespace sdbm {
namespace {

using detail::Cut;
using detail::Cuts;

/// Looking for a better split does not pay up to here.
constexpr int kFewCases = 3;

/// Make each of these cuts tight in turn, that many times, and the column can then be eliminated.
struct Split {
  std::size_t column = 0;
  std::vector<std::pair<std::size_t, Integer>> cases = {};
  Integer total = 0;
};

/// Once each bound on one side is strengthened so, the real shadow lies within Pugh's dark shadow,
/// in which every point comes from an integer one.
Split split_on_side(const Cuts& cuts, std::size_t column, int side) {
  Integer widest = 1;
  for (const Cut& cut : cuts) widest = std::max(widest, -side * cut.row[column]);
  Split split{column};
  for (std::size_t k = 0; k < cuts.size(); ++k) {
    const Integer coefficient = side * cuts[k].row[column];
    if (coefficient <= 1) continue;
    split.cases.emplace_back(k, ceil_div((coefficient - 1) * (widest - 1), widest));
    split.total += split.cases.back().second;
  }
  return split;
}

/// One split for each column in use, the cheapest first. One with no cases is an exact elimination.
std::vector<Split> column_splits(const Cuts& cuts) {
  std::vector<Split> splits;
  for (std::size_t column = 1; column < cuts.front().row.size(); ++column) {
    const auto uses = [&](const Cut& cut) { return cut.row[column] != 0; };
    if (std::none_of(cuts.begin(), cuts.end(), uses)) continue;
    Split lower = split_on_side(cuts, column, 1);
    Split upper = split_on_side(cuts, column, -1);
    splits.push_back(std::move(lower.total <= upper.total ? lower : upper));
  }
  std::stable_sort(splits.begin(), splits.end(),
                   [](const Split& a, const Split& b) { return a.total < b.total; });
  return splits;
}

/// Two opposite cuts, and how many values lie between them.
struct Slab {
  std::size_t lower;
  std::size_t upper;
  Integer values;
};

std::optional<Slab> thinnest_slab(const Cuts& cuts) {
  std::optional<Slab> thinnest;
  for (std::size_t a = 0; a < cuts.size(); ++a) {
    for (std::size_t b = 0; b < a; ++b) {
      if (!detail::are_opposite(cuts[a].row, cuts[b].row)) continue;
      const Integer values = cuts[a].row[0] + cuts[b].row[0] + 1;
      if (!thinnest || values < thinnest->values) thinnest = {a, b, values};
    }
  }
  return thinnest;
}

void fill_grid(detail::IntegerGrid& grid, const Cuts& cuts) {
  grid.reset(cuts.size(), cuts.front().row.size());
  for (std::size_t r = 0; r < cuts.size(); ++r) {
    std::copy(cuts[r].row.begin(), cuts[r].row.end(), grid[r].begin());
  }
}

class RowProver {
 public:
  explicit RowProver(const Options& options) : log_(options.budget), hints_(options) {
    hints_.budget = options.budget / 256;
  }

  std::optional<RowCertificate> prove(const ConstraintMatrix& matrix,
                                      const detail::Indices& rows) && {
    const auto contradiction = refute(log_.given(matrix, rows));
    if (!contradiction) return std::nullopt;
    return std::move(log_).finish(*contradiction);
  }

 private:
  /// The step that holds the contradiction.
  std::optional<std::size_t> refute(Cuts cuts) {
    while (log_.allowance().spend(cuts.size() * cuts.size())) {
      detail::drop_parallel(cuts);
      if (cuts.empty()) break;
      for (const Cut& cut : cuts) {
        if (detail::is_constant(cut.row)) return cut.step;
      }
      const std::optional<Slab> slab = thinnest_slab(cuts);
      if (slab && slab->values < 1) {
        const Cut& lower = cuts[slab->lower];
        return log_.cancel(lower, cuts[slab->upper], detail::leading_column(lower.row)).step;
      }
      if (slab && slab->values == 1) {
        substitute(cuts, *slab);
      } else if (!eliminate_variable(cuts)) {
        break;
      }
    }
    return std::nullopt;
  }

  void substitute(Cuts& cuts, const Slab& equality) {
    const std::size_t column = detail::isolate_column(cuts, equality.lower);
    const Cut lower = cuts[equality.lower];
    const Cut upper = cuts[equality.upper];
    for (Cut& cut : cuts) {
      const int sign = cut.row[column].sign();
      if (sign != 0)
        cut = log_.cancel(cut, sign == lower.row[column].sign() ? upper : lower, column);
    }
  }

  /// False if the budget ran out.
  bool eliminate_variable(Cuts& cuts) {
    if (const auto empty = ask_over_rationals(cuts); empty.ok() && empty.value()) {
      // Then every shadow is empty. The cuts that show it must stay, or a case could come round
      // again.
      keep_contradictory(
          cuts, [&](const Cuts& some, const Options&) { return ask_over_rationals(some); });
      cuts = shadow(cuts, column_splits(cuts).front().column);
      return true;
    }
    if (log_.allowance().exhausted()) return false;
    keep_contradictory(cuts,
                       [&](const Cuts& some, const Options& share) { return ask(some, share); });
    if (take_empty_shadow(cuts)) return true;
    detail::shorten_columns(cuts, log_.allowance());
    if (take_empty_shadow(cuts)) return true;

    Split split = column_splits(cuts).front();
    if (const auto slab = thinnest_slab(cuts); slab && slab->values <= split.total) {
      split = {detail::leading_column(cuts[slab->lower].row),
               {{slab->lower, slab->values}},
               slab->values};
    }
    if (split.total > kFewCases && !split_on_thin_form(cuts, split)) return false;
    for (auto& [index, left] : split.cases) {
      for (; left > 0; left -= 1) {
        Cuts tight = cuts;
        const Cut assumption = tight.emplace_back(log_.assume_tight(cuts[index]));
        const auto contradiction = refute(std::move(tight));
        if (!contradiction) return false;
        cuts[index] = log_.refute(assumption, *contradiction);
        if (take_empty_shadow(cuts)) return true;
      }
    }
    cuts = shadow(cuts, split.column);
    return true;
  }

  /// Takes a form with fewer values than the split has cases, if there is one, and proves its lower
  /// bound. False if the budget ran out.
  bool split_on_thin_form(Cuts& cuts, Split& split) {
    Cuts plain = log_.in_users_variables(cuts);
    detail::ThinDirection thin;
    fill_grid(thin.constraints(), plain);
    if (charged([&](detail::Context& context) { return thin.run(context); }) ||
        thin.last() >= split.total)
      return true;

    const ConstraintMatrix::Row form(thin.form().begin(), thin.form().end());
    cuts = plain;
    const Cut negative = plain.emplace_back(log_.assume_negative(form));
    const auto contradiction = refute(std::move(plain));
    if (!contradiction) return false;
    split = {detail::leading_column(form), {{cuts.size(), thin.last() + 1}}};
    cuts.push_back(log_.refute(negative, *contradiction));
    return true;
  }

  bool take_empty_shadow(Cuts& cuts) {
    for (const Split& split : column_splits(cuts)) {
      Cuts projected = shadow(cuts, split.column);
      if (split.total != 0) {
        const Result<bool> empty = ask(projected, hints_);
        if (!empty.ok() || !empty.value()) continue;
      }
      cuts = std::move(projected);
      return true;
    }
    return false;
  }

  Cuts shadow(const Cuts& cuts, std::size_t column) {
    Cuts projected;
    for (const Cut& a : cuts) {
      if (a.row[column] == 0) projected.push_back(a);
      if (a.row[column] <= 0 || log_.allowance().exhausted()) continue;
      for (const Cut& b : cuts) {
        if (b.row[column] < 0) projected.push_back(log_.cancel(a, b, column));
      }
    }
    return projected;
  }

  /// Without this, each shadow could square the number of cuts.
  template <class IsEmpty>
  void keep_contradictory(Cuts& cuts, const IsEmpty& is_still_empty) {
    const auto pick = [&](const detail::Indices& members) {
      Cuts picked;
      for (const std::size_t index : members) picked.push_back(cuts[index]);
      return picked;
    };
    const auto test = [&](const detail::Indices& members, const Options& share) {
      return is_still_empty(pick(members), share);
    };
    cuts = pick(detail::shrink_empty(cuts.size(), hints_, test).members);
  }

  Result<bool> ask(const Cuts& cuts, const Options& options) {
    if (cuts.empty()) return false;
    ConstraintMatrix matrix(cuts.front().row.size() - 1);
    if (!log_.allowance().spend(64 * cuts.size() * matrix.columns()))
      return detail::kNoProofInBudget;
    for (const Cut& cut : cuts) matrix.add_inequality(cut.row);
    Result<bool> empty = is_empty(matrix, options);
    if (!empty.ok()) log_.allowance().spend(options.budget);
    return empty;
  }

  Result<bool> ask_over_rationals(const Cuts& cuts) {
    if (cuts.empty()) return false;
    detail::IntegerGrid grid;
    fill_grid(grid, cuts);
    const detail::Verdict verdict =
        charged([&](detail::Context& context) { return detail::Simplex().start(grid, context); });
    if (verdict == detail::Verdict::limit) return detail::kNoProofInBudget;
    return verdict == detail::Verdict::empty;
  }

  /// Runs a part of the solver on what is left of the budget.
  template <class Work>
  std::invoke_result_t<Work, detail::Context&> charged(const Work& work) {
    detail::Context context(hints_);
    context.budget = log_.allowance().left();
    const auto result = work(context);
    log_.allowance().spend(log_.allowance().left() - context.budget);
    return result;
  }

  detail::CutLog log_;
  Options hints_;
};

ConstraintMatrix only_rows(const ConstraintMatrix& matrix, const detail::Indices& rows) {
  ConstraintMatrix part(matrix.dims(), matrix.locals());
  for (const std::size_t r : rows) {
    r < matrix.equalities() ? part.add_equality(matrix.row(r)) : part.add_inequality(matrix.row(r));
  }
  return part;
}

}  // namespace

Result<std::optional<RowCertificate>> explain_empty(const ConstraintMatrix& matrix,
                                                    const Options& options) {
  const auto empty = is_empty(matrix, options);
  if (!empty.ok()) return empty.undecided();
  if (!empty.value()) return std::optional<RowCertificate>();
  const auto subset = detail::shrink_empty(matrix.rows(), options,
                                           [&](const detail::Indices& rows, const Options& share) {
                                             return is_empty(only_rows(matrix, rows), share);
                                           });
  auto certificate = RowProver(options).prove(matrix, subset.members);
  if (!certificate) return detail::kNoProofInBudget;
  certificate->irreducible = subset.irreducible && certificate->rows == subset.members;
  return certificate;
}

}  // namespace sdbm
