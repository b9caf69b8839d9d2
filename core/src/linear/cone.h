#pragma once

#include <span>

#include "number/arithmetic.h"
#include "number/meter.h"

namespace sdbm::detail {

/// The lines and extreme rays of a cone, while it is cut by one plane after another: the double
/// description method (Motzkin and others, 1953).
///
///     the plane        lines          rays
///                      (1 0) (0 1)
///     x >= 0           (0 1)          (1 0)
///     y - x >= 0                      (1 1) (0 1)
///     3x - y >= 0                     (1 1) (1 3)
template <class T>
class Cone {
 public:
  using Vector = MeteredVector<T>;
  struct Ray {
    Vector direction;
    /// A bit for each plane that it lies on.
    MeteredVector<std::uint64_t> planes;
  };

  /// The whole space, which at most so many planes will cut.
  Cone(std::size_t dims, std::size_t planes);

  /// Keeps the points whose product with the normal is zero, or at least zero.
  void cut(std::span<const T> normal, bool is_equality);

  const MeteredVector<Vector>& lines() const { return lines_; }
  const MeteredVector<Ray>& rays() const { return rays_; }

 private:
  bool cut_a_line(std::span<const T> normal, bool is_equality);
  void cut_rays(std::span<const T> normal, bool is_equality);
  bool are_adjacent(const Ray& a, const Ray& b, MeteredVector<std::uint64_t>& shared) const;
  void note_plane(MeteredVector<std::uint64_t>& planes) const {
    planes[cuts_ / 64] |= std::uint64_t{1} << (cuts_ % 64);
  }

  MeteredVector<Vector> lines_;
  MeteredVector<Ray> rays_;
  std::size_t cuts_ = 0;
  /// The bits of all earlier planes.
  MeteredVector<std::uint64_t> earlier_;
};

extern template class Cone<Word>;
extern template class Cone<Integer>;

}  // namespace sdbm::detail
