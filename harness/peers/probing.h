#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "backends/peer/peer.h"

namespace sdbm::harness {

/// One convex set in a library that finds points and optima, but has no normal form of its own.
class Prober {
 public:
  virtual ~Prober() = default;
  /// A point, dims only, that is also in `condition`.
  virtual std::optional<Point> find(const ConstraintMatrix& condition) = 0;
  /// For a set with points: an upper bound on each difference that has one, laid out as in a
  /// BoundTable. The closer they are, the fewer points are asked for.
  virtual std::vector<Bound> upper_bounds() = 0;
};

using MakeProber = std::function<std::shared_ptr<Prober>(const ConstraintMatrix&)>;

/// The query for normalize, intersect, join or forget; `outside` for any other operation.
Peer::Query build_normal_form(const Case& item, const MakeProber& make_prober);

}  // namespace sdbm::harness
