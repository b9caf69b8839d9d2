// Min-plus updates of a bound matrix. Included once per target by kernels.cpp, so the guard
// toggles.
#if defined(SDBM_VECTOR_RELAX_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef SDBM_VECTOR_RELAX_INL_H
#undef SDBM_VECTOR_RELAX_INL_H
#else
#define SDBM_VECTOR_RELAX_INL_H
#endif

#include <hwy/highway.h>

#include <array>

#include "vector/kernels.h"

HWY_BEFORE_NAMESPACE();
namespace sdbm::detail::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// One vector of the pivot row, rounded. Lanes past the pivot and infinite ones become exactly
/// infinite, so that infinity does not drift down from one pivot to the next.
template <class Tag, class Lane = hn::TFromD<Tag>>
HWY_INLINE hn::Vec<Tag> load_pivot(Tag tag, const Lane* from, std::size_t remaining, Lane mask) {
  const auto bounds = hn::Load(tag, from);
  const auto finite = hn::Lt(bounds, hn::Set(tag, static_cast<Lane>(kLargestFinite<Lane> + 1)));
  const auto active = hn::FirstN(tag, std::min(remaining, hn::Lanes(tag)));
  return hn::IfThenElse(hn::And(finite, active), hn::And(bounds, hn::Set(tag, mask)),
                        hn::Set(tag, kInfinity<Lane>));
}

template <class Tag, class Lane = hn::TFromD<Tag>>
HWY_INLINE void lower_to(Tag tag, Lane* to, hn::Vec<Tag> bounds) {
  hn::Store(hn::Min(hn::Load(tag, to), bounds), tag, to);
}

template <class Lane>
void relax_pivot(Lane* m, std::size_t width, std::size_t first, std::size_t k, Lane mask,
                 Lane* spare) {
  const hn::ScalableTag<Lane> tag;
  const std::size_t lanes = hn::Lanes(tag);
  Lane* const pivot = m + k * width;

  // On short rows, skipping the infinite ones costs more in mispredicted branches than it saves.
  if (k <= 2 * lanes) {
    for (std::size_t j = 0; j < k; j += lanes) {
      const auto out_of_pivot = load_pivot(tag, pivot + j, k - j, mask);
      for (Lane* row = m + first * width; row != pivot; row += width) {
        lower_to(tag, row + j, hn::Add(hn::Set(tag, row[k]), out_of_pivot));
      }
    }
    return;
  }

  for (std::size_t j = 0; j < k; j += lanes) {
    hn::Store(load_pivot(tag, pivot + j, k - j, mask), tag, spare + j);
  }
  for (Lane* row = m + first * width; row != pivot; row += width) {
    if (row[k] > kLargestFinite<Lane>) continue;
    const auto into_pivot = hn::Set(tag, row[k]);
    for (std::size_t j = 0; j < k; j += lanes) {
      lower_to(tag, row + j, hn::Add(into_pivot, hn::Load(tag, spare + j)));
    }
  }
}

/// Relaxes the rows before `k` through the pivots `k + kPivotBlock - 1` down to `k`, reading and
/// writing each row once. The pivots' own rows must be final and rounded.
template <class Lane>
void relax_block(Lane* m, std::size_t width, std::size_t k, Lane* spare) {
  const hn::ScalableTag<Lane> tag;
  const std::size_t lanes = hn::Lanes(tag);
  const Lane* const pivots = m + k * width;
  for (std::size_t p = 0; p < kPivotBlock; ++p) {
    for (std::size_t j = 0; j < k; j += lanes) {
      hn::Store(load_pivot(tag, pivots + p * width + j, k - j, Lane{-1}), tag,
                spare + p * width + j);
    }
  }
  for (Lane* row = m; row != pivots; row += width) {
    std::array<Lane, kPivotBlock> into = {};
    bool reaches_a_pivot = false;
    for (std::size_t p = kPivotBlock; p-- > 0;) {
      const bool finite = row[k + p] <= kLargestFinite<Lane>;
      into[p] = finite ? row[k + p] : kInfinity<Lane>;
      reaches_a_pivot |= finite;
      for (std::size_t q = 0; q < p && finite; ++q) {
        const Lane onward = pivots[p * width + k + q];
        if (onward <= kLargestFinite<Lane>)
          row[k + q] = std::min<Lane>(row[k + q], into[p] + onward);
      }
    }
    if (!reaches_a_pivot) continue;
    for (std::size_t j = 0; j < k; j += lanes) {
      auto bounds = hn::Load(tag, row + j);
      for (std::size_t p = 0; p < kPivotBlock; ++p) {
        bounds =
            hn::Min(bounds, hn::Add(hn::Set(tag, into[p]), hn::Load(tag, spare + p * width + j)));
      }
      hn::Store(bounds, tag, row + j);
    }
  }
}

inline void relax_row(Word* to, const Word* from, Word offset, std::size_t width) {
  const hn::ScalableTag<Word> tag;
  for (std::size_t j = 0; j < width; j += hn::Lanes(tag)) {
    const auto bounds = hn::Load(tag, from + j);
    const auto infinite = hn::Gt(bounds, hn::Set(tag, kLargestFinite<Word>));
    lower_to(tag, to + j, hn::IfThenElse(infinite, bounds, hn::Add(bounds, hn::Set(tag, offset))));
  }
}

}  // namespace sdbm::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
