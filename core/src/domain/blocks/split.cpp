#include "domain/blocks/split.h"

#include <algorithm>
#include <numeric>

#include "model/buffer.h"

namespace sdbm::detail {
namespace {

struct PlaceOrder : Buffer<Node> {};

/// Whether their difference has a bound that their own bounds do not imply.
template <class T>
bool are_related(const Block<T>& block, Node a, Node b) {
  return is_below_sum(block.at(a, b), block.at(a, kZero), block.at(kZero, b)) ||
         is_below_sum(block.at(b, a), block.at(b, kZero), block.at(kZero, a));
}

/// True of most blocks that do not split, and quicker to tell.
template <class T>
bool is_plainly_connected(const Block<T>& block) {
  for (Node place = 2; place < block.size(); ++place) {
    if (!are_related(block, place - 1, place) && !are_related(block, 1, place)) return false;
  }
  return true;
}

template <class T>
bool is_narrow_at(const Block<T>& block, std::span<const Node> places) {
  return kIsWord<T> || std::all_of(places.begin(), places.end(), [&](Node from) {
           const auto& [stride, residue] = block.strides(from).values;
           return is_narrow(stride) && is_narrow(residue) &&
                  std::all_of(places.begin(), places.end(), [&](Node to) {
                    return !block.at(from, to).is_finite() || is_narrow(*block.at(from, to));
                  });
         });
}

}  // namespace

template <class T>
void split(Draft<T> block, Pieces& pieces) {
  const Node size = block->size();
  if (kIsWord<T> && size > 1 && is_plainly_connected(*block))
    return pieces.push_back(std::move(block));
  const Borrowed<PlaceOrder> order;
  order->resize(size);
  std::iota(order->begin(), order->end(), 0);
  for (Node first = 1, end = 2; first < size; first = end++) {
    // Draws the places that are related to those from `first` on into the range that ends at `end`.
    for (Node next = first; next < end && end < size; ++next) {
      for (Node other = end; other < size; ++other) {
        if (are_related(*block, (*order)[next], (*order)[other]))
          std::swap((*order)[other], (*order)[end++]);
      }
    }
    if (kIsWord<T> && end - first == size - 1) return pieces.push_back(std::move(block));
    (*order)[first - 1] = kZero;
    const std::span<Node> places(order->begin() + first - 1, order->begin() + end);
    std::sort(places.begin(), places.end());
    if (is_narrow_at(*block, places)) {
      pieces.push_back(part_of<Word>(*block, places));
    } else {
      pieces.push_back(part_of<Integer>(*block, places));
    }
  }
}

template void split(Draft<Word>, Pieces&);
template void split(Draft<Integer>, Pieces&);

SharedBlock free_block(Node node) {
  const Node nodes[] = {kZero, node};
  Draft<Word> block = Block<Word>::make(nodes);
  block->at(0, 0) = block->at(1, 1) = 0;
  block->at(0, 1) = block->at(1, 0) = Upper<Word>::none();
  return block;
}

SharedBlock renamed(const AnyBlock& block, std::span<const Node> names) {
  const std::span<const Node> nodes = block.nodes();
  if (std::all_of(nodes.begin(), nodes.end(), [&](Node node) { return names[node] == node; })) {
    return share(block);
  }
  std::vector<Node> places(block.size());
  std::iota(places.begin(), places.end(), 0);
  std::sort(places.begin(), places.end(),
            [&](Node a, Node b) { return names[nodes[a]] < names[nodes[b]]; });
  return block.visit([&]<class T>(const Block<T>& typed) -> SharedBlock {
    Draft<T> moved = part_of<T>(typed, places);
    for (Node& node : moved->nodes()) node = names[node];
    return moved;
  });
}

}  // namespace sdbm::detail
