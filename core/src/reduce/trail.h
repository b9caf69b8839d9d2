#pragma once

#include "linear/row_store.h"
#include "solve/interval.h"

namespace sdbm::detail {

/// What the rewrites removed, in order, so that a point of the rewritten rows can be mapped back.
template <class T>
class Trail {
 public:
  enum class Kind : std::uint8_t {
    bound,  ///< The variable was projected out, and had to satisfy `row >= 0`.
    shear,  ///< The variable was replaced by itself minus `row`.
  };

  void clear() { steps_.clear(); }
  void record(Kind kind, Node variable, const LinearRow<T>& row) {
    steps_.push_back({kind, variable, row});
  }

  void lift(const RowStore<T>& store, T* point) const {
    Interval<T> range;
    for (std::size_t index = steps_.size(); index-- > 0;) {
      const auto& [kind, variable, row] = steps_[index];
      const T rest = store.value_at(row, point, variable);
      if (kind == Kind::shear) {
        point[variable] = checked_sub(point[variable], rest);
        continue;
      }
      const T factor = store.coefficient(row, variable);
      if (factor > 0) {
        range.at_least(ceil_div(-rest, factor));
      } else {
        range.at_most(floor_div(rest, -factor));
      }
      if (index == 0 || steps_[index - 1].variable != variable ||
          steps_[index - 1].kind != Kind::bound) {
        point[variable] = std::exchange(range, {}).pick(1);
      }
    }
  }

 private:
  struct Step {
    Kind kind;
    Node variable;
    LinearRow<T> row;
  };
  Buffer<Step> steps_{512};
};

}  // namespace sdbm::detail
