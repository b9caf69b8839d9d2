#pragma once

#include "domain/blocks/gather.h"
#include "domain/blocks/groups.h"

namespace sdbm::detail {

/// The variables on which two products differ, in groups that are made of whole blocks of both.
class Differences {
 public:
  void assign(const Product& left, const Product& right) {
    left_ = &left;
    right_ = &right;
    aligned_.clear();
    groups_.reset(left.dims());
    for (Node node = 1; node <= left.dims(); ++node) {
      const AnyBlock* a = left.block_of(node);
      const AnyBlock* b = right.block_of(node);
      if (a == b) continue;
      if (left.leads(node) && right.leads(node) && a->has_nodes(b->nodes())) {
        if (!have_same_entries(*a, *b)) aligned_.push_back(node);
        continue;
      }
      if (left.leads(node)) groups_.add_block(left, node);
      if (right.leads(node)) groups_.add_block(right, node);
    }
  }

  std::size_t aligned_blocks() const { return aligned_.size(); }

  /// Gives the visitor each variable whose Ends differ, with those of the two products.
  template <class Visitor>
  void for_each_moved_variable(const Visitor& visitor) const {
    const auto offer = [&]<class T>(Node node, const Ends<T>& a, const Ends<T>& b) {
      if (a.above != b.above || a.below != b.below) visitor(node, a, b);
    };
    const auto look_up = [&](Node node) {
      if (left_->is_narrow(node) && right_->is_narrow(node)) {
        return offer(node, left_->ends<Word>(node), right_->ends<Word>(node));
      }
      offer(node, left_->ends<Integer>(node), right_->ends<Integer>(node));
    };
    for (const Node first : aligned_) {
      const AnyBlock& a = *left_->block_of(first);
      const AnyBlock& b = *right_->block_of(first);
      if (a.is_wide() || b.is_wide()) {
        std::ranges::for_each(a.nodes().subspan(1), look_up);
        continue;
      }
      for (Node place = 1; place < a.size(); ++place) {
        offer(a.nodes()[place], a.as<Word>().ends(place), b.as<Word>().ends(place));
      }
    }
    std::ranges::for_each(groups_.members(), look_up);
  }

  /// Puts two of the variables in one group.
  void relate(Node a, Node b) {
    for (const Node node : {a, b}) {
      if (!groups_.has(node)) groups_.add_block(*left_, node);
    }
    groups_.unite(a, b);
  }

  /// Calls `visitor(T, nodes, left, right)` for each group, with both products' entries as two
  /// Blocks or two TableRows of T. After an Overflow it calls it again with Integer.
  template <class Visitor>
  void for_each_group(const Visitor& visitor) {
    for (const Node first : aligned_) {
      if (groups_.has(first)) continue;
      const AnyBlock& a = *left_->block_of(first);
      const AnyBlock& b = *right_->block_of(first);
      with_enough_width(!a.is_wide() && !b.is_wide(), [&]<class T>(const T& width) {
        if constexpr (kIsWord<T>) {
          visitor(width, a.nodes(), a.as<T>(), b.as<T>());
        } else {
          visit_rows<T>(a.nodes(), visitor);
        }
      });
    }
    groups_.all([&](std::span<const Node> nodes) {
      with_enough_width(left_->is_narrow(nodes) && right_->is_narrow(nodes),
                        [&]<class T>(const T&) { visit_rows<T>(nodes, visitor); });
      return true;
    });
  }

 private:
  template <class T, class Visitor>
  void visit_rows(std::span<const Node> nodes, const Visitor& visitor) {
    const Borrowed<std::pair<TableRows<T>, TableRows<T>>> scratch;
    auto& [left, right] = *scratch;
    left.assign(*left_, nodes);
    right.assign(*right_, nodes);
    visitor(T(), nodes, left, right);
  }

  const Product* left_ = nullptr;
  const Product* right_ = nullptr;
  /// The first variables of the blocks that have the same nodes in both, which is the common case.
  Buffer<Node> aligned_;
  Groups groups_;
};

}  // namespace sdbm::detail
