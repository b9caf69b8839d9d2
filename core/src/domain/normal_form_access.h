#pragma once

#include "sdbm/normal_form.h"

namespace sdbm {

/// For the library's operations that can prove their result to be normal.
struct NormalFormAccess {
  static NormalForm make(BoundTable table, std::vector<Integer> solving_stride) {
    return {std::move(table), std::move(solving_stride)};
  }
  /// For a set that no weaker congruences are known to define.
  static NormalForm make(BoundTable table) {
    std::vector<Integer> solving_stride = table.stride;
    for (Integer& stride : solving_stride) stride = stride == 0 ? 1 : stride;
    return {std::move(table), std::move(solving_stride)};
  }
  static const std::vector<Integer>& solving_stride(const NormalForm& form) {
    return form.solving_stride_;
  }
};

}  // namespace sdbm
