#pragma once

#include "sdbm/normal_form.h"
#include "solve/context.h"

namespace sdbm::detail {

/// Sets the stride and residue of a variable that takes `value`.
inline void set_class(BoundTable& table, std::size_t variable, const Integer& value,
                      const Integer& stride) {
  table.stride[variable] = stride;
  table.residue[variable] = stride == 0 ? value : floor_mod(value, stride);
}

/// The least SDBM around any rows, by emptiness tests alone.
Result<NormalForm> hull_by_search(const ConstraintMatrix& matrix, Context& context);

}  // namespace sdbm::detail
