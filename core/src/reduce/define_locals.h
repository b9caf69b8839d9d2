#pragma once

#include "reduce/drop_one_sided.h"
#include "reduce/eliminate_equalities.h"
#include "reduce/fourier_motzkin.h"

namespace sdbm::detail {

/// Removes the existential quantifier from a set, so that it can be negated row by row. Each local
/// is eliminated exactly, or replaced by a division whose value the dims determine.
///
/// The result has `definitions`, which every point satisfies for exactly one value of each
/// division, and `conditions`, which then hold exactly on the set.
template <class T>
class LocalDefinition {
 public:
  using Row = LinearRow<T>;

  /// Fill this before each run(). The resulting rows live in its store.
  Problem<T>& problem() { return problem_; }

  /// `outside` if some locals are entangled; `empty` if the set is; otherwise `inhabited` or
  /// `limit`.
  Verdict run(std::size_t dims, Context& context) {
    first_local_ = static_cast<Node>(dims + 1);
    definitions.clear();
    conditions.clear();
    kept_.clear();
    if (const auto verdict = eliminate_what_is_cheap(context)) return *verdict;
    problem_.for_each_live([&](const Row& row) { conditions.push_back(row); });
    for (const Row& equality : kept_) add_equality(equality);
    return define_remaining(context);
  }

  Buffer<Row> definitions;
  Buffer<Row> conditions;

 private:
  static constexpr std::int64_t kMaxGrowth = 64;
  static constexpr std::size_t kMaxConditions = 1 << 14;

  std::optional<Verdict> eliminate_what_is_cheap(Context& context) {
    for (;;) {
      if (const auto verdict = settle(problem_, context, first_local_, &kept_)) return verdict;
      if (!context.spend(problem_.size(), T(0)) || problem_.store.is_full()) return Verdict::limit;
      drop_one_sided(problem_, first_local_);
      const Node local = FourierMotzkin<T>::choose(problem_, kMaxGrowth, first_local_, false);
      if (local == kZero) return std::nullopt;
      fourier_motzkin_.eliminate(problem_, local);
    }
  }

  /// The equality has at most one local, as its last term, and no other row has that local.
  void add_equality(const Row& equality) {
    const Monomial<T> last = problem_.store.terms(equality).back();
    last.variable < first_local_ ? conditions.push_back(equality)
                                 : define(equality, last.coefficient);
    conditions.push_back(problem_.store.negated(equality));
  }

  /// Gives a local the value closest to the bound `row >= 0`, in which it has this coefficient.
  void define(const Row& row, const T& factor) {
    definitions.push_back(row);
    definitions.push_back(RowStore<T>::shifted(problem_.store.negated(row), abs(factor) - 1));
  }

  Verdict define_remaining(Context& context) {
    is_open_.assign(problem_.columns(), false);
    std::size_t open = 0;
    for (Node local = first_local_; local < problem_.columns(); ++local) {
      is_open_[local] = problem_.occurrences(local).total() != 0;
      open += is_open_[local] ? 1 : 0;
    }
    for (; open != 0; --open) {
      if (!context.spend(conditions.size() * problem_.columns(), T(0)) ||
          conditions.size() > kMaxConditions) {
        return Verdict::limit;
      }
      if (!close_one([&](Node local) { return define_by_window(local); }) &&
          !close_one(
              [&](Node local) { return define_by_side(local, 1) || define_by_side(local, -1); })) {
        return Verdict::outside;
      }
    }
    return Verdict::inhabited;
  }

  template <class Define>
  bool close_one(const Define& try_to_define) {
    for (Node local = first_local_; local < is_open_.size(); ++local) {
      if (!is_open_[local] || !try_to_define(local)) continue;
      is_open_[local] = false;
      return true;
    }
    return false;
  }

  bool has_other_open_local(const Row& row, Node local) const {
    const auto terms = problem_.store.terms(row);
    return std::any_of(terms.begin(), terms.end(), [&](const Monomial<T>& term) {
      return term.variable != local && is_open_[term.variable];
    });
  }

  /// A known division: two opposite rows that are too close together for two values of the local.
  bool define_by_window(Node local) {
    for (const Row& row : conditions) {
      const T factor = problem_.store.coefficient(row, local);
      if (factor <= 0 || has_other_open_local(row, local)) continue;
      for (const Row& other : conditions) {
        if (!problem_.store.is_parallel(row, other, -1)) continue;
        if (checked_add(row.constant, other.constant) >= factor) continue;
        define(row, factor);
        return true;
      }
    }
    return false;
  }

  /// If the bounds on one side are known, the local may as well sit on the tightest. It is not
  /// known which that is, so each gets a division of its own, and each must satisfy the other side.
  bool define_by_side(Node local, int sign) {
    RowStore<T>& store = problem_.store;
    const auto on_side = [&](const Row& row, int side) {
      return store.coefficient(row, local) * side > 0;
    };
    if (std::any_of(conditions.begin(), conditions.end(), [&](const Row& row) {
          return on_side(row, sign) && has_other_open_local(row, local);
        })) {
      return false;
    }
    kept_.assign(conditions.view());
    conditions.clear();
    for (const Row& bound : kept_) {
      if (store.coefficient(bound, local) == 0) conditions.push_back(bound);
      if (!on_side(bound, sign)) continue;
      const Node division = problem_.add_variable();
      is_open_.push_back(false);
      Row renaming = store.start(0);
      store.append(renaming, local, -1);
      store.append(renaming, division, 1);
      const auto renamed = [&](const Row& row) {
        return store.combine(1, row, store.coefficient(row, local), renaming);
      };
      define(renamed(bound), store.coefficient(bound, local));
      for (const Row& row : kept_) {
        if (on_side(row, -sign)) conditions.push_back(renamed(row));
      }
    }
    return true;
  }

  Problem<T> problem_;
  FourierMotzkin<T> fourier_motzkin_;
  Buffer<Row> kept_;
  Buffer<bool> is_open_;
  Node first_local_ = 1;
};

}  // namespace sdbm::detail
