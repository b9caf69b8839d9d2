#pragma once

#include "domain/tighten/greatest_point.h"

namespace sdbm::detail {

/// The tight bounds on every `x_to - x_from`, and the true stride of `x_from`, from the greatest
/// points for the values of `x_from`. The block has a point, and its constant bounds are tight.
///
/// Subtracting the period from every variable keeps all differences, so only the lowest period's
/// worth of values counts. The walk ends sooner once every bound is attained and two values are
/// as close as they can be, which as a rule takes two or three points.
template <class T>
class RowWalk {
 public:
  /// A bound that no point has attained yet.
  struct Open {
    Node to;
    T best;
  };

  /// The variable has two values or more. `period` is none if it is too large to matter. False if
  /// the walk was too long.
  bool run(const Block<T>& block, const StridedPlaces<T>& strided, Node from,
           std::span<const Node> doubtful, const Upper<T>& period) {
    block_ = &block;
    from_ = from;
    point_.start(block, strided);
    const ProgressionOf<T>& known = block.strides(from).values;
    const T lowest = is_bounded() ? -*block.at(from, kZero) : known.residue;
    Upper<T> last = Upper<T>(lowest) + period;
    if (is_bounded()) last = std::min(last, block.at(kZero, from));

    point_.lift(is_bounded());
    if (!point_.lower(from, lowest) || !point_.settle()) return false;
    first_value_ = *point_[from];
    stride_ = 0;
    open_.clear();
    for (const Node to : doubtful) open_.push_back({to, *point_[to] - first_value_});
    note();

    // Ever longer stretches, each from its top, so that a step skips all the values that have no
    // point.
    T covered = lowest;
    for (T length = known.stride; !is_done() && Upper<T>(covered) < last;
         length = checked_mul(length, T(4))) {
      const T top = *std::min(last, Upper<T>(checked_add(covered, length)));
      if (!descend(top, covered)) return false;
      covered = top;
      // A few well-chosen values are worth a try only where there are more left than that.
      const T guesses = checked_mul(known.stride, T(strided.places().size()));
      const bool is_early =
          length == known.stride && Upper<T>(checked_add(covered, guesses)) < last;
      if (is_early && !try_aligned_values(strided.places(), covered, last)) return false;
    }
    return true;
  }

  /// The bounds that are not attained, each with the one that is.
  std::span<const Open> loose_bounds() const { return open_.view(); }
  ProgressionOf<T> values() const { return ProgressionOf<T>::through(first_value_, stride_); }

 private:
  bool is_bounded() const { return block_->at(from_, kZero).is_finite(); }
  bool is_done() const { return open_.empty() && stride_ == block_->strides(from_).values.stride; }

  /// Visits the values from `top` down to just above `bottom`.
  bool descend(T top, const T& bottom) {
    point_.lift(is_bounded());
    while (top > bottom && !is_done()) {
      if (!point_.lower(from_, top) || !point_.settle()) return false;
      note();
      top = *point_[from_] - block_->strides(from_).values.stride;
    }
    return true;
  }

  /// Visits the next value from which no strided place needs rounding, or as few as possible, and
  /// then that for each place alone.
  bool try_aligned_values(std::span<const Node> strided, const T& covered, const Upper<T>& last) {
    const auto next_in = [&](const ProgressionOf<T>& values) {
      return values.round_down(covered) + values.stride;
    };
    const auto align = [&](ProgressionOf<T>& values, Node place) {
      const Upper<T>& bound = block_->at(from_, place);
      const Strides<T>& target = block_->strides(place);
      if (open_.empty() || place == from_ || !bound.is_finite()) return false;
      if (kIsWord<T> && values.stride > floor_div(T(kNarrowLimit / 4), target.declared)) {
        if (!divides(values.stride, target.declared)) return false;
      }
      const auto both = common_class<T>(values, {target.declared, target.values.residue - *bound});
      if (!both || last < Upper<T>(next_in(*both))) return false;
      values = *both;
      return true;
    };
    const auto visit = [&](const ProgressionOf<T>& values) {
      return descend(next_in(values), next_in(values) - 1);
    };
    ProgressionOf<T> for_all = block_->strides(from_).values;
    const auto aligned =
        std::ranges::count_if(strided, [&](Node place) { return align(for_all, place); });
    if (aligned > 1 && !visit(for_all)) return false;
    return std::ranges::all_of(strided, [&](Node place) {
      ProgressionOf<T> for_one = block_->strides(from_).values;
      return !align(for_one, place) || visit(for_one);
    });
  }

  void note() {
    const T& value = *point_[from_];
    stride_ = gcd(stride_, value - first_value_);
    std::size_t kept = 0;
    for (const Open& open : open_) {
      T best = std::max<T>(open.best, *point_[open.to] - value);
      if (best < *block_->at(from_, open.to)) open_[kept++] = {open.to, std::move(best)};
    }
    open_.resize(kept);
  }

  const Block<T>* block_ = nullptr;
  Node from_ = kZero;
  GreatestPoint<T> point_;
  Buffer<Open> open_;
  T first_value_ = 0;
  T stride_ = 0;  ///< The gcd of the distances from the first value.
};

}  // namespace sdbm::detail
