#pragma once

#include "sets/workspace.h"

namespace sdbm::detail {

/// An existential that is to be as small as it can be, or for `sign` -1 as large.
struct Unknown {
  Node variable;
  int sign = 1;
};

/// The dual simplex method with cuts, on rows whose constants are functions of the other variables
/// (Feautrier's parametric integer programming). It finds the lexicographically least integer
/// values of some unknowns.
///
/// Each line is `(rest + big·M + Σ cell·column) / denominator`. The columns are integers that are
/// never negative, and the current point has them all at zero. M is as large as need be and a
/// multiple of everything, and each unknown starts at -M. For the least y with `3y >= x`:
///
///     at first         y = -M + t           the constraint is -x - 3M + 3t
///     pivot()          y = (x + s) / 3      s is the constraint itself
///     cut()            s >= r               r is (-x) mod 3, since y is whole
///     pivot()          y = (x + r) / 3 + u  which is ceil(x / 3)
///
/// Whatever is done to it, no point comes before the current one. So wherever that is whole and
/// meets the constraints, it is the least. Which line to pivot on or to cut is the caller's choice.
template <class T>
class ParametricTableau {
 public:
  struct Line {
    T denominator = 1;
    T big = 0;
    LinearRow<T> rest = {};
  };

  /// The constraints are inequalities, and the unknowns are all of their existentials.
  void reset(Workspace<T>& workspace, std::span<const Unknown> unknowns,
             const Part<T>& constraints);
  void assign(const ParametricTableau& other);

  /// First `sign · unknown` for each, then the constraints, and then the cuts.
  std::span<const Line> lines() const { return lines_.view(); }

  /// Moves on until a constraint or a cut is zero. False if it can only fall.
  bool pivot(std::size_t line);
  /// Adds a line that no integer point breaks. It is negative wherever this unknown is not whole,
  /// and zero elsewhere. A `plain` cut is weaker, but a run of those is sure to end.
  void cut(std::size_t unknown, bool plain);

 private:
  T* cells(std::size_t line) { return &cells_[line * columns_]; }
  const T* cells(std::size_t line) const { return &cells_[line * columns_]; }
  T* add_line(const Line& line);
  bool comes_before(std::size_t column, const T& scale, std::size_t other,
                    const T& its_scale) const;
  void normalize(std::size_t line);
  T sharpest_multiple(std::size_t unknown) const;

  Workspace<T>* workspace_ = nullptr;
  std::size_t columns_ = 0;
  Buffer<Line> lines_{16};
  Buffer<T> cells_{16};
};

extern template class ParametricTableau<Word>;
extern template class ParametricTableau<Integer>;

}  // namespace sdbm::detail
