// One step of a chain, which applies its rule only where the two tables can differ.

#include <algorithm>

#include "domain/blocks/differences.h"
#include "domain/chain.h"
#include "domain/chain_rules.h"
#include "model/buffer.h"

namespace sdbm::detail {
namespace {

template <class Rule>
class ChainStep {
 public:
  bool run(Chain& chain, const Product& next, const Rule& rule) {
    chain_ = &chain;
    next_ = &next;
    rule_ = rule;
    differences_.assign(chain.blocks, next);
    Pieces pieces;
    pieces.reserve(differences_.aligned_blocks());
    differences_.for_each_group(
        [&]<class T>(const T&, std::span<const Node> nodes, const auto&, const auto& theirs) {
          Draft<T> block = own_entries<T>(nodes);
          if (step_block(rule, *block, theirs)) pieces.push_back(std::move(block));
        });
    list_pairs(pieces);
    const bool changed = step_pairs() || !pieces.empty();
    for (const SharedBlock& piece : pieces) chain.is_loose[piece->nodes()[1]] = true;
    chain.blocks.put(std::move(pieces));
    return changed;
  }

 private:
  using Pair = std::pair<Node, Node>;

  /// The variables whose constant bound on one side differs from the new set's, by whether the rule
  /// changes it.
  struct Differing {
    Buffer<Node> moved;
    Buffer<Node> kept;
  };

  template <class T>
  Draft<T> own_entries(std::span<const Node> nodes) const {
    Draft<T> block = gather<T>(chain_->blocks, nodes);
    const std::vector<Chain::Exception>& exceptions = chain_->exceptions;
    for (Node from = 1; from < nodes.size() && !exceptions.empty(); ++from) {
      auto each = std::ranges::lower_bound(exceptions, Pair(nodes[from], nodes[1]), {},
                                           &Chain::Exception::entry);
      for (; each != exceptions.end() && each->entry <= Pair(nodes[from], nodes.back()); ++each) {
        const Node to = place_among(nodes, each->entry.second);
        if (nodes[to] == each->entry.second) block->at(from, to) = narrow_cast<T>(each->bound);
      }
    }
    return block;
  }

  void note_differing_ends() {
    for (Differing* each : {&uppers_, &lowers_}) {
      each->moved.clear();
      each->kept.clear();
    }
    differences_.for_each_moved_variable([&](Node node, const auto& own, const auto& theirs) {
      const auto note = [&](Differing& list, Node from, Node to, const auto& bound,
                            const auto& their_bound) {
        if (bound == their_bound) return;
        (rule_.would_change(from, to, bound, their_bound) ? list.moved : list.kept).push_back(node);
      };
      note(uppers_, kZero, node, own.above, theirs.above);
      note(lowers_, node, kZero, own.below, theirs.below);
    });
  }

  /// Lists the entries between the new blocks that may be exceptions after the step. Without
  /// thresholds, a sum of two constant bounds goes on being one unless the rule changes one of them
  /// and keeps the other against the new set. A threshold can catch any sum that differs.
  void list_pairs(const Pieces& pieces) {
    note_differing_ends();
    pairs_.clear();
    home_.clear();
    const auto list = [&](Node from, Node to) {
      if (home_.empty()) note_homes(pieces);
      if (home_[from] != home_[to]) pairs_.push_back({from, to});
    };
    const auto list_all = [&](const Buffer<Node>& froms, const Buffer<Node>& tos) {
      // No more than a table within the size cap can have, and far fewer past it.
      constexpr std::size_t kMostPairs = std::size_t{1} << 24;
      if (pairs_.size() + froms.size() * tos.size() > kMostPairs)
        require_dense_size(next_->dims() + 1);
      for (const Node from : froms) {
        for (const Node to : tos) list(from, to);
      }
    };
    for (const Chain::Exception& each : chain_->exceptions)
      list(each.entry.first, each.entry.second);
    if (rule_.thresholds.empty()) {
      list_all(lowers_.kept, uppers_.moved);
      list_all(lowers_.moved, uppers_.kept);
      return;
    }
    bounded_.clear();
    for (Node node = 1; node <= next_->dims(); ++node) {
      if (chain_->blocks.block_of(node) != nullptr || next_->block_of(node) != nullptr)
        bounded_.push_back(node);
    }
    list_all(bounded_, uppers_.moved);
    list_all(bounded_, uppers_.kept);
    list_all(lowers_.moved, bounded_);
    list_all(lowers_.kept, bounded_);
  }

  void note_homes(const Pieces& pieces) {
    for (Node node = 0; node <= next_->dims(); ++node)
      home_.push_back(chain_->blocks.leader_of(node));
    for (const SharedBlock& piece : pieces) {
      for (const Node node : piece->nodes().subspan(1)) home_[node] = piece->nodes()[1];
    }
  }

  /// Replaces the exceptions, and says whether the entry of a listed pair changed.
  bool step_pairs() {
    std::sort(pairs_.begin(), pairs_.end());
    pairs_.resize(std::unique(pairs_.begin(), pairs_.end()) - pairs_.begin());
    const Product& own = chain_->blocks;
    const auto step = [&](Node from, Node to, Upper<Integer>& bound) {
      return rule_.step(from, to, bound, next_->bound<Integer>(from, to));
    };
    const auto new_end = [&](Node from, Node to) {
      Upper<Integer> bound = own.bound<Integer>(from, to);
      step(from, to, bound);
      return bound;
    };
    bool changed = false;
    std::vector<Chain::Exception> fresh;
    auto old = chain_->exceptions.begin();
    for (const Pair& entry : pairs_) {
      const auto [from, to] = entry;
      while (old != chain_->exceptions.end() && old->entry < entry) ++old;
      const bool is_listed = old != chain_->exceptions.end() && old->entry == entry;
      Upper<Integer> bound = is_listed ? old->bound : own.bound<Integer>(from, to);
      changed |= step(from, to, bound);
      if (bound != new_end(from, kZero) + new_end(kZero, to))
        fresh.push_back({entry, std::move(bound)});
    }
    chain_->exceptions = std::move(fresh);
    return changed;
  }

  Chain* chain_ = nullptr;
  const Product* next_ = nullptr;
  Rule rule_;
  Differences differences_;
  Differing uppers_;
  Differing lowers_;
  Buffer<Node> bounded_;
  Buffer<Node> home_;  ///< By node, the first variable of its block after the step.
  Buffer<Pair> pairs_;
};

}  // namespace

bool Chain::widen(const Product& next, std::span<const Integer> thresholds) {
  return Borrowed<ChainStep<WideningRule>>()->run(*this, next, {thresholds});
}

bool Chain::narrow(const Product& next, std::span<const Integer> thresholds) {
  return Borrowed<ChainStep<NarrowingRule>>()->run(*this, next, {thresholds});
}

}  // namespace sdbm::detail
