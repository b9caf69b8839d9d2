#include "model/contract.h"
#include "sdbm/normal_form.h"

namespace sdbm {

BoundTable BoundTable::universe(std::size_t dims) {
  detail::require_supported_dims(dims);
  BoundTable table{dims, false, std::vector<Integer>(dims, 1), std::vector<Integer>(dims),
                   std::vector<Bound>((dims + 1) * (dims + 1))};
  for (Node node = 0; node <= dims; ++node) table.bound(node, node) = 0;
  return table;
}

BoundTable BoundTable::nothing(std::size_t dims) {
  return {detail::require_supported_dims(dims), true, {}, {}, {}};
}

System BoundTable::to_system() const {
  if (empty) return System(dims, {Constraint::at_most(kZero, kZero, -1)});
  System system(dims);
  for (Node node = 1; node <= dims; ++node) {
    const Integer& modulus = stride[node - 1];
    if (modulus == 0) system.add(Constraint::equal(node, kZero, residue[node - 1]));
    if (modulus > 1) system.add(Constraint::congruent(node, residue[node - 1], modulus));
  }
  for (Node from = 0; from <= dims; ++from) {
    for (Node to = 0; to <= dims; ++to) {
      const Bound& limit = bound(from, to);
      if (limit && (from != to || *limit < 0)) system.add(Constraint::at_most(to, from, *limit));
    }
  }
  return system;
}

}  // namespace sdbm
