#pragma once

#include <utility>

#include "sdbm/result.h"

namespace sdbm::binding {

/// Throws the Undecided if there is no value.
template <class T>
T decided(Result<T> result) {
  if (!result.ok()) throw Undecided(result.undecided());
  return std::move(result).value();
}

}  // namespace sdbm::binding
