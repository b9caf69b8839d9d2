#pragma once

#include "domain/blocks/product.h"
#include "domain/blocks/runs.h"
#include "model/buffer.h"

// From a product to one matrix over some of its variables. A list of nodes starts with kZero, and
// may have the others in any order and more than once. Everything here throws Overflow if T is too
// narrow.

namespace sdbm::detail {

/// The block of T that has exactly these nodes, if there is one.
template <class T>
const Block<T>* block_with(const Product& product, std::span<const Node> nodes) {
  const AnyBlock* block = product.block_of(nodes.back());
  if (block == nullptr || block->is_wide() == kIsWord<T> || !block->has_nodes(nodes))
    return nullptr;
  return &block->as<T>();
}

/// The table's entries for some nodes, a row at a time. It reads like a Block, but needs no matrix.
template <class T>
class TableRows {
 public:
  void assign(const Product& product, std::span<const Node> nodes) {
    product_ = &product;
    nodes_ = nodes;
    whole_ = block_with<T>(product, nodes);
    if (whole_ != nullptr) return;
    members_.resize(nodes.size());
    above_.resize(nodes.size());
    row_.resize(nodes.size());
    first_.resize(product.dims() + 1);
    for (Node place = 0; place < nodes.size(); ++place) {
      const Node node = nodes[place];
      Ends<T> ends = product.ends<T>(node);
      if (!ends.above.has_room() || !ends.below.has_room()) throw_overflow();
      above_[place] = std::move(ends.above);
      members_[place] = {std::move(ends.below), product.leader_of(node), product.place_of(node)};
      first_[members_[place].leader] = kZero;
    }
    for (Node place = 1; place < nodes.size(); ++place) {
      members_[place].next = std::exchange(first_[members_[place].leader], place);
    }
  }

  Node size() const { return static_cast<Node>(nodes_.size()); }
  static Node rows_per_run() { return 1; }
  Strides<T> strides(Node place) const { return product_->strides<T>(nodes_[place]); }

  void write_row(Node from, Upper<T>* row) const {
    if (whole_ != nullptr) return void(std::copy_n(whole_->row(from), size(), row));
    const Member* members = members_.data();
    add_to_each(members[from].below, above_.data(), nodes_.size(), row);
    const auto write_own_block = [&](const auto& entry) {
      for (Node to = first_[members[from].leader]; to != kZero; to = members[to].next) {
        row[to] = entry(members[to].place_at_home);
      }
    };
    const AnyBlock* home = product_->block_of(nodes_[from]);
    if (home == nullptr) return write_own_block([](Node) { return T(0); });
    home->visit([&](const auto& block) {
      const auto* entries = block.row(members[from].place_at_home);
      write_own_block([&](Node place) { return narrow_cast<T>(entries[place]); });
    });
  }
  /// Valid until the next call.
  const Upper<T>* row(Node from) const {
    if (whole_ != nullptr) return whole_->row(from);
    write_row(from, row_.data());
    return row_.data();
  }

 private:
  struct Member {
    Upper<T> below;
    Node leader;
    Node place_at_home;
    Node next = kZero;  ///< Another place with the same leader.
  };

  const Product* product_ = nullptr;
  std::span<const Node> nodes_;
  const Block<T>* whole_ = nullptr;  ///< If the nodes are those of one block, nothing else is set.
  Buffer<Member> members_;
  Buffer<Upper<T>> above_;
  Buffer<Node> first_;  ///< By leader, the place at which its members' list starts.
  mutable Buffer<Upper<T>> row_;
};

template <class T>
Draft<T> gather(const Product& product, std::span<const Node> nodes) {
  if (const Block<T>* same = block_with<T>(product, nodes)) return same->copy();
  Draft<T> block = Block<T>::make(nodes);
  const Borrowed<TableRows<T>> rows;
  rows->assign(product, nodes);
  for (Node place = 0; place < block->size(); ++place) {
    block->strides(place) = rows->strides(place);
    rows->write_row(place, block->row(place));
  }
  return block;
}

/// Whether every bound and class of `inner` is at least as tight. Each is a Block or TableRows over
/// the same nodes. If `inner` is normal, this is inclusion.
template <class Inner, class Outer>
bool lies_within(const Inner& inner, const Outer& outer) {
  const Node size = inner.size();
  const Node rows = std::min(inner.rows_per_run(), outer.rows_per_run());
  for (Node from = 0; from < size; from += rows) {
    if (is_any_below(outer.row(from), inner.row(from), std::size_t{rows} * size)) return false;
  }
  for (Node place = 1; place < size; ++place) {
    if (!outer.strides(place).values.includes(inner.strides(place).values)) return false;
  }
  return true;
}

}  // namespace sdbm::detail
