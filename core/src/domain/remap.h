#pragma once

#include <optional>
#include <vector>

#include "sdbm/normal_form.h"

namespace sdbm::detail {

/// The least SDBM whose variable k is `sources[k]` of the form, or free if there is none. O(n²).
NormalForm remap(const NormalForm& form, const std::vector<std::optional<Term>>& sources);

}  // namespace sdbm::detail
