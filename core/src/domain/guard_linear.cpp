// Guards on any linear expression: as a constraint of an SDBM if it is one, and else by a search
// over the blocks that it reads.

#include <set>

#include "domain/blocks/split.h"
#include "domain/guard.h"
#include "domain/normal_form_access.h"
#include "domain/normalize.h"
#include "domain/transport.h"
#include "model/contract.h"
#include "sdbm/set.h"
#include "sdbm/transfer.h"

namespace sdbm {
namespace detail {
namespace {

using ConditionKind = LinearConstraint::Kind;

/// With the values of the variables that have only one.
Linear with_constants_in(const Linear& expression, const Product& product) {
  Linear folded = expression;
  for (const auto& [node, coefficient] : expression.coefficients()) {
    const Progression values = product.strides<Integer>(node).values;
    if (values.stride == 0)
      folded.add_multiple(coefficient, values.residue + Linear(Difference{kZero, node}));
  }
  return folded;
}

/// Whether the condition holds at every point or at none, if bounds or strides alone show that.
std::optional<bool> plain_truth(const Product& product, const LinearConstraint& condition) {
  const Linear& expression = condition.expression;
  if (condition.kind == ConditionKind::congruent ||
      condition.kind == ConditionKind::not_congruent) {
    Progression values{0, expression.constant()};
    for (const auto& [node, coefficient] : expression.coefficients()) {
      const Progression term = product.strides<Integer>(node).values;
      values = {gcd(values.stride, coefficient * term.stride),
                values.residue + coefficient * term.residue};
    }
    const Progression multiples{condition.modulus, 0};
    const bool always = multiples.includes(values);
    if (!always && common_class(values, multiples)) return std::nullopt;
    return always == (condition.kind == ConditionKind::congruent);
  }
  const Borrowed<Transport<Integer>> transport;
  transport->start(expression, 1);
  const std::optional<Integer> above = transport->maximum(product, 1);
  const std::optional<Integer> below = transport->maximum(product, -1);
  if (below && expression.constant() > *below) return false;
  if (!above) return std::nullopt;
  const Integer highest = *above + expression.constant();
  if (condition.kind == ConditionKind::at_most && highest <= 0) return true;
  return highest < 0 ? std::optional(false) : std::nullopt;
}

/// The variables of the blocks that the expression reads, in ascending order after kZero.
std::vector<Node> nodes_read_by(const Product& product, const Linear& expression) {
  std::set<Node> nodes{kZero};
  for (const auto& term : expression.coefficients()) {
    const AnyBlock* block = product.block_of(term.first);
    if (nodes.insert(term.first).second && block != nullptr) {
      nodes.insert(block->nodes().begin(), block->nodes().end());
    }
  }
  require_dense_size(nodes.size());
  return {nodes.begin(), nodes.end()};
}

/// For any condition but `!=`, which is the only one with two parts.
Result<bool> keep_by_search(Product& product, LinearConstraint condition, Context& context) {
  const std::vector<Node> nodes = nodes_read_by(product, condition.expression);
  condition.expression = over_places(condition.expression, nodes);
  const Set passing = Set::where(nodes.size() - 1, {std::move(condition)});
  const Result<NormalForm> hull = hull_by_search(
      intersect(to_matrix(local_system(product, nodes)), passing.parts().front()), context);
  if (!hull.ok()) return hull.undecided();
  if (hull.value().is_empty()) return false;
  // A variable that is free in the hull was free before.
  Pieces pieces;
  NormalFormAccess::product(hull.value()).for_each_block([&](const AnyBlock& block) {
    pieces.push_back(renamed(block, nodes));
  });
  Product after = product;
  after.put(std::move(pieces));
  redeclare_as(after, product, context);
  product = std::move(after);
  return true;
}

Result<bool> keep_linear(Product& product, LinearConstraint condition, Context& context) {
  condition.expression = with_constants_in(condition.expression, product);
  if (const auto plain = condition.as_constraint()) return add_constraint(product, *plain, context);
  if (const auto plain = (!condition).as_constraint()) return exclude(product, *plain, context);
  if (condition.kind == ConditionKind::not_equal) {
    return keep_either(product, context, [&](Product& side, bool above) {
      return keep_linear(side, above ? condition.expression > 0 : condition.expression < 0,
                         context);
    });
  }
  if (const auto truth = plain_truth(product, condition)) return *truth;
  return keep_by_search(product, std::move(condition), context);
}

}  // namespace
}  // namespace detail

Result<bool> guard_in_place(NormalForm& form, const LinearConstraint& condition,
                            const Options& options) {
  detail::require_expression(condition.expression, form.dims());
  detail::require_modulus(condition.modulus);
  return detail::run_in_place(form, options, [&](detail::Product& product, auto& context) {
    return detail::keep_linear(product, condition, context);
  });
}

Result<NormalForm> guard(const NormalForm& form, const LinearConstraint& condition,
                         const Options& options) {
  return detail::changed_copy(
      form, [&](NormalForm& copy) { return guard_in_place(copy, condition, options); });
}

}  // namespace sdbm
