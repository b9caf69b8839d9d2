// What can be done with normal forms in one pass over their entries.

#include "domain/normal_form_access.h"
#include "domain/normalize.h"
#include "model/contract.h"

namespace sdbm {

NormalForm NormalForm::universe(std::size_t dims) {
  return NormalFormAccess::make(BoundTable::universe(dims));
}

NormalForm NormalForm::nothing(std::size_t dims) {
  return NormalFormAccess::make(BoundTable::nothing(dims));
}

System NormalForm::system() const {
  BoundTable declared = table_;
  for (std::size_t k = 0; k < solving_stride_.size(); ++k) {
    detail::set_class(declared, k, table_.residue[k], solving_stride_[k]);
  }
  return declared.to_system();
}

std::size_t NormalForm::hash() const {
  std::size_t state = 2 * table_.dims + (table_.empty ? 1 : 0);
  const auto mix = [&](std::size_t value) {
    state = (state ^ value) * 0x9e3779b97f4a7c15;
    state ^= state >> 29;
  };
  for (const Integer& stride : table_.stride) mix(stride.hash());
  for (const Integer& residue : table_.residue) mix(residue.hash());
  for (const Bound& bound : table_.bounds) mix(bound ? 2 * bound->hash() : 1);
  return state;
}

// Both results below are normal as they stand: they hold every point of their arguments, and those
// points already attain each bound and each stride.

NormalForm join(const NormalForm& a, const NormalForm& b) {
  detail::require_same_dims(a.dims(), b.dims());
  if (a.is_empty()) return b;
  if (b.is_empty()) return a;
  BoundTable table = a.table();
  const BoundTable& other = b.table();
  for (std::size_t entry = 0; entry < table.bounds.size(); ++entry) {
    Bound& bound = table.bounds[entry];
    if (bound && (!other.bounds[entry] || *other.bounds[entry] > *bound))
      bound = other.bounds[entry];
  }
  for (std::size_t k = 0; k < table.dims; ++k) {
    const Integer stride =
        gcd(gcd(table.stride[k], other.stride[k]), table.residue[k] - other.residue[k]);
    detail::set_class(table, k, other.residue[k], stride);
  }
  // An argument that is the join already may know easier strides.
  if (table == a.table()) return a;
  if (table == other) return b;
  return NormalFormAccess::make(std::move(table));
}

NormalForm forget(const NormalForm& form, const std::vector<std::size_t>& variables) {
  for (const std::size_t variable : variables) detail::require_variable(variable, form.dims());
  if (form.is_empty() || variables.empty()) return form;
  BoundTable table = form.table();
  for (const std::size_t variable : variables) {
    detail::set_class(table, variable, 0, 1);
    const Node node = Variable(variable).node();
    for (Node other = 0; other <= table.dims; ++other) {
      if (other != node) table.bound(node, other) = table.bound(other, node) = std::nullopt;
    }
  }
  return NormalFormAccess::make(std::move(table));
}

}  // namespace sdbm
