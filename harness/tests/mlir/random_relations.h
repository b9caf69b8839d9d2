#pragma once

#include <mlir/Analysis/Presburger/IntegerRelation.h>

#include <random>

class RandomRelations {
 public:
  explicit RandomRelations(std::uint64_t seed) : engine_(seed) {}

  int between(int low, int high) { return low + static_cast<int>(engine_() % (high - low + 1)); }

  /// Sparse rows with small factors. With a `box`, each variable lies within it of zero.
  mlir::presburger::IntegerRelation next(const mlir::presburger::PresburgerSpace& space, int rows,
                                         int box = 0) {
    mlir::presburger::IntegerRelation set(space);
    const int largest = between(1, 4);
    const int most_terms = between(2, 4);
    for (int index = 0; index < rows; ++index) {
      std::vector<std::int64_t> row(set.getNumCols());
      for (int terms = between(0, most_terms); terms > 0 && row.size() > 1; --terms)
        row[engine_() % set.getNumVars()] = between(-largest, largest);
      const bool is_constant = std::ranges::count(row, 0) == std::ssize(row);
      if (between(0, 4) == 0) {
        row.back() = is_constant && between(0, 9) > 0 ? 0 : between(-3, 3);
        set.addEquality(row);
      } else {
        row.back() = between(is_constant ? -1 : -3, 9);
        set.addInequality(row);
      }
    }
    for (unsigned place = 0; box > 0 && place < set.getNumVars(); ++place) {
      set.addBound(mlir::presburger::BoundType::LB, place, -box);
      set.addBound(mlir::presburger::BoundType::UB, place, box);
    }
    return set;
  }

 private:
  std::mt19937_64 engine_;
};
