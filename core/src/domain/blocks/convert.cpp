#include "domain/blocks/convert.h"

#include <numeric>

#include "domain/blocks/gather.h"
#include "domain/blocks/split.h"

namespace sdbm::detail {

BoundTable to_table(const Product& product) {
  require_dense_size(product.dims() + 1);
  std::vector<Node> nodes(product.dims() + 1);
  std::iota(nodes.begin(), nodes.end(), 0);
  return with_enough_width(product.is_narrow(nodes), [&]<class T>(const T&) {
    const Borrowed<TableRows<T>> rows;
    rows->assign(product, nodes);
    BoundTable table{
        product.dims(), false, {}, {}, std::vector<Bound>(nodes.size() * nodes.size())};
    Bound* entry = table.bounds.data();
    for (const Node from : nodes) {
      for (const Upper<T>& bound : std::span(rows->row(from), nodes.size())) {
        if (bound.is_finite()) entry->emplace(*bound);
        ++entry;
      }
      if (from == kZero) continue;
      table.stride.emplace_back(rows->strides(from).values.stride);
      table.residue.emplace_back(rows->strides(from).values.residue);
    }
    return table;
  });
}

Product to_product(BoundTable table) {
  Draft<Integer> block = Block<Integer>::make(table.dims + 1);
  std::iota(block->nodes().begin(), block->nodes().end(), 0);
  std::transform(table.bounds.begin(), table.bounds.end(), block->row(0), [](Bound& bound) {
    return bound ? Upper<Integer>(std::move(*bound)) : Upper<Integer>::none();
  });
  for (std::size_t k = 0; k < table.dims; ++k) {
    block->strides(k + 1) = as_declared<Integer>({table.stride[k], table.residue[k]});
  }
  Pieces pieces;
  split(std::move(block), pieces);
  Product product(table.dims);
  product.put(std::move(pieces));
  return product;
}

void list_constraints(const AnyBlock& block, StrideChoice choice, std::vector<Constraint>& list) {
  block.visit([&]<class T>(const Block<T>& typed) {
    const std::span<const Node> nodes = typed.nodes();
    for (Node place = 1; place < typed.size(); ++place) {
      const auto& [values, declared] = typed.strides(place);
      const T& stride = choice == StrideChoice::declared ? declared : values.stride;
      if (stride == 0) list.push_back(Constraint::equal(nodes[place], kZero, values.residue));
      if (stride > 1) {
        list.push_back(
            Constraint::congruent(nodes[place], floor_mod(values.residue, stride), stride));
      }
    }
    for (Node from = 0; from < typed.size(); ++from) {
      for (Node to = 0; to < typed.size(); ++to) {
        if (from == to || !typed.at(from, to).is_finite()) continue;
        list.push_back(Constraint::at_most(nodes[to], nodes[from], *typed.at(from, to)));
      }
    }
  });
}

System system_of(std::size_t dims, std::vector<Constraint> list) {
  System system(dims);
  for (Constraint& constraint : list) system.add(std::move(constraint));
  return system;
}

System local_system(const Product& product, std::span<const Node> nodes) {
  std::vector<Constraint> list;
  for (const Node node : nodes) {
    if (product.leads(node))
      list_constraints(*product.block_of(node), StrideChoice::declared, list);
  }
  for (Constraint& constraint : list) {
    constraint.plus = place_among(nodes, constraint.plus);
    constraint.minus = place_among(nodes, constraint.minus);
  }
  return system_of(nodes.size() - 1, std::move(list));
}

Linear over_places(const Linear& expression, std::span<const Node> nodes) {
  Linear local = expression.constant();
  for (const auto& [node, coefficient] : expression.coefficients()) {
    local.add_multiple(coefficient, Difference{place_among(nodes, node), kZero});
  }
  return local;
}

}  // namespace sdbm::detail
