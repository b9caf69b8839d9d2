#include "sdbm/simple_form.h"

#include "domain/normal_form_access.h"
#include "domain/tables.h"
#include "model/contract.h"
#include "sdbm/decide.h"

namespace sdbm {
namespace {

System simple_and_empty(std::size_t dims) {
  const auto last = static_cast<Node>(dims);
  return System(dims, {Constraint::at_most(last, last, -1)});
}

/// The table's bounds, with the sparsest zero-residue congruences that these strides imply.
System with_zero_residues(BoundTable table, const std::vector<Integer>& strides) {
  for (std::size_t k = 0; k < table.dims; ++k) {
    table.stride[k] = gcd(strides[k], std::exchange(table.residue[k], 0));
  }
  return table.to_system();
}

}  // namespace

Point SimpleReduction::restore(const Point& point) const {
  detail::require_same_dims(offset.size() + 1, point.size());
  Point original = offset;
  for (std::size_t k = 0; k < offset.size(); ++k) original[k] += point[k] - point.back();
  return original;
}

SimpleReduction to_simple(const System& system) {
  const auto origin = static_cast<Node>(system.dims() + 1);
  const auto classes = detail::declared_classes(system);
  if (!classes) return {simple_and_empty(origin), Point(system.dims())};

  SimpleReduction simple{System(origin), {}};
  Integer period = 1;
  for (Node node = 1; node < origin; ++node) {
    const auto& [stride, residue] = (*classes)[node];
    if (stride > 1) simple.system.add(Constraint::congruent(node, 0, stride));
    simple.offset.push_back(residue);
    period = lcm(period, stride);
  }
  if (period > 1) simple.system.add(Constraint::congruent(origin, 0, period));
  const auto moved = [&](Node node) { return node == kZero ? origin : node; };
  for (const Constraint& c : system.constraints()) {
    if (c.kind == Constraint::Kind::congruent) continue;
    const Integer shift = (*classes)[c.plus].residue - (*classes)[c.minus].residue;
    simple.system.add({c.kind, moved(c.plus), moved(c.minus), c.value - shift});
  }
  return simple;
}

Result<std::optional<System>> equivalent_simple(const System& system, const Options& options) {
  using Found = std::optional<System>;
  const auto form = normalize(system, options);
  if (!form.ok()) return form.undecided();
  const BoundTable& table = form.value().table();
  if (table.empty) return Found(simple_and_empty(table.dims));
  for (Node node = 1; node <= table.dims; ++node) {
    if (table.bound(kZero, node) || table.bound(node, kZero)) return Found();
  }
  // With the true strides this is the least simple system around the set, so it settles the
  // question. The declared ones go first because they give a system that is easier to solve.
  for (const auto* strides : {&NormalFormAccess::solving_stride(form.value()), &table.stride}) {
    System candidate = with_zero_residues(table, *strides);
    const auto same = is_subset(candidate, system, options);
    if (!same.ok()) return same.undecided();
    if (same.value()) return Found(std::move(candidate));
  }
  return Found();
}

}  // namespace sdbm
