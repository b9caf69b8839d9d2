#include "corpus/formats/formula.h"

#include <algorithm>
#include <functional>
#include <unordered_map>

#include "model/limits.h"

namespace sdbm::harness {

Variable Formulas::add_variable() {
  definitions_.push_back(kTrue);
  if (definitions_.size() > kMaxSmtVariables)
    throw past_limit("variables in the file", kMaxSmtVariables);
  return Variable(definitions_.size() - 2);
}

void Formulas::define(Variable local, Formula definition) {
  definitions_[Term(local).node] = definition;
}

Formulas::Formula Formulas::add(Entry entry) {
  entries_.push_back(std::move(entry));
  return std::ssize(entries_) - 1;
}

Formulas::Formula Formulas::at_most(const Linear& a, const Linear& b) {
  const Linear excess = a - b;
  Sum sum = excess.coefficients();
  if (sum.empty()) return excess.constant() <= 0 ? kTrue : kFalse;
  Integer common = 0;
  for (const auto& [node, factor] : sum) common = gcd(common, factor);
  Integer bound = floor_div(-excess.constant(), common);
  const bool is_negated = sum.begin()->second < 0;
  if (is_negated) bound = -bound - 1;
  for (auto& [node, factor] : sum) factor = factor / (is_negated ? -common : common);
  auto& [kept, by_bound] = *atoms_.try_emplace(std::move(sum)).first;
  Formula& atom = by_bound[bound];
  if (atom == 0) atom = add({&kept, bound});
  return is_negated ? -atom : atom;
}

Formulas::Formula Formulas::all_of(std::vector<Formula> parts) {
  std::erase(parts, kTrue);
  std::ranges::sort(parts);
  parts.erase(std::unique(parts.begin(), parts.end()), parts.end());
  const auto fails = [&](Formula part) {
    return part == kFalse || std::ranges::binary_search(parts, -part);
  };
  if (std::ranges::any_of(parts, fails)) return kFalse;
  if (parts.size() <= 1) return parts.empty() ? kTrue : parts[0];
  Formula& known = conjunctions_[parts];
  if (known == 0) known = add({.parts = std::move(parts)});
  return known;
}

Formulas::Formula Formulas::any_of(std::vector<Formula> parts) {
  std::ranges::transform(parts, parts.begin(), std::negate());
  return -all_of(std::move(parts));
}

/// A search in depth. It assumes all that a conjunction says, and then each alternative in turn of
/// the disjunction that has the fewest left.
class Formulas::Expansion {
 public:
  Expansion(const Formulas& formulas, std::span<const Variable> dims)
      : formulas_(formulas), points_(Set::nothing(dims.size())), signs_(formulas.entries_.size()) {
    for (const Variable dim : dims) dim_columns_.emplace(Term(dim).node, dim_columns_.size() + 1);
  }

  Set run(Formula formula) && {
    if (assume(formula)) expand(0);
    return std::move(points_);
  }

 private:
  struct Bounds {
    Bound lowest;
    Bound highest;
  };
  struct Change {
    Formula assumed;
    Bounds before;
  };

  const Entry& entry_of(Formula formula) const { return formulas_.entries_[std::abs(formula)]; }

  void spend(std::size_t steps) {
    steps_ += steps;
    if (steps_ > kMaxSmtSteps) throw past_limit("steps to multiply the formula out", kMaxSmtSteps);
  }

  /// 1 if it plainly holds by now, -1 if it plainly fails, and else 0.
  int value_of(Formula formula) const {
    const Entry& entry = entry_of(formula);
    int value = signs_[std::abs(formula)];
    const auto known = value == 0 && entry.sum != nullptr ? bounds_.find(entry.sum) : bounds_.end();
    if (known != bounds_.end()) {
      const auto& [lowest, highest] = known->second;
      if (highest && *highest <= entry.bound) value = 1;
      if (lowest && *lowest > entry.bound) value = -1;
    }
    return formula > 0 ? value : -value;
  }

  /// False at a contradiction.
  bool assume(Formula first) {
    for (std::vector<Formula> waiting = {first}; !waiting.empty();) {
      const Formula formula = waiting.back();
      waiting.pop_back();
      spend(1);
      if (formula == kFalse || value_of(formula) < 0) return false;
      if (value_of(formula) > 0) continue;
      const Entry& entry = entry_of(formula);
      signs_[std::abs(formula)] = formula > 0 ? 1 : -1;
      trail_.push_back({formula, {}});
      if (entry.sum == nullptr) {
        if (formula > 0) waiting.insert(waiting.end(), entry.parts.begin(), entry.parts.end());
        if (formula < 0) disjunctions_.push_back(formula);
        continue;
      }
      Bounds& bounds = bounds_[entry.sum];
      trail_.back().before = bounds;
      if (formula > 0) bounds.highest = entry.bound;
      if (formula < 0) bounds.lowest = entry.bound + 1;
      for (const auto& [node, factor] : *entry.sum) waiting.push_back(formulas_.definitions_[node]);
    }
    return true;
  }

  void undo_to(std::size_t size) {
    for (; trail_.size() > size; trail_.pop_back()) {
      const auto& [formula, before] = trail_.back();
      signs_[std::abs(formula)] = 0;
      const Sum* sum = entry_of(formula).sum;
      if (sum == nullptr && formula < 0) disjunctions_.pop_back();
      if (sum != nullptr) bounds_[sum] = before;
    }
  }

  /// None if each disjunction holds.
  std::optional<std::vector<Formula>> fewest_alternatives() {
    std::optional<std::vector<Formula>> fewest;
    std::vector<Formula> open;
    for (const Formula disjunction : disjunctions_) {
      open.clear();
      bool holds = false;
      for (const Formula negated : entry_of(disjunction).parts) {
        const int value = value_of(-negated);
        holds = holds || value > 0;
        if (value == 0) open.push_back(-negated);
      }
      spend(entry_of(disjunction).parts.size());
      if (!holds && (!fewest || open.size() < fewest->size())) fewest = open;
      if (fewest && fewest->size() <= 1) break;
    }
    return fewest;
  }

  void expand(std::size_t depth) {
    if (depth > kMaxSmtDepth) throw past_limit("choices in one part of the formula", kMaxSmtDepth);
    std::optional<std::vector<Formula>> alternatives = fewest_alternatives();
    for (; alternatives && alternatives->size() == 1; alternatives = fewest_alternatives()) {
      if (!assume(alternatives->front())) return;
    }
    if (!alternatives) return add_part();
    for (const Formula alternative : *alternatives) {
      const std::size_t before = trail_.size();
      if (assume(alternative)) expand(depth + 1);
      undo_to(before);
      // The later ones need not cover its points again, if saying so takes just one row.
      if (entry_of(alternative).sum != nullptr && !assume(-alternative)) return;
    }
  }

  void add_part() {
    std::vector<const Sum*> sums;
    std::map<Node, std::size_t> local_columns;
    for (const auto& [formula, before] : trail_) {
      const Sum* sum = entry_of(formula).sum;
      if (sum == nullptr || before.lowest || before.highest) continue;
      sums.push_back(sum);
      for (const auto& [node, factor] : *sum) {
        if (!dim_columns_.contains(node))
          local_columns.emplace(node, 1 + dim_columns_.size() + local_columns.size());
      }
    }
    const std::size_t variables = dim_columns_.size() + local_columns.size();
    entries_ += (1 + sums.size()) * (1 + variables);
    if (variables > kMaxVariables) throw past_limit("variables", kMaxVariables);
    if (points_.parts().size() == kMaxSmtParts)
      throw past_limit("parts once the formula is multiplied out", kMaxSmtParts);
    if (entries_ > kMaxSmtEntries)
      throw past_limit("entries once the formula is multiplied out", kMaxSmtEntries);
    ConstraintMatrix part(dim_columns_.size(), local_columns.size());
    const auto row_of = [&](const Sum& sum, int sign, const Integer& bound) {
      ConstraintMatrix::Row row(1 + variables);
      row[0] = -sign * bound;
      for (const auto& [node, factor] : sum)
        row[(dim_columns_.contains(node) ? dim_columns_ : local_columns).at(node)] = sign * factor;
      return row;
    };
    for (const bool wants_equalities : {true, false}) {
      for (const Sum* sum : sums) {
        const auto& [lowest, highest] = bounds_.at(sum);
        if ((lowest == highest) != wants_equalities) continue;
        if (lowest) part.add(row_of(*sum, 1, *lowest), wants_equalities);
        if (highest && !wants_equalities) part.add_inequality(row_of(*sum, -1, *highest));
      }
    }
    points_.add_part(std::move(part));
  }

  const Formulas& formulas_;
  Set points_;
  std::map<Node, std::size_t> dim_columns_;
  /// By node: 1 if it is assumed, and -1 if its negation is.
  std::vector<int> signs_;
  std::unordered_map<const Sum*, Bounds> bounds_;
  std::vector<Formula> disjunctions_;
  std::vector<Change> trail_;
  std::size_t steps_ = 0;
  std::size_t entries_ = 0;
};

Set Formulas::to_set(Formula formula, std::span<const Variable> dims) const {
  if (dims.size() > kMaxVariables) throw past_limit("variables", kMaxVariables);
  return Expansion(*this, dims).run(formula);
}

}  // namespace sdbm::harness
