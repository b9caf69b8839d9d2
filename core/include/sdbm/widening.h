#pragma once

#include <cstddef>
#include <vector>

#include "sdbm/normal_form.h"

// Closing a widened table brings back bounds that widening dropped, and the chain then need not
// end. So a chain is an object: its value can be read, and no operation puts another in its place.
//
//     Widening head(entry, {0, 1024});
//     while (head.widen(join(entry, body(normalize(head.system()).value())))) {}
//     Narrowing back(head);
//     while (back.narrow(join(entry, body(normalize(back.system()).value())))) {}

namespace sdbm {

/// An ascending chain. Each bound changes at most once per threshold and sign and once more, and
/// each stride only to a divisor.
class Widening {
 public:
  /// A bound that grows stops at the next threshold, if there is one: a variable's at the value
  /// itself, a difference's at the value or its negation.
  explicit Widening(const NormalForm& start, std::vector<Integer> thresholds = {});

  /// Grows to hold `next` too, and says whether anything changed. Throws Error for different
  /// dimensions. O(n²).
  bool widen(const NormalForm& next);

  const BoundTable& table() const { return table_; }
  /// The same set, without strides that only make it harder to solve.
  System system() const;

 private:
  friend class Narrowing;

  BoundTable table_;
  std::vector<Integer> declared_stride_;
  std::vector<Integer> thresholds_;
};

/// A descending chain. It improves only a bound that is missing or at a threshold, and only a
/// stride of 1, since strides could grow for ever.
class Narrowing {
 public:
  explicit Narrowing(const Widening& widened);
  explicit Narrowing(const NormalForm& start, std::vector<Integer> thresholds = {});

  /// Shrinks, but keeps every point that is also in `next`, and says whether anything changed.
  /// Throws Error for different dimensions. O(n²).
  bool narrow(const NormalForm& next);

  const BoundTable& table() const { return chain_.table(); }
  System system() const { return chain_.system(); }

 private:
  Widening chain_;
};

}  // namespace sdbm
