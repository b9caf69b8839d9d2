#pragma once

#include <functional>

#include "model/case.h"

namespace sdbm::harness {

/// As shrink(), for the arguments of an operation on relations. It cuts members, parts, rows and
/// terms out of their text, and lowers numbers.
Case shrink_text(Case item, const std::function<bool(const Case&)>& still_fails,
                 const std::function<bool()>& stop);

}  // namespace sdbm::harness
