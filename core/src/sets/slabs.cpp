#include "sets/slabs.h"

#include "lattice/lattice_view.h"
#include "sets/region.h"
#include "sets/substitution.h"

namespace sdbm::detail {
namespace {

/// `0 <= row <= width`.
template <class T>
struct Slab {
  LinearRow<T> row;
  T width;
};
template <class T>
using Slabs = MeteredVector<Slab<T>>;

/// One for each direction in which the rows bound the variables. None if the part is empty.
template <class T>
std::optional<Slabs<T>> find_slabs(Workspace<T>& workspace, const Part<T>& part,
                                   std::span<const Node> variables) {
  const RowStore<T>& store = workspace.store;
  const BorrowedRegion<T> region(workspace, part);
  if (!region->is_feasible()) return std::nullopt;
  Slabs<T> slabs;
  for (const Condition<T>& each : part) {
    meter.charge(slabs.size() + variables.size());
    const auto is_in_row = [&](Node variable) {
      return store.coefficient(each.row, variable) != 0;
    };
    const auto is_opposite = [&](const Slab<T>& slab) {
      return store.is_parallel(slab.row, each.row, -1);
    };
    if (std::ranges::none_of(variables, is_in_row) || std::ranges::any_of(slabs, is_opposite))
      continue;
    const std::optional<T> above = region->rational_maximum(each.row);
    if (!above) continue;
    const T below = *region->rational_maximum(each.row, -1);
    if (*above < -below) return std::nullopt;
    slabs.push_back({RowStore<T>::shifted(each.row, below), *above + below});
  }
  return slabs;
}

/// The last coordinate is the thinnest.
template <class T>
void fit_view(const RowStore<T>& store, const Slabs<T>& slabs, std::span<const Node> variables,
              std::optional<LatticeView>& view) {
  const Borrowed<IntegerGrid> normals;
  normals->reset(slabs.size(), 1 + variables.size());
  std::vector<Bound> widths;
  for (const auto& [row, width] : slabs) {
    for (std::size_t k = 0; k < variables.size(); ++k)
      (*normals)[widths.size()][1 + k] = store.coefficient(row, variables[k]);
    widths.emplace_back(width);
  }
  view.emplace(*normals).fit_to_widths(widths);
}

template <class T>
LinearRow<T> row_over(RowStore<T>& store, std::span<const Integer> entries,
                      std::span<const Node> variables) {
  RowBuilder<T> sum(store);
  for (std::size_t k = 0; k < variables.size(); ++k)
    sum.add(variables[k], checked_cast<T>(entries[1 + k]));
  return sum.finish();
}

/// Finds the narrowest sum of slabs whose existentials are a multiple of a given form. That is the
/// dual of asking how far the form can differ between two points that agree on the other variables.
template <class T>
class SlabSums {
 public:
  explicit SlabSums(Workspace<T>& workspace) : workspace_(workspace) { tableau_->reset(); }

  void add(const Slab<T>& slab) {
    RowStore<T>& store = workspace_.store;
    LinearRow<T> normal = store.start(0);
    for (std::uint32_t index = 0; index < slab.row.size; ++index) {
      const auto [variable, factor] = store.terms(slab.row)[index];
      if (workspace_.is_existential(variable)) store.append(normal, variable, factor);
    }
    const LinearRow<T> from_above = RowStore<T>::shifted(store.negated(slab.row), slab.width);
    add_side(normal, {slab.row, slab.width});
    add_side(store.negated(normal), {from_above, slab.width});
  }

  /// None if the form has no bound.
  std::optional<Slab<T>> narrowest(const LinearRow<T>& form) {
    const auto id = tableau_->add(0, workspace_.store.terms(form));
    std::optional<Slab<T>> sum;
    if (tableau_->climb(id, -1, std::nullopt) == Reach::optimum) {
      RowBuilder<T> row(workspace_.store);
      T width = 0;
      tableau_->for_each_term(id, [&](auto side, const T& factor) {
        SDBM_INVARIANT(factor > 0);
        row.add(factor, sides_[side].row);
        width = checked_add(width, checked_mul(factor, sides_[side].width));
      });
      sum = {row.finish(), width};
    }
    tableau_->remove(id);
    return sum;
  }

 private:
  void add_side(const LinearRow<T>& normal, const Slab<T>& slab) {
    const auto id = tableau_->add(slab.width, workspace_.store.terms(normal));
    tableau_->restrict(id);
    sides_.resize(std::max<std::size_t>(sides_.size(), id + 1));
    sides_[id] = slab;
  }

  Workspace<T>& workspace_;
  Borrowed<Tableau<T>> tableau_;
  Slabs<T> sides_;  ///< By form.
};

/// The slab's row is a positive multiple of the form, and a rest without existentials. Gives the
/// form's value, if there is room for only one.
template <class T>
std::optional<LinearRow<T>> only_value(Workspace<T>& workspace, const LinearRow<T>& form,
                                       const Slab<T>& slab) {
  RowStore<T>& store = workspace.store;
  const auto [variable, factor] = store.terms(form)[0];
  const T multiple = floor_div(abs(store.coefficient(slab.row, variable)), abs(factor));
  T step = 0;
  for (const Monomial<T>& term : store.terms(slab.row)) step = gcd(step, term.coefficient);
  if (slab.width - floor_mod(slab.row.constant, step) >= multiple) return std::nullopt;
  return store.negated(workspace.floor_of(store.combine(1, slab.row, -multiple, form), multiple));
}

}  // namespace

template <class T>
Pinning pin_thin_directions(Workspace<T>& workspace, Part<T>& part) {
  RowStore<T>& store = workspace.store;
  const MeteredVector<Node> variables = workspace.existentials_of(part);
  const std::optional<Slabs<T>> slabs = find_slabs<T>(workspace, part, variables);
  if (!slabs) return Pinning::empty;
  if (slabs->empty()) return Pinning::none;
  std::optional<LatticeView> view;
  fit_view<T>(store, *slabs, variables, view);
  SlabSums<T> sums(workspace);
  for (const Slab<T>& slab : *slabs) sums.add(slab);
  const std::size_t size_before = part.size();
  const auto try_to_pin = [&](const LinearRow<T>& form) {
    const std::optional<Slab<T>> sum = sums.narrowest(form);
    const std::optional<LinearRow<T>> value =
        sum ? only_value(workspace, form, *sum) : std::nullopt;
    if (!value) return;
    part.push_back({store.combine(1, form, -1, *value), true});
    sums.add({part.back().row, 0});
  };
  for (std::size_t k = variables.size(); k-- > 0;)
    try_to_pin(row_over<T>(store, view->coordinate(k), variables));
  return part.size() > size_before ? Pinning::some : Pinning::none;
}

template <class T>
bool are_bounded(Workspace<T>& workspace, const Part<T>& part, std::span<const Node> variables) {
  const BorrowedRegion<T> region(workspace, part);
  return !region->is_feasible() || std::ranges::all_of(variables, [&](Node variable) {
    const LinearRow<T> row = workspace.store.single(variable, 1);
    return region->rational_maximum(row) && region->rational_maximum(row, -1);
  });
}

template <class T>
void sort_by_width(Workspace<T>& workspace, Part<T>& part, std::span<const Node> variables) {
  const std::optional<Slabs<T>> slabs = find_slabs(workspace, part, variables);
  if (!slabs || slabs->empty()) return;
  std::optional<LatticeView> view;
  fit_view(workspace.store, *slabs, variables, view);
  const MeteredVector<Node> thinnest_last(variables.rbegin(), variables.rend());
  Substitution<T> change(workspace);
  for (std::size_t k = 0; k < variables.size(); ++k)
    change.set(variables[k], row_over<T>(workspace.store, view->variable(k), thinnest_last));
  part = change.apply(part);
}

#define SDBM_INSTANTIATE(T)                                                        \
  template Pinning pin_thin_directions(Workspace<T>&, Part<T>&);                   \
  template bool are_bounded(Workspace<T>&, const Part<T>&, std::span<const Node>); \
  template void sort_by_width(Workspace<T>&, Part<T>&, std::span<const Node>);
SDBM_FOR_BOTH_WIDTHS(SDBM_INSTANTIATE)
#undef SDBM_INSTANTIATE

}  // namespace sdbm::detail
