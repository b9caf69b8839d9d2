#include "sets/redundancy.h"

#include "sets/substitution.h"
#include "sets/tidy.h"
#include "sets/walk.h"

namespace sdbm::detail {
namespace {

/// Rewrites a part as inequalities over fewer variables, whose integer points match the part's one
/// to one. Row k stands for the part's condition k, and is `0 >= 0` for an equality. The rows that
/// follow are in force for good.
template <class T>
Part<T> without_equalities(Workspace<T>& workspace, const Part<T>& part) {
  RowStore<T>& store = workspace.store;
  // As existentials, the divisions can be moved and substituted.
  Part<T> rows = has_locals(workspace, part) ? with_divisions_written_out(workspace, part) : part;
  for (std::size_t index = 0; index < part.size(); ++index) {
    if (!rows[index].is_equality) continue;
    const LinearRow<T> equality = std::exchange(rows[index], {}).row;
    const auto terms = store.terms(equality);
    const auto unit = std::find_if(terms.rbegin(), terms.rend(), [](const Monomial<T>& term) {
      return abs(term.coefficient) == 1;
    });
    if (unit == terms.rend()) {
      rows.push_back({equality});
      rows.push_back({store.negated(equality)});
      continue;
    }
    eliminate(workspace, rows, Node{unit->variable}, equality);
  }
  return rows;
}

/// Whether some variable is in this condition and in no other. The part has no divisions.
template <class T>
bool has_own_variable(const Workspace<T>& workspace, const Part<T>& part, std::size_t index) {
  const RowStore<T>& store = workspace.store;
  return std::ranges::any_of(store.terms(part[index].row), [&](const Monomial<T>& term) {
    return std::ranges::none_of(part, [&](const Condition<T>& other) {
      return &other != &part[index] && store.coefficient(other.row, term.variable) != 0;
    });
  });
}

template <class T>
bool is_implied_equality(Workspace<T>& workspace, Part<T> part, std::size_t index) {
  const LinearRow<T> row = part[index].row;
  part.erase(part.begin() + index);
  const BorrowedRegion<T> others(workspace, part);
  return !others->has_point_with({RowStore<T>::shifted(row, -1)}) &&
         !others->has_point_with({workspace.store.complement(row)});
}

/// A walk settles most rows, and a tableau is built only for the others.
template <class T>
bool drop_inequalities(Workspace<T>& workspace, Part<T>& part, bool exactly) {
  const Part<T> rows = without_equalities(workspace, part);
  const BorrowedRegion<T> region(workspace, rows);
  const Borrowed<Walk<T>> walk;
  walk->reset(workspace, rows);
  if (!walk->find_point()) {
    if (!region->is_feasible() || !region->has_point()) return false;
    walk->move_to(region->point());
  }
  for (std::size_t index = part.size(); index-- > 0;) {
    meter.charge(rows.size());
    if (part[index].is_equality || walk->breaks_alone(index)) continue;
    region->lift(index);
    if (walk->follows_plainly(workspace.store, index) ||
        (exactly ? region->implies_lifted(index) : region->surely_implies_lifted(index))) {
      walk->drop(index);
      part.erase(part.begin() + index);
    } else {
      region->restore(index);
    }
  }
  return true;
}

}  // namespace

template <class T>
bool drop_surely_implied(Workspace<T>& workspace, Part<T>& part) {
  return drop_inequalities(workspace, part, false);
}

template <class T>
bool drop_implied_within(Workspace<T>& workspace, Part<T>& part,
                         std::span<const BorrowedRegion<T>> regions) {
  part = as_inequalities(workspace, part);
  // Last in is first out, and a row with a local costs the most to keep.
  std::stable_partition(part.begin(), part.end(),
                        [&](const Condition<T>& each) { return !workspace.has_locals(each.row); });
  const std::size_t count = part.size();
  for (const BorrowedRegion<T>& region : regions) region->push_all(part);
  const bool meets_one = std::ranges::any_of(
      regions, [](const auto& region) { return region->is_feasible() && region->has_point(); });
  for (std::size_t index = meets_one ? count : 0; index-- > 0;) {
    const auto place_in = [&](const BorrowedRegion<T>& region) {
      return region->size() - count + index;
    };
    const auto needs_it = std::ranges::find_if(regions, [&](const BorrowedRegion<T>& region) {
      region->lift(place_in(region));
      return !region->implies_lifted(place_in(region));
    });
    if (needs_it == regions.end()) {
      part.erase(part.begin() + index);
    } else {
      std::for_each(regions.begin(), needs_it + 1,
                    [&](const auto& region) { region->restore(place_in(region)); });
    }
  }
  for (const BorrowedRegion<T>& region : regions) region->pop_to(region->size() - count);
  return meets_one && tidy(workspace, part);
}

template <class T>
bool drop_implied(Workspace<T>& workspace, Part<T>& part) {
  if (!drop_inequalities(workspace, part, true)) return false;
  for (std::size_t index = part.size(); index-- > 0;) {
    if (part[index].is_equality && !has_own_variable(workspace, part, index) &&
        is_implied_equality(workspace, part, index)) {
      part.erase(part.begin() + index);
    }
  }
  return true;
}

template bool drop_surely_implied(Workspace<Word>&, Part<Word>&);
template bool drop_surely_implied(Workspace<Integer>&, Part<Integer>&);
template bool drop_implied_within(Workspace<Word>&, Part<Word>&,
                                  std::span<const BorrowedRegion<Word>>);
template bool drop_implied_within(Workspace<Integer>&, Part<Integer>&,
                                  std::span<const BorrowedRegion<Integer>>);
template bool drop_implied(Workspace<Word>&, Part<Word>&);
template bool drop_implied(Workspace<Integer>&, Part<Integer>&);

}  // namespace sdbm::detail
