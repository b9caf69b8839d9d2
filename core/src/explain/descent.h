#pragma once

#include <optional>
#include <vector>

#include "domain/tables.h"
#include "explain/subset.h"
#include "sdbm/certificate.h"

namespace sdbm::detail {

struct FoundDescent {
  Certificate::Descent descent;
  Indices bounds;  ///< Those that it sweeps, in order.
};

/// A descent through the bounds, given each node's class. An empty set always has one, so none
/// means that there is a point or that the budget ran out.
std::optional<FoundDescent> find_descent(const std::vector<Constraint>& bounds,
                                         const std::vector<Progression>& classes);

}  // namespace sdbm::detail
