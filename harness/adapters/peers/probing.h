#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "backends/peer/peer.h"

namespace sdbm::harness {

/// Whether a difference has an upper bound, and one if the library can name it.
struct Ceiling {
  bool exists = false;
  Bound value = {};
};

/// One convex set in a library that finds points, but has no normal form of its own.
class Prober {
 public:
  virtual ~Prober() = default;
  /// A point, dims only, that is also in `condition`.
  virtual std::optional<Point> find(const ConstraintMatrix& condition) = 0;
  /// Of `x_to - x_from`. Only asked of a set with points.
  virtual Ceiling ceiling(Node from, Node to) = 0;
};

using MakeProber = std::function<std::shared_ptr<Prober>(const ConstraintMatrix&)>;

/// The query for normalize, intersect, join or forget; `outside` for any other operation.
Peer::Query build_normal_form(const Case& item, const MakeProber& make_prober);

}  // namespace sdbm::harness
