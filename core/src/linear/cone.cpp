#include "linear/cone.h"

namespace sdbm::detail {
namespace {

template <class T>
T product_of(std::span<const T> normal, const MeteredVector<T>& vector) {
  meter.charge(normal.size() / 2 + 1);
  T sum = 0;
  for (std::size_t k = 0; k < normal.size(); ++k)
    sum = checked_add(sum, checked_mul(normal[k], vector[k]));
  return sum;
}

/// `a·p + b·q`, in lowest terms.
template <class T>
MeteredVector<T> mixture(const T& a, MeteredVector<T> p, const T& b, const MeteredVector<T>& q) {
  meter.charge(p.size());
  T common = 0;
  for (std::size_t k = 0; k < p.size(); ++k) {
    p[k] = checked_add(checked_mul(a, p[k]), checked_mul(b, q[k]));
    if (common != 1) common = gcd(common, p[k]);
  }
  for (std::size_t k = 0; common > 1 && k < p.size(); ++k) p[k] = floor_div(p[k], common);
  return p;
}

}  // namespace

template <class T>
Cone<T>::Cone(std::size_t dims, std::size_t planes)
    : lines_(dims, Vector(dims)), earlier_(planes / 64 + 1) {
  for (std::size_t k = 0; k < dims; ++k) lines_[k][k] = 1;
}

template <class T>
void Cone<T>::cut(std::span<const T> normal, bool is_equality) {
  if (!cut_a_line(normal, is_equality)) cut_rays(normal, is_equality);
  note_plane(earlier_);
  ++cuts_;
}

/// If a line crosses the plane, all else slides along it into the plane, and half of it is left.
template <class T>
bool Cone<T>::cut_a_line(std::span<const T> normal, bool is_equality) {
  const auto crossing = std::ranges::find_if(
      lines_, [&](const Vector& line) { return product_of(normal, line) != 0; });
  if (crossing == lines_.end()) return false;
  Vector half = std::move(*crossing);
  lines_.erase(crossing);
  if (product_of(normal, half) < 0) std::ranges::transform(half, half.begin(), std::negate());
  const T height = product_of(normal, half);
  const auto slide = [&](Vector& vector) {
    const T own = product_of(normal, vector);
    if (own != 0) vector = mixture(height, std::move(vector), -own, half);
  };
  std::ranges::for_each(lines_, slide);
  for (Ray& ray : rays_) {
    slide(ray.direction);
    note_plane(ray.planes);
  }
  if (!is_equality) rays_.push_back({std::move(half), earlier_});
  return true;
}

/// They are if no third ray lies on all the planes that they share.
template <class T>
bool Cone<T>::are_adjacent(const Ray& a, const Ray& b, MeteredVector<std::uint64_t>& shared) const {
  meter.charge(shared.size());
  std::size_t count = 0;
  for (std::size_t k = 0; k < shared.size(); ++k)
    count += std::popcount(shared[k] = a.planes[k] & b.planes[k]);
  if (count + lines_.size() + 2 < a.direction.size()) return false;
  meter.charge(rays_.size() / 2);
  const auto covers = [](std::uint64_t needed, std::uint64_t own) { return (needed & ~own) == 0; };
  return std::ranges::none_of(rays_, [&](const Ray& other) {
    return &other != &a && &other != &b && std::ranges::equal(shared, other.planes, covers);
  });
}

template <class T>
void Cone<T>::cut_rays(std::span<const T> normal, bool is_equality) {
  Vector heights;
  for (const Ray& ray : rays_) heights.push_back(product_of(normal, ray.direction));
  MeteredVector<Ray> left;
  MeteredVector<std::uint64_t> shared(earlier_.size());
  for (std::size_t below = 0; below < rays_.size(); ++below) {
    for (std::size_t above = 0; heights[below] < 0 && above < rays_.size(); ++above) {
      if (heights[above] <= 0 || !are_adjacent(rays_[above], rays_[below], shared)) continue;
      left.push_back(
          {mixture(heights[above], rays_[below].direction, -heights[below], rays_[above].direction),
           shared});
      note_plane(left.back().planes);
    }
  }
  for (std::size_t k = 0; k < rays_.size(); ++k) {
    if (heights[k] == 0) note_plane(rays_[k].planes);
    if (heights[k] == 0 || (heights[k] > 0 && !is_equality)) left.push_back(std::move(rays_[k]));
  }
  rays_ = std::move(left);
}

template class Cone<Word>;
template class Cone<Integer>;

}  // namespace sdbm::detail
