// Forgetting, adding, removing and renumbering variables.

#include <numeric>

#include "domain/blocks/split.h"
#include "domain/normal_form_access.h"
#include "domain/statements.h"
#include "domain/tables.h"
#include "domain/tighten/tighten.h"
#include "model/buffer.h"
#include "model/contract.h"
#include "sdbm/transfer.h"

namespace sdbm {
namespace detail {
namespace {

struct KeptPlaces : Buffer<Node> {};
struct ForgottenNodes : Buffer<Node> {};

/// Adds the pieces of a block without some of its variables, given in ascending order.
template <class T>
void split_without(const Block<T>& block, std::span<const Node> gone, Context& context,
                   Pieces& pieces) {
  const Borrowed<KeptPlaces> kept;
  kept->clear();
  // Leaving out a variable of stride 1 is exact, and then the declared strides still suffice.
  bool is_exact = true;
  for (Node place = 0; place < block.size(); ++place) {
    if (!std::binary_search(gone.begin(), gone.end(), block.nodes()[place])) {
      kept->push_back(place);
    } else if (block.strides(place).declared != 1) {
      is_exact = false;
    }
  }
  with_enough_width(kIsWord<T>, [&]<class U>(const U&) {
    Draft<U> rest = part_of<U>(block, kept->view());
    if (!is_exact) redeclare_strides(*rest, context);
    split(std::move(rest), pieces);
  });
}

NormalForm renumbered(const NormalForm& form, std::span<const Node> names, std::size_t dims) {
  if (form.is_empty()) return NormalForm::nothing(dims);
  Pieces pieces;
  NormalFormAccess::product(form).for_each_block(
      [&](const AnyBlock& block) { pieces.push_back(renamed(block, names)); });
  Product product(dims);
  product.put(std::move(pieces));
  return NormalFormAccess::make(std::move(product));
}

}  // namespace

void add_remainders(const Product& product, std::span<const Node> gone, Context& context,
                    Pieces& pieces) {
  const Borrowed<ForgottenNodes> sorted;
  sorted->assign(gone);
  std::sort(sorted->begin(), sorted->end(), [&](Node a, Node b) {
    return std::pair(product.leader_of(a), a) < std::pair(product.leader_of(b), b);
  });
  for (const Node* first = sorted->begin(); first != sorted->end();) {
    const AnyBlock* block = product.block_of(*first);
    const Node* end = first + 1;
    while (end != sorted->end() && product.block_of(*end) == block) ++end;
    if (block != nullptr) {
      block->visit([&](const auto& typed) { split_without(typed, {first, end}, context, pieces); });
    }
    first = end;
  }
}

void forget_nodes(Product& product, std::span<const Node> nodes, Context& context) {
  Pieces pieces;
  add_remainders(product, nodes, context, pieces);
  for (const Node node : nodes) {
    if (product.block_of(node) != nullptr) pieces.push_back(free_block(node));
  }
  product.put(std::move(pieces));
}

void keep_first(Product& product, Node dims, Context& context) {
  if (dims == product.dims()) return;
  std::vector<Node> others(product.dims() - dims);
  std::iota(others.begin(), others.end(), dims + 1);
  forget_nodes(product, others, context);
  product.resize(dims);
}

}  // namespace detail

void forget_in_place(NormalForm& form, const std::vector<std::size_t>& variables) {
  std::vector<Node> nodes;
  nodes.reserve(variables.size());
  for (const std::size_t variable : variables) {
    detail::require_variable(variable, form.dims());
    nodes.push_back(static_cast<Node>(variable + 1));
  }
  if (form.is_empty()) return;
  detail::Context context{Options{}};
  detail::forget_nodes(NormalFormAccess::product_to_change(form), nodes, context);
  NormalFormAccess::note_change(form, true);
}

NormalForm forget(const NormalForm& form, const std::vector<std::size_t>& variables) {
  NormalForm freed = form;
  forget_in_place(freed, variables);
  return freed;
}

NormalForm add_variables(const NormalForm& form, std::size_t count) {
  const std::size_t dims =
      detail::require_supported_dims(form.dims() + detail::require_supported_dims(count));
  if (form.is_empty()) return NormalForm::nothing(dims);
  detail::Product product = NormalFormAccess::product(form);
  product.resize(dims);
  return NormalFormAccess::make(std::move(product));
}

NormalForm remove_variables(const NormalForm& form, const std::vector<std::size_t>& variables) {
  const std::vector<bool> removed = detail::listed(variables, form.dims());
  std::vector<Node> names(form.dims() + 1);
  Node kept = 0;
  for (std::size_t k = 0; k < form.dims(); ++k) {
    if (!removed[k]) names[k + 1] = ++kept;
  }
  return detail::renumbered(forget(form, variables), names, kept);
}

NormalForm permute(const NormalForm& form, const std::vector<std::size_t>& order) {
  const std::vector<bool> named = detail::listed(order, form.dims());
  if (order.size() != form.dims() || std::count(named.begin(), named.end(), false) > 0) {
    throw Error("a permutation must name each variable once");
  }
  std::vector<Node> names(form.dims() + 1);
  for (std::size_t k = 0; k < order.size(); ++k) names[order[k] + 1] = static_cast<Node>(k + 1);
  return detail::renumbered(form, names, form.dims());
}

}  // namespace sdbm
