#include "domain/tighten/tighten.h"
#include "model/buffer.h"
#include "number/stride_chain.h"

namespace sdbm::detail {
namespace {

template <class T>
struct TrueStrides : Buffer<T> {};

template <class T>
bool true_strides_are_harmonic(const Block<T>& block) {
  const Borrowed<TrueStrides<T>> strides;
  strides->clear();
  for (Node place = 1; place < block.size(); ++place) {
    strides->push_back(block.strides(place).values.stride);
  }
  return sort_into_chain(strides->begin(), strides->end());
}

/// The normal form of the bounds with only the declared strides, or null if that is not cheap.
template <class T>
Draft<T> with_declared_strides(const Block<T>& block, Context& context) {
  Draft<T> relaxed = block.copy();
  for (Node place = 1; place < block.size(); ++place) {
    Strides<T>& strides = relaxed->strides(place);
    strides.values = ProgressionOf<T>::through(strides.values.residue, strides.declared);
  }
  const bool is_normal =
      meter.within(kBriefBudget, [&] { return try_to_tighten(*relaxed, context); });
  return is_normal ? std::move(relaxed) : nullptr;
}

}  // namespace

template <class T>
void redeclare_strides(Block<T>& block, Context& context) {
  const auto is_weaker = [&](Node place) {
    return block.strides(place).declared < block.strides(place).values.stride;
  };
  Node first = 1;
  while (first < block.size() && !is_weaker(first)) ++first;
  if (first == block.size()) return;
  const Draft<T> relaxed =
      true_strides_are_harmonic(block) ? nullptr : with_declared_strides(block, context);
  for (Node place = first; place < block.size(); ++place) {
    Strides<T>& strides = block.strides(place);
    const bool follows = relaxed && strides.values.includes(relaxed->strides(place).values);
    if (is_weaker(place) && !follows) strides.declared = strides.values.stride;
  }
}

template void redeclare_strides(Block<Word>&, Context&);
template void redeclare_strides(Block<Integer>&, Context&);

}  // namespace sdbm::detail
