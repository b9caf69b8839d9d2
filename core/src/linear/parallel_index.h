#pragma once

#include <array>

#include "linear/row_store.h"

namespace sdbm::detail {

/// Finds, among the rows of a list, those that have the terms of another row or their negation.
template <class T>
class ParallelIndex {
 public:
  using Place = std::uint32_t;
  static constexpr Place kNone = ~Place{0};

  /// The places in the list of the rows with one direction, which are the caller's to keep.
  struct Direction {
    /// Of the row whose first coefficient has this sign.
    Place& place(bool rises) { return places[rises ? 0 : 1]; }

    std::uint32_t stamp = 0;
    std::uint32_t begin = 0;  ///< With `size`, the terms of one of them.
    std::uint32_t size = 0;
    std::array<Place, 2> places = {};
  };

  /// Takes no time, unless there are more rows than ever before.
  void reset(std::size_t expected_rows) {
    const std::size_t slots = std::bit_ceil(4 * expected_rows + 4);
    if (++stamp_ == 0 || slots > slots_.size()) {
      slots_.assign(std::max(slots, slots_.size()), {});
      stamp_ = 1;
    }
    mask_ = slots - 1;
    count_ = 0;
  }

  /// A new direction has no places. The reference holds until the next call. The row has terms,
  /// which must stay as they are.
  Direction& find(const RowStore<T>& store, const LinearRow<T>& row) {
    if (2 * count_ > mask_) [[unlikely]]
      grow(store);
    for (std::size_t at = store.hash(row) >> 40;; ++at) {
      Direction& slot = slots_[at & mask_];
      if (slot.stamp != stamp_) {
        ++count_;
        return slot = {stamp_, row.begin, row.size, {kNone, kNone}};
      }
      const LinearRow<T> known = {slot.begin, slot.size, row.signature};
      if (slot.size == row.size &&
          store.is_parallel(known, row, rises(store, known) == rises(store, row) ? 1 : -1)) {
        return slot;
      }
    }
  }

  static bool rises(const RowStore<T>& store, const LinearRow<T>& row) {
    return store.terms(row)[0].coefficient > 0;
  }

 private:
  [[gnu::noinline]] void grow(const RowStore<T>& store) {
    MeteredVector<Direction> known;
    std::copy_if(slots_.begin(), slots_.begin() + mask_ + 1, std::back_inserter(known),
                 [this](const Direction& slot) { return slot.stamp == stamp_; });
    reset(2 * count_);
    for (const Direction& each : known) find(store, {each.begin, each.size}).places = each.places;
  }

  Buffer<Direction> slots_{1024};
  std::size_t mask_ = 0;
  std::size_t count_ = 0;
  std::uint32_t stamp_ = 0;
};

}  // namespace sdbm::detail
