#pragma once

#include "domain/tighten/rounding.h"
#include "solve/context.h"

namespace sdbm::detail {

/// The greatest point of a path-closed block below some ceilings. Points are closed under the
/// pointwise maximum, so there is one if there is any point, and it maximizes every `x - y` for the
/// value that it gives y. The zero stays in place, so the lcm of the strides plays no part.
template <class T>
class GreatestPoint {
 public:
  /// Sets what the calls up to the next one may cost.
  void start(const Block<T>& block, const StridedPlaces<T>& strided) {
    // Harmonic blocks have the solver to fall back on at polynomial cost; others may have nothing.
    const std::uint64_t count = strided.places().size();
    block_ = &block;
    strided_ = strided.places();
    moves_left_ = strided.is_harmonic() ? 32 * (count + 1) : 64 * count * count * count;
    free_moves_ = strided.is_harmonic() ? moves_left_ : 2 * (count + 1);
  }

  /// Leaves no ceiling, or only the block's own upper bounds.
  void lift(bool to_upper_bounds) {
    if (to_upper_bounds) {
      values_.assign({block_->row(kZero), block_->size()});
    } else {
      values_.assign(block_->size(), Upper<T>::none());
    }
  }

  /// Adds a ceiling. False, here and below, if that was more work than is allowed.
  bool lower(Node place, const T& value) {
    if (moves_left_ == 0) return false;
    --moves_left_;
    if (free_moves_ > 0) {
      --free_moves_;
    } else if (!meter.spend(1 + block_->size() / 4, value)) {
      return false;
    }
    relax<T>(values_.data(), value, block_->row(place), block_->size());
    return true;
  }

  /// Rounds until the values are a point, or until is_contradictory().
  bool settle() {
    for (bool moved = true; std::exchange(moved, false) && !is_contradictory();) {
      for (std::size_t rank = strided_.size(); rank-- > 0;) {
        const Node place = strided_[rank];
        if (!values_[place].is_finite()) continue;
        const T rounded = block_->strides(place).declared_class().round_down(*values_[place]);
        if (rounded == *values_[place]) continue;
        if (!lower(place, rounded)) return false;
        moved = true;
      }
    }
    return true;
  }

  bool is_contradictory() const { return is_negative(values_[kZero]); }
  /// None for a place that no ceiling bounds.
  const Upper<T>& operator[](Node place) const { return values_[place]; }

 private:
  const Block<T>* block_ = nullptr;
  std::span<const Node> strided_;
  std::uint64_t moves_left_ = 0;
  std::uint64_t free_moves_ = 0;
  Buffer<Upper<T>> values_;
};

}  // namespace sdbm::detail
