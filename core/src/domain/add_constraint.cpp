// One more constraint of an SDBM, at the cost of the blocks that it touches.

#include "domain/blocks/constraints.h"
#include "domain/blocks/gather.h"
#include "domain/blocks/paths.h"
#include "domain/blocks/split.h"
#include "domain/statements.h"
#include "domain/tighten/tighten.h"
#include "model/buffer.h"

namespace sdbm::detail {
namespace {

/// What the form says about a constraint without any work. It is exact about `implied`.
enum class PlainAnswer : std::uint8_t { implied, refuted, open };

template <class T>
PlainAnswer plain_answer(const Product& product, const Constraint& c) {
  const T value = narrow_cast<T>(c.value);
  if (c.kind == Constraint::Kind::congruent) {
    const ProgressionOf<T> wanted{narrow_cast<T>(c.modulus), value};
    return wanted.includes(product.strides<T>(c.plus).values) ? PlainAnswer::implied
                                                              : PlainAnswer::open;
  }
  const Upper<T> above = product.bound<T>(c.minus, c.plus);
  const Upper<T> below = product.bound<T>(c.plus, c.minus);
  if (below < Upper<T>(-value)) return PlainAnswer::refuted;
  if (c.kind == Constraint::Kind::at_most) {
    return Upper<T>(value) < above ? PlainAnswer::open : PlainAnswer::implied;
  }
  if (above < Upper<T>(value)) return PlainAnswer::refuted;
  return above == Upper<T>(value) && below == Upper<T>(-value) ? PlainAnswer::implied
                                                               : PlainAnswer::open;
}

/// The variables of both nodes' blocks. They are put into `both` if no block lists just those.
std::span<const Node> nodes_around(const Product& product, Node a, Node b, Buffer<Node>& both) {
  const Node alone[2][2] = {{kZero, a}, {kZero, b}};
  const auto nodes_of = [&](const Node(&pair)[2]) {
    const AnyBlock* block = product.block_of(pair[1]);
    return block != nullptr ? block->nodes() : std::span(pair, pair[1] == kZero ? 1 : 2);
  };
  const AnyBlock* first = product.block_of(std::max(a, b));
  if (first != nullptr && (std::min(a, b) == kZero || first == product.block_of(std::min(a, b)))) {
    return first->nodes();
  }
  const std::span<const Node> left = nodes_of(alone[0]);
  const std::span<const Node> right = nodes_of(alone[1]);
  both.resize(left.size() + right.size());
  const Node* end =
      std::set_union(left.begin(), left.end(), right.begin(), right.end(), both.data());
  return {both.data(), end};
}

template <class T>
bool add_one(Product& product, const Constraint& c, Context& context) {
  const PlainAnswer answer = plain_answer<T>(product, c);
  if (answer != PlainAnswer::open) return answer == PlainAnswer::implied;
  Draft<T> block =
      gather<T>(product, nodes_around(product, c.plus, c.minus, *Borrowed<Buffer<Node>>()));
  const Node plus = place_among(block->nodes(), c.plus);
  const Node minus = place_among(block->nodes(), c.minus);
  if (c.kind == Constraint::Kind::congruent) {
    if (!add_congruence(block->strides(plus), c)) return false;
  } else {
    const T value = narrow_cast<T>(c.value);
    add_path<T>(*block, minus, plus, value);
    if (c.kind == Constraint::Kind::equal) add_path<T>(*block, plus, minus, -value);
  }
  if (!tighten(*block, context)) return false;
  Pieces pieces;
  split(std::move(block), pieces);
  product.put(std::move(pieces));
  return true;
}

}  // namespace

bool add_constraint(Product& product, const Constraint& constraint, Context& context) {
  const bool narrow = product.is_narrow(constraint.plus) && product.is_narrow(constraint.minus) &&
                      has_narrow_numbers(constraint);
  return with_enough_width(
      narrow, [&]<class T>(const T&) { return add_one<T>(product, constraint, context); });
}

}  // namespace sdbm::detail
