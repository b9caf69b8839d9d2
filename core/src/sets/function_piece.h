#pragma once

#include "sets/workspace.h"

namespace sdbm::detail {

/// Where some rows are the values of a function. Nothing in it has an existential.
template <class T>
struct FunctionPiece {
  Part<T> domain = {};
  Part<T> values = {};
  /// The value after these has no least one. There are then no later values.
  bool is_endless = false;
};

template <class T>
using FunctionPieces = MeteredVector<FunctionPiece<T>>;

}  // namespace sdbm::detail
