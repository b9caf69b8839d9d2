#pragma once

#include "sets/region.h"

namespace sdbm::detail {

/// A part that has a point, with what it takes to compare it with others.
template <class T>
struct Candidate {
  /// None if the part is empty.
  static std::optional<Candidate> of(Workspace<T>& workspace, Part<T> part);

  Part<T> part;
  BorrowedRegion<T> region;
  Borrowed<Valuation<T>> point = {};
  Part<T> halves = {};  ///< Each equality as two rows.
  bool has_locals = false;
};

/// One part with exactly the points of both, if it finds one. Existentials count as variables like
/// any other, so it does better if the two share theirs.
///
/// It starts from the rows of each that also hold on the other, and checks that they add no point:
///
///     0 <= i <= 4   or   5 <= i <= n          i >= 0 holds on both, and nothing else
///     0 <= i <= 4   or   5 <= i <= 9          i >= 0 and i <= 9, which is the union
///
/// If they do add one, it tries again with rows that it has bent to hold on both.
template <class T>
std::optional<Part<T>> merge_two(Workspace<T>& workspace, const Candidate<T>& first,
                                 const Candidate<T>& second);

extern template struct Candidate<Word>;
extern template struct Candidate<Integer>;

}  // namespace sdbm::detail
