#include "domain/remap.h"

#include <algorithm>

#include "domain/normal_form_access.h"
#include "domain/tables.h"
#include "model/contract.h"
#include "sdbm/transfer.h"

namespace sdbm {
namespace {

using Sources = std::vector<std::optional<Term>>;

bool reads_every_variable(const Sources& sources, std::size_t dims) {
  std::vector<bool> is_read(dims + 1);
  for (const auto& source : sources) is_read[source ? source->node : kZero] = true;
  return std::find(is_read.begin() + 1, is_read.end(), false) == is_read.end();
}

}  // namespace

NormalForm detail::remap(const NormalForm& form, const Sources& sources) {
  if (form.is_empty()) return NormalForm::nothing(sources.size());
  BoundTable table = BoundTable::universe(sources.size());
  std::vector<Integer> solving_stride(sources.size(), 1);
  const std::optional<Term> zero = Term(0);
  const auto source_of = [&](Node node) -> const auto& {
    return node == kZero ? zero : sources[node - 1];
  };
  for (Node to = 0; to <= table.dims; ++to) {
    if (!source_of(to)) continue;
    const auto& [node, offset] = *source_of(to);
    for (Node from = 0; from <= table.dims; ++from) {
      if (!source_of(from)) continue;
      const Bound& bound = form.table().bound(source_of(from)->node, node);
      if (bound) table.bound(from, to) = *bound + offset - source_of(from)->offset;
    }
    if (to == kZero) continue;
    const Progression values = class_of(form.table(), node);
    table.stride[to - 1] = values.stride;
    table.residue[to - 1] = values.reduce(values.residue + offset);
    if (node != kZero) solving_stride[to - 1] = NormalFormAccess::solving_stride(form)[node - 1];
  }
  // A stride that followed from a variable which is gone may now have to be declared.
  if (!reads_every_variable(sources, form.dims())) {
    solving_stride = easiest_strides(table, solving_stride);
  }
  return NormalFormAccess::make(std::move(table), std::move(solving_stride));
}

NormalForm add_variables(const NormalForm& form, std::size_t count) {
  Sources sources(
      detail::require_supported_dims(form.dims() + detail::require_supported_dims(count)));
  for (std::size_t k = 0; k < form.dims(); ++k) sources[k] = Variable(k);
  return detail::remap(form, sources);
}

NormalForm remove_variables(const NormalForm& form, const std::vector<std::size_t>& variables) {
  const std::vector<bool> removed = detail::listed(variables, form.dims());
  Sources sources;
  for (std::size_t k = 0; k < form.dims(); ++k) {
    if (!removed[k]) sources.emplace_back(Variable(k));
  }
  return detail::remap(form, sources);
}

NormalForm permute(const NormalForm& form, const std::vector<std::size_t>& order) {
  const std::vector<bool> named = detail::listed(order, form.dims());
  if (order.size() != form.dims() || std::count(named.begin(), named.end(), false) > 0) {
    throw Error("a permutation must name each variable once");
  }
  Sources sources;
  for (const std::size_t variable : order) sources.emplace_back(Variable(variable));
  return detail::remap(form, sources);
}

}  // namespace sdbm
