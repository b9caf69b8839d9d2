#include "explain/omega_proof.h"

#include "explain/slice_proof.h"
#include "lattice/thin_direction.h"
#include "sdbm/decide.h"

namespace sdbm::detail {
namespace {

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
struct ThinSlab {
  std::size_t lower;
  std::size_t upper;
  Integer values;
};

std::optional<ThinSlab> thinnest_slab(const Cuts& cuts) {
  std::optional<ThinSlab> thinnest;
  for (std::size_t a = 0; a < cuts.size(); ++a) {
    for (std::size_t b = 0; b < a; ++b) {
      if (!are_opposite(cuts[a].row, cuts[b].row)) continue;
      const Integer values = cuts[a].row[0] + cuts[b].row[0] + 1;
      if (!thinnest || values < thinnest->values) thinnest = {a, b, values};
    }
  }
  return thinnest;
}

class RowProver {
 public:
  RowProver(CutLog& log, const Options& options) : log_(log), options_(options) {}

  /// The step that holds the contradiction.
  std::optional<std::size_t> refute(Cuts cuts) {
    for (;;) {
      meter.charge(cuts.size() * cuts.size());
      drop_parallel(cuts);
      if (cuts.empty()) break;
      for (const Cut& cut : cuts) {
        if (is_constant(cut.row)) return cut.step;
      }
      const std::optional<ThinSlab> slab = thinnest_slab(cuts);
      if (slab && slab->values < 1) {
        const Cut& lower = cuts[slab->lower];
        return log_.cancel(lower, cuts[slab->upper], leading_column(lower.row)).step;
      }
      if (slab && slab->values == 1) {
        substitute(cuts, *slab);
      } else if (const auto contradiction = refute_over_rationals(log_, cuts)) {
        return contradiction;
      } else if (!eliminate_variable(cuts)) {
        break;
      }
    }
    return std::nullopt;
  }

 private:
  void substitute(Cuts& cuts, const ThinSlab& equality) {
    const std::size_t column = isolate_column(cuts, equality.lower);
    const Cut lower = cuts[equality.lower];
    const Cut upper = cuts[equality.upper];
    for (Cut& cut : cuts) {
      const int sign = cut.row[column].sign();
      if (sign != 0)
        cut = log_.cancel(cut, sign == lower.row[column].sign() ? upper : lower, column);
    }
  }

  /// False if a case has a point.
  bool eliminate_variable(Cuts& cuts) {
    keep_contradictory(cuts);
    if (take_empty_shadow(cuts)) return true;
    shorten_columns(cuts);
    if (take_empty_shadow(cuts)) return true;

    Split split = column_splits(cuts).front();
    if (const auto slab = thinnest_slab(cuts); slab && slab->values <= split.total) {
      split = {leading_column(cuts[slab->lower].row), {{slab->lower, slab->values}}, slab->values};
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
  /// bound. False if that fails.
  bool split_on_thin_form(Cuts& cuts, Split& split) {
    Cuts plain = log_.in_users_variables(cuts);
    ThinDirection thin;
    IntegerGrid rows;
    fill_grid(rows, plain);
    if (thin.run(rows) || thin.last() >= split.total) return true;
    const ConstraintMatrix::Row form(thin.form().begin(), thin.form().end());
    cuts = plain;
    const Cut negative = plain.emplace_back(log_.assume_negative(form));
    const auto contradiction = refute(std::move(plain));
    if (!contradiction) return false;
    split = {leading_column(form), {{cuts.size(), thin.last() + 1}}};
    cuts.push_back(log_.refute(negative, *contradiction));
    return true;
  }

  bool take_empty_shadow(Cuts& cuts) {
    for (const Split& split : column_splits(cuts)) {
      Cuts projected = shadow(cuts, split.column);
      if (split.total != 0) {
        const Result<bool> empty = meter.within(hint_steps_, [&] { return ask(projected); });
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
      if (a.row[column] <= 0) continue;
      for (const Cut& b : cuts) {
        if (b.row[column] < 0) projected.push_back(log_.cancel(a, b, column));
      }
    }
    return projected;
  }

  /// Without this, each shadow could square the number of cuts.
  void keep_contradictory(Cuts& cuts) {
    const auto pick = [&](const Indices& members) {
      Cuts picked;
      for (const std::size_t index : members) picked.push_back(cuts[index]);
      return picked;
    };
    const auto test = [&](const Indices& members) { return ask(pick(members)); };
    cuts = pick(
        meter.within(16 * hint_steps_, [&] { return shrink_empty(cuts.size(), test); }).members);
  }

  Result<bool> ask(const Cuts& cuts) const {
    if (cuts.empty()) return false;
    ConstraintMatrix matrix(cuts.front().row.size() - 1);
    if (!meter.spend(64 * cuts.size() * matrix.columns())) return kNoProofInBudget;
    for (const Cut& cut : cuts) matrix.add_inequality(cut.row);
    return is_empty(matrix, options_);
  }

  CutLog& log_;
  const Options& options_;
  /// For an emptiness test that only guides the proof.
  std::uint64_t hint_steps_ = meter.steps_left() / 256;
};

}  // namespace

std::optional<std::size_t> refute_by_elimination(CutLog& log, Cuts cuts, const Options& options) {
  return RowProver(log, options).refute(std::move(cuts));
}

}  // namespace sdbm::detail
