#include "domain/tables.h"

#include <algorithm>

#include "model/contract.h"
#include "number/congruence.h"
#include "sdbm/decide.h"

namespace sdbm::detail {
namespace {

bool strides_form_a_chain(std::vector<Integer> strides) {
  std::sort(strides.begin(), strides.end());
  const auto breaks = [](const Integer& a, const Integer& b) { return floor_mod(b, a) != 0; };
  return std::adjacent_find(strides.begin(), strides.end(), breaks) == strides.end();
}

System with_strides(BoundTable table, const std::vector<Integer>& strides) {
  for (std::size_t k = 0; k < table.stride.size(); ++k) {
    if (table.stride[k] != 0) table.stride[k] = strides[k];
  }
  return table.to_system();
}

}  // namespace

std::optional<Progression> common_class(const Progression& a, const Progression& b) {
  const auto both = meet<Integer>({a.reduce(a.residue), a.stride}, {b.reduce(b.residue), b.stride});
  return both ? std::optional(Progression{both->stride, both->residue}) : std::nullopt;
}

std::optional<std::vector<Progression>> declared_classes(const System& system) {
  std::vector<Progression> classes(system.dims() + 1);
  classes[kZero].stride = 0;
  for (const Constraint& c : system.constraints()) {
    if (c.kind != Constraint::Kind::congruent) continue;
    auto both = common_class(classes[c.plus], {c.modulus, c.value});
    if (!both) return std::nullopt;
    classes[c.plus] = std::move(*both);
  }
  return classes;
}

bool add_path(BoundTable& paths, Node from, Node to, const Integer& length) {
  if (const Bound& known = paths.bound(from, to); known && *known <= length) return false;
  for (Node i = 0; i <= paths.dims; ++i) {
    const Bound& head = paths.bound(i, from);
    if (!head) continue;
    const Integer through = *head + length;
    if (const Bound& known = paths.bound(i, to); known && *known <= through) continue;
    for (Node j = 0; j <= paths.dims; ++j) {
      const Bound& tail = paths.bound(to, j);
      Bound& known = paths.bound(i, j);
      if (tail && (!known || through + *tail < *known)) known = through + *tail;
    }
  }
  return true;
}

std::vector<Integer> easiest_strides(const BoundTable& table, const std::vector<Integer>& weaker) {
  std::vector<Integer> strides = table.stride;
  std::replace(strides.begin(), strides.end(), Integer(0), Integer(1));
  if (strides_form_a_chain(strides) || strides == weaker) return strides;
  // The tests only save work later, so they get little.
  const Options brief{.budget = 100'000};
  const System relaxed = with_strides(table, weaker);
  for (std::size_t k = 0; k < table.dims; ++k) {
    if (strides[k] == 1 || strides[k] == weaker[k]) continue;
    const System needed(table.dims, {Variable(k) % strides[k] == table.residue[k]});
    const auto follows = is_subset(relaxed, needed, brief);
    if (follows.ok() && follows.value()) strides[k] = weaker[k];
  }
  return strides;
}

System easiest_system(const BoundTable& table, const std::vector<Integer>& weaker) {
  return with_strides(table, easiest_strides(table, weaker));
}

std::vector<bool> listed(const std::vector<std::size_t>& variables, std::size_t dims) {
  std::vector<bool> marks(dims);
  for (const std::size_t variable : variables) {
    require_variable(variable, dims);
    marks[variable] = true;
  }
  return marks;
}

}  // namespace sdbm::detail
