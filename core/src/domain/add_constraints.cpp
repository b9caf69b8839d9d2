#include <exception>

#include "domain/blocks/constraints.h"
#include "domain/blocks/gather.h"
#include "domain/blocks/groups.h"
#include "domain/blocks/split.h"
#include "domain/statements.h"
#include "domain/tighten/tighten.h"
#include "solve/solve.h"

namespace sdbm::detail {
namespace {

/// Sorts constraints into the groups of variables that they relate, and normalizes each group.
class ManyConstraints {
 public:
  bool run(Product& product, std::span<const Constraint> constraints, Context& context) {
    constraints_ = constraints;
    if (!form_groups(product)) return false;
    // One group at a limit does not stop another from being empty.
    std::exception_ptr failure;
    Pieces pieces;
    const bool has_point = groups_.all([&](std::span<const Node> nodes) {
      try {
        return add_group(product, nodes, context, pieces);
      } catch (const Exhausted&) {
        failure = std::current_exception();
      } catch (const TooLarge&) {
        failure = std::current_exception();
      }
      return true;
    });
    if (has_point && failure) std::rethrow_exception(failure);
    if (has_point) product.put(std::move(pieces));
    return has_point;
  }

 private:
  static constexpr std::size_t kEnd = ~std::size_t{0};

  /// False if a constraint without a variable fails.
  bool form_groups(const Product& product) {
    note_stated_bounds(product.dims());
    groups_.reset(product.dims());
    first_.assign(product.dims() + 1, kEnd);
    next_.resize(constraints_.size());
    for (std::size_t index = constraints_.size(); index-- > 0;) {
      const Constraint& c = constraints_[index];
      if (c.plus == c.minus) {
        if (c.kind == Constraint::Kind::at_most ? c.value < 0 : c.value != 0) return false;
        continue;
      }
      const auto [lesser, greater] = std::minmax(c.plus, c.minus);
      if (lesser != kZero && follows_from_stated_bounds(c)) continue;
      if (!groups_.has(greater)) groups_.add_block(product, greater);
      if (lesser != kZero && !groups_.has(lesser)) groups_.add_block(product, lesser);
      if (lesser != kZero) groups_.unite(lesser, greater);
      next_[index] = std::exchange(first_[greater], index);
    }
    return true;
  }

  void note_stated_bounds(Node dims) {
    above_.assign(dims + 1, nullptr);
    below_.assign(dims + 1, nullptr);
    for (const Constraint& c : constraints_) {
      if (c.kind != Constraint::Kind::at_most || (c.plus != kZero && c.minus != kZero)) continue;
      const Integer*& known = c.minus == kZero ? above_[c.plus] : below_[c.minus];
      if (known == nullptr || c.value < *known) known = &c.value;
    }
  }

  /// A whole table states every difference, but only these others relate its variables.
  bool follows_from_stated_bounds(const Constraint& c) const {
    return c.kind == Constraint::Kind::at_most && above_[c.plus] != nullptr &&
           below_[c.minus] != nullptr && *above_[c.plus] + *below_[c.minus] <= c.value;
  }

  /// Gives the visitor each constraint of the group with the places of its two nodes.
  template <class Visitor>
  bool all_of_group(std::span<const Node> nodes, const Visitor& visitor) {
    for (const Node node : nodes.subspan(1)) {
      for (std::size_t index = first_[node]; index != kEnd; index = next_[index]) {
        const Constraint& c = constraints_[index];
        if (!visitor(c, place_[c.plus], place_[c.minus])) return false;
      }
    }
    return true;
  }

  bool add_group(const Product& product, std::span<const Node> nodes, Context& context,
                 Pieces& pieces) {
    place_.resize(product.dims() + 1);
    for (Node place = 0; place < nodes.size(); ++place) place_[nodes[place]] = place;
    const bool narrow =
        product.is_narrow(nodes) &&
        all_of_group(nodes, [](const auto& c, Node, Node) { return has_narrow_numbers(c); });
    return with_enough_width(narrow, [&]<class T>(const T&) {
      if (is_plainly_empty<T>(nodes, context)) return false;
      Draft<T> block = gather<T>(product, nodes);
      const auto enter = [&](const Constraint& c, Node plus, Node minus) {
        if (c.kind == Constraint::Kind::congruent) return add_congruence(block->strides(plus), c);
        const T value = narrow_cast<T>(c.value);
        block->at(minus, plus) = std::min<Upper<T>>(block->at(minus, plus), value);
        if (c.kind == Constraint::Kind::equal) {
          block->at(plus, minus) = std::min<Upper<T>>(block->at(plus, minus), -value);
        }
        return true;
      };
      if (!all_of_group(nodes, enter) || !close_and_tighten(*block, context)) return false;
      split(std::move(block), pieces);
      return true;
    });
  }

  /// The solver refutes a group in far less time than its matrix takes to fill. This gives it only
  /// what elimination and a few rounds of propagation need.
  template <class T>
  bool is_plainly_empty(std::span<const Node> nodes, Context& context) {
    constexpr std::size_t kWorthwhileSize = 8;
    if (nodes.size() < kWorthwhileSize || constraints_.size() < nodes.size() / 2) return false;
    const Borrowed<Graph<T>> graph;
    graph->reset(nodes.size());
    const auto solve_briefly = [&] {
      all_of_group(nodes, [&](const Constraint& c, Node plus, Node minus) {
        graph->add({c.kind, plus, minus, c.value, c.modulus});
        return true;
      });
      return verdict_within(64 * graph->edges.size(),
                            [&] { return solve<T>(*graph, context, nullptr); });
    };
    try {
      return solve_briefly() == Verdict::empty;
    } catch (const Overflow&) {
      // The lcm of the strides is no reason to give up words for the block.
      return false;
    }
  }

  std::span<const Constraint> constraints_;
  Groups groups_;
  // By node: the tightest stated bound on it and on its negation, its place in the present group,
  // and the first constraint in which it is the greater node. `next_` chains those.
  Buffer<const Integer*> above_;
  Buffer<const Integer*> below_;
  Buffer<Node> place_;
  Buffer<std::size_t> first_;
  Buffer<std::size_t> next_;
};

}  // namespace

bool add_constraints(Product& product, std::span<const Constraint> constraints, Context& context) {
  return Borrowed<ManyConstraints>()->run(product, constraints, context);
}

}  // namespace sdbm::detail
