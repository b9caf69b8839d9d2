#include "probing.h"

#include <algorithm>

#include "backends/plain_sets.h"

namespace sdbm::harness {
namespace {

Integer difference_at(const Point& point, Node from, Node to) {
  return (to == kZero ? 0 : point[to - 1]) - (from == kZero ? 0 : point[from - 1]);
}

/// Finds a normal form by asking for points. Every point that it gets is kept, and most bounds and
/// strides are then settled by an earlier one.
class TableSearch {
 public:
  TableSearch(Prober& prober, std::size_t dims) : prober_(prober), dims_(dims) {}

  BoundTable run() {
    if (!find(ConstraintMatrix(dims_))) return BoundTable::nothing(dims_);
    BoundTable table = BoundTable::universe(dims_);
    for (Node from = 0; from <= dims_; ++from) {
      for (Node to = 0; to <= dims_; ++to) {
        if (from == to) continue;
        const Ceiling ceiling = prober_.ceiling(from, to);
        if (ceiling.exists) table.bound(from, to) = maximum(from, to, ceiling.value);
      }
    }
    for (Node node = 1; node <= dims_; ++node) {
      table.stride[node - 1] = stride(table, node);
      table.residue[node - 1] = least_residue(points_[0][node - 1], table.stride[node - 1]);
    }
    return table;
  }

 private:
  bool find(const ConstraintMatrix& condition) {
    std::optional<Point> point = prober_.find(condition);
    if (point) points_.push_back(std::move(*point));
    return point.has_value();
  }

  bool find_at_least(Node from, Node to, const Integer& least) {
    return find(to_matrix(System(dims_, {Constraint::at_most(from, to, -least)})));
  }

  bool find_off_stride(Node node, const Integer& stride) {
    ConstraintMatrix condition(dims_, 1);
    ConstraintMatrix::Row row(dims_ + 2);
    row[0] = -points_[0][node - 1] - 1;
    row[node] = 1;
    row.back() = -stride;
    condition.add_inequality(row);
    for (Integer& entry : row) entry = -entry;
    row[0] += stride - 2;
    condition.add_inequality(row);
    return find(condition);
  }

  /// Moves in growing steps: down from a ceiling, which is usually close, or else up from a point.
  Integer maximum(Node from, Node to, Bound high) {
    const bool from_above = high.has_value();
    Integer low = difference_at(points_[0], from, to);
    for (const Point& point : points_) low = std::max(low, difference_at(point, from, to));
    for (Integer step = 1; !high || low < *high; step *= 4) {
      Integer guess = high ? ceil_div(low + *high, 2) : low + step;
      if (from_above) guess = std::max(guess, *high - step + 1);
      if (find_at_least(from, to, guess)) {
        low = difference_at(points_.back(), from, to);
      } else {
        high = guess - 1;
      }
    }
    return low;
  }

  Integer stride_of_points(Node node) const {
    Integer stride = 0;
    for (const Point& point : points_) stride = gcd(stride, point[node - 1] - points_[0][node - 1]);
    return stride;
  }

  Integer stride(const BoundTable& table, Node node) {
    // The extremes are among the points, so only a side without one can hold a second value.
    if (stride_of_points(node) == 0) {
      const Integer value = points_[0][node - 1];
      if (!table.bound(kZero, node)) {
        find_at_least(kZero, node, value + 1);
      } else if (!table.bound(node, kZero)) {
        find_at_least(node, kZero, 1 - value);
      }
    }
    Integer found = stride_of_points(node);
    while (found > 1 && find_off_stride(node, found)) found = stride_of_points(node);
    return found;
  }

  Prober& prober_;
  std::size_t dims_;
  std::vector<Point> points_;
};

/// The sets whose least common SDBM the operation asks for.
Result<std::vector<ConstraintMatrix>> sets_to_enclose(const Case& item) {
  std::vector<ConstraintMatrix> sets;
  for (const Set& set : item.args) {
    sets.insert(sets.end(), set.parts().begin(), set.parts().end());
  }
  if (item.op == Op::join || item.op == Op::forget) return sets;
  if (item.op != Op::normalize && item.op != Op::intersect) {
    return Undecided{.reason = "this peer lacks the operation"};
  }
  // Only an SDBM is equal to the least one that holds it.
  for (const Set& set : item.args) {
    const Result<System> system = written_over_dims(set);
    if (!system.ok()) return system.undecided();
  }
  if (item.op == Op::intersect) sets = {intersect(sets[0], sets[1])};
  return sets;
}

}  // namespace

Peer::Query build_normal_form(const Case& item, const MakeProber& make_prober) {
  const Result<std::vector<ConstraintMatrix>> sets = sets_to_enclose(item);
  if (!sets.ok()) return outside_query(sets.reason());
  std::vector<std::shared_ptr<Prober>> probers;
  for (const ConstraintMatrix& set : sets.value()) probers.push_back(make_prober(set));
  return [&item, probers = std::move(probers)] {
    BoundTable table = BoundTable::nothing(item.args[0].dims());
    for (const auto& prober : probers) {
      const BoundTable own = TableSearch(*prober, table.dims).run();
      table = join_tables(std::move(table), own);
    }
    if (item.op == Op::forget) table = forget_in_table(std::move(table), item.vars);
    return Answer{.value = std::move(table)};
  };
}

}  // namespace sdbm::harness
