#pragma once

#include "domain/tighten/row_walk.h"

namespace sdbm::detail {

/// What RowWalk finds, for small strides with a long period, and a variable with many values.
///
/// With the strides 7, 11 and 13, the greatest point for `x_from = v` depends only on v modulo
/// 1001. This chooses v modulo 7, then modulo 77, and so on. Until a stride has its residue, its
/// variables are not rounded, which can only raise the point. So a choice is dropped as soon as
/// that point beats no difference that has been seen.
template <class T>
class ResidueSearch {
 public:
  using Open = typename RowWalk<T>::Open;

  static bool suits(const Block<T>& block, const StridedPlaces<T>& strided, Node from,
                    const Upper<T>& period) {
    constexpr int kLargestStride = 256;
    constexpr int kLongStretch = 10'000;
    return period.is_finite() && *period >= kLongStretch &&
           block.strides(strided.places().back()).declared <= kLargestStride &&
           !is_sum_below(block.at(kZero, from), block.at(from, kZero), kLongStretch);
  }

  /// May throw Exhausted.
  void run(const Block<T>& block, const StridedPlaces<T>& strided, Node from,
           std::span<const Node> doubtful) {
    block_ = &block;
    from_ = from;
    places_.clear();
    for (const Node place : strided.places()) {
      if (block.at(from, place).is_finite()) places_.push_back(place);
    }
    std::ranges::stable_sort(places_, std::less(), [&](Node place) {
      return block.at(from, place) + block.at(place, from);
    });
    open_.clear();
    for (const Node to : doubtful) open_.push_back({to, 0});
    first_value_.reset();
    const ProgressionOf<T> known = block.strides(from).values;
    stride_ = 0;
    gaps_.assign({block.row(from), block.size()});
    if (settle(known, 0)) branch(known, 0);
  }

  std::span<const Open> loose_bounds() const { return open_.view(); }
  ProgressionOf<T> values() const { return ProgressionOf<T>::through(*first_value_, stride_); }

 private:
  struct Choice {
    ProgressionOf<T> values;
    std::size_t gaps;
    T score;
  };

  const T& stride_of(Node place) const { return block_->strides(place).declared; }

  /// Rounds the gaps to `x_from`, which start at `at`. False if the class has no point.
  bool settle(const ProgressionOf<T>& values, std::size_t at) {
    Upper<T>* gaps = &gaps_[at];
    for (bool moved = true; std::exchange(moved, false);) {
      for (const Node place : places_) {
        if (!divides(stride_of(place), values.stride)) continue;
        const T value = values.residue + *gaps[place];
        const T rounded = block_->strides(place).declared_class().round_down(value);
        if (rounded == value) continue;
        meter.charge(1 + block_->size() / 8);
        relax<T>(gaps, rounded - values.residue, block_->row(place), block_->size());
        if (is_negative(gaps[from_])) return false;
        moved = true;
      }
    }
    return true;
  }

  bool is_promising(const ProgressionOf<T>& choice, std::size_t at) const {
    if (!first_value_ || !values().includes(choice)) return true;
    return std::ranges::any_of(open_,
                               [&](const Open& open) { return *gaps_[at + open.to] > open.best; });
  }

  void branch(const ProgressionOf<T>& values, std::size_t at) {
    const Node* next = std::ranges::find_if(
        places_, [&](Node place) { return !divides(stride_of(place), values.stride); });
    if (next == places_.end()) return note_points(values, at);
    const std::size_t size = block_->size();
    const std::size_t top = gaps_.size();
    MeteredVector<Choice> choices;
    ProgressionOf<T> finer = {checked_lcm(values.stride, stride_of(*next)), values.residue};
    for (; finer.residue < finer.stride; finer.residue += values.stride) {
      if (lowest_of(finer) && block_->at(kZero, from_) < Upper<T>(*lowest_of(finer))) continue;
      Choice choice = {finer, gaps_.size(), 0};
      gaps_.resize(choice.gaps + size);
      std::copy_n(&gaps_[at], size, &gaps_[choice.gaps]);
      if (!settle(finer, choice.gaps) || !is_promising(finer, choice.gaps)) {
        gaps_.resize(choice.gaps);
        continue;
      }
      for (const Open& open : open_)
        choice.score = checked_add(choice.score, *gaps_[choice.gaps + open.to]);
      choices.push_back(choice);
    }
    std::ranges::stable_sort(choices, std::greater(), &Choice::score);
    for (const Choice& choice : choices) {
      if (is_promising(choice.values, choice.gaps)) branch(choice.values, choice.gaps);
    }
    gaps_.resize(top);
  }

  /// None if `x_from` has no lower bound.
  std::optional<T> lowest_of(const ProgressionOf<T>& values) const {
    const Upper<T>& below = block_->at(from_, kZero);
    if (!below.is_finite()) return std::nullopt;
    return values.round_down(values.stride - 1 - *below);
  }

  /// Each value of the class has a point with these gaps, but for the constant upper bounds. So the
  /// lowest value has the widest.
  void note_points(const ProgressionOf<T>& values, std::size_t at) {
    const std::optional<T> lowest = lowest_of(values);
    const T value = lowest.value_or(values.residue);
    const bool is_first = !first_value_;
    if (is_first) first_value_ = value;
    stride_ = gcd(stride_, value - *first_value_);
    if (!lowest || !(block_->at(kZero, from_) < Upper<T>(value + values.stride)))
      stride_ = gcd(stride_, values.stride);
    std::size_t kept = 0;
    for (const auto& [to, best] : open_) {
      T gap = *gaps_[at + to];
      if (lowest) gap = *std::min(Upper<T>(gap), block_->at(kZero, to) + Upper<T>(-value));
      if (!is_first) gap = std::max(best, gap);
      if (gap < *block_->at(from_, to)) open_[kept++] = {to, gap};
    }
    open_.resize(kept);
  }

  const Block<T>* block_ = nullptr;
  Node from_ = kZero;
  Buffer<Node> places_;    ///< The strided ones that `from_` bounds, the nearest first.
  Buffer<Upper<T>> gaps_;  ///< A stack of rows: each place's bound, less `x_from`.
  Buffer<Open> open_;
  std::optional<T> first_value_;
  T stride_ = 0;
};

}  // namespace sdbm::detail
