// Inclusion and intersection of normal forms, block by block.

#include <numeric>

#include "domain/blocks/gather.h"
#include "domain/blocks/split.h"
#include "domain/normal_form_access.h"
#include "domain/statements.h"
#include "model/contract.h"

namespace sdbm {
namespace detail {
namespace {

/// Whether every point of the product meets the block's constraints.
bool implies_block(const Product& product, const AnyBlock& block) {
  const std::span<const Node> nodes = block.nodes();
  if (product.block_of(nodes[1]) == &block) return true;
  const Block<Word>* aligned = block_with<Word>(product, nodes);
  if (aligned != nullptr && !block.is_wide()) {
    return have_same_entries(*aligned, block) || lies_within(*aligned, block.as<Word>());
  }
  return with_enough_width(!block.is_wide() && product.is_narrow(nodes), [&]<class T>(const T&) {
    const Borrowed<TableRows<T>> rows;
    rows->assign(product, nodes);
    if (block.is_wide() != kIsWord<T>) return lies_within(*rows, block.as<T>());
    std::vector<Node> places(nodes.size());
    std::iota(places.begin(), places.end(), 0);
    return lies_within(*rows, *part_of<T>(block.as<Word>(), places));
  });
}

}  // namespace

bool is_form_subset(const NormalForm& a, const NormalForm& b) {
  require_same_dims(a.dims(), b.dims());
  if (a.is_empty() || b.is_empty()) return a.is_empty();
  const Product& inner = NormalFormAccess::product(a);
  const Product& outer = NormalFormAccess::product(b);
  for (Node node = 1; node <= outer.dims(); ++node) {
    if (outer.leads(node) && !implies_block(inner, *outer.block_of(node))) return false;
  }
  return true;
}

}  // namespace detail

Result<bool> meet_in_place(NormalForm& form, const NormalForm& other, const Options& options) {
  detail::require_same_dims(form.dims(), other.dims());
  return detail::run_in_place(form, options, [&](detail::Product& product, auto& context) {
    if (other.is_empty()) return false;
    std::vector<Constraint> list;
    NormalFormAccess::product(other).for_each_block([&](const detail::AnyBlock& block) {
      if (detail::implies_block(product, block)) return;
      detail::list_constraints(block, detail::StrideChoice::declared, list);
    });
    return list.empty() || detail::add_constraints(product, list, context);
  });
}

}  // namespace sdbm
