#include "generate/domain_arguments.h"

#include <algorithm>

namespace sdbm::harness::generate {
namespace {

std::size_t dims_of_first(const Draft& draft) { return draft.sets[0].dims().size(); }

Point anchor_of(const Draft& draft) {
  Point point = draft.near;
  point.resize(dims_of_first(draft));
  return point;
}

}  // namespace

void add_conditions(Draft& draft) {
  Random& random = draft.random;
  const Point anchor = anchor_of(draft);
  const auto at = [&](Node node) { return node == kZero ? Integer() : anchor[node - 1]; };
  System conditions(anchor.size());
  const std::size_t most = draft.item.op == Op::add_constraints ? 8 : 2;
  for (std::size_t left = random.size(1, most); left > 0 && !anchor.empty(); --left) {
    const std::vector<std::size_t> nodes = random.permutation(anchor.size() + 1);
    const auto plus = static_cast<Node>(nodes[0]);
    const auto minus = static_cast<Node>(nodes[1]);
    const Integer miss = random.one_in(2) ? 0 : random.around_zero(3);
    const std::size_t kind = random.below(3);
    if (kind == 0 && plus != kZero) {
      conditions.add(Constraint::congruent(plus, at(plus) + miss, random.pick({2, 2, 3, 4, 6, 8})));
    } else {
      const auto make = kind == 1 ? Constraint::equal : Constraint::at_most;
      conditions.add(make(plus, minus, at(plus) - at(minus) + miss));
    }
  }
  draft.sets.push_back(Rows::from(conditions));
}

void add_assignments(Draft& draft) {
  Random& random = draft.random;
  const std::size_t dims = dims_of_first(draft);
  draft.item.vars = random.permutation(dims);
  draft.item.vars.resize(std::min(dims, random.size(1, 3)));
  const bool is_linear = random.one_in(2);
  std::vector<Integer>& values = draft.item.fields["values"];
  for (std::size_t left = draft.item.vars.size(); left > 0; --left) {
    std::vector<Integer> row(1 + dims);
    row[0] = random.around_zero(random.one_in(16) ? Integer(1) << 70 : 8);
    for (std::size_t terms = random.size(0, 3); terms > 0; terms = is_linear ? terms - 1 : 0) {
      const std::size_t column = random.size(1, dims);
      row[column] = is_linear ? random.around_zero(3) : 1;
    }
    values.insert(values.end(), row.begin(), row.end());
  }
}

void add_thresholds(Draft& draft) {
  Point centres = anchor_of(draft);
  centres.emplace_back(0);
  for (std::size_t left = draft.random.below(2) * 6; left > 0; --left) {
    const Integer& centre = draft.random.pick(centres);
    draft.item.fields["thresholds"].push_back(centre + draft.random.around_zero(12));
  }
}

void add_variable_count(Draft& draft) { draft.item.fields["added"] = {draft.random.below(3)}; }

void add_order(Draft& draft) { draft.item.vars = draft.random.permutation(dims_of_first(draft)); }

void add_finest_vars(Draft& draft) {
  const Rows& set = draft.sets[0];
  const std::vector<std::size_t> dims = set.dims();
  const auto stride = [&](std::size_t dim) {
    Integer found = 1;
    for (const Linear& row : set.equalities) {
      if (row.coefficient(dims[dim]) == 0) continue;
      for (const auto& [variable, coefficient] : row.entries) {
        if (set.is_local[variable]) found = lcm(found, coefficient);
      }
    }
    return found;
  };
  add_order(draft);
  if (!draft.random.one_in(4)) std::ranges::stable_sort(draft.item.vars, {}, stride);
  draft.item.vars.resize(std::min(dims.size(), draft.random.size(1, 1 + dims.size() / 2)));
}

void add_range_vars(Draft& draft) {
  if (dims_of_first(draft) == 0) draft.sets[0].add_dim();
  add_order(draft);
  draft.item.vars.resize(draft.item.vars.size() == 1 || draft.random.one_in(5) ? 1 : 2);
}

void add_nearby_point(Draft& draft) {
  Point& point = draft.item.fields["point"] = anchor_of(draft);
  if (point.empty() || draft.random.one_in(3)) return;
  Integer& moved = draft.random.pick(point);
  moved += draft.random.around_zero(4);
}

void drop_constant_bounds(Draft& draft) {
  if (draft.random.one_in(8)) return;
  const auto is_bound = [](const Linear& row) { return row.entries.size() == 1; };
  std::erase_if(draft.sets[0].equalities, is_bound);
  std::erase_if(draft.sets[0].inequalities, is_bound);
}

}  // namespace sdbm::harness::generate
