#pragma once

#include <map>
#include <span>
#include <vector>

#include "sdbm/set.h"

namespace sdbm::harness {

/// Boolean combinations of linear constraints, whose equal parts are kept once. Each function
/// throws InputError past a limit.
class Formulas {
 public:
  /// A node's number, negative for its negation.
  using Formula = std::ptrdiff_t;
  static constexpr Formula kTrue = 1;
  static constexpr Formula kFalse = -kTrue;

  Variable add_variable();
  /// Makes the variable a local that has just one value, which the formula gives. Only the parts
  /// that use it get that.
  void define(Variable local, Formula definition);

  Formula at_most(const Linear& a, const Linear& b);
  Formula equal(const Linear& a, const Linear& b) { return all_of({at_most(a, b), at_most(b, a)}); }
  Formula all_of(std::vector<Formula> parts);
  Formula any_of(std::vector<Formula> parts);
  Formula choice(Formula condition, Formula chosen, Formula otherwise) {
    return any_of({all_of({condition, chosen}), all_of({-condition, otherwise})});
  }

  /// Multiplies it out. It drops only the parts that contradict themselves word for word, or by two
  /// bounds on one sum, and leaves the deciding to a backend.
  Set to_set(Formula formula, std::span<const Variable> dims) const;

 private:
  class Expansion;

  /// Without a common factor, and the first factor is positive.
  using Sum = std::map<Node, Integer>;
  /// `sum <= bound`, or else the conjunction of the parts.
  struct Entry {
    const Sum* sum = nullptr;
    Integer bound = 0;
    std::vector<Formula> parts = {};
  };

  Formula add(Entry entry);

  std::vector<Entry> entries_ = std::vector<Entry>(kTrue + 1);
  std::map<Sum, std::map<Integer, Formula>> atoms_;
  std::map<std::vector<Formula>, Formula> conjunctions_;
  /// By node.
  std::vector<Formula> definitions_ = {kTrue};
};

}  // namespace sdbm::harness
