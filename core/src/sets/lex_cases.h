#pragma once

#include "sdbm/relation.h"
#include "sets/workspace.h"

namespace sdbm::detail {

/// Appends the cases, which do not overlap, in which the rows compare so with zero,
/// lexicographically. Each starts with `base`. A row is less or more only by at least `gap`,
/// unless it is the last one and may be zero too.
/// For `at_most` on x and y, the cases are `x < 0`, and `x = 0 and y <= 0`.
template <class T>
void append_lex_cases(RowStore<T>& store, Part<T> base, const Part<T>& rows, Comparison comparison,
                      Parts<T>& cases, const T& gap = 1) {
  const bool differs = comparison == Comparison::not_equal;
  const bool takes_less = differs || comparison < Comparison::equal;
  const bool takes_more = comparison > Comparison::equal;
  const bool takes_tie =
      !differs && comparison != Comparison::less && comparison != Comparison::greater;
  for (const Condition<T>& each : rows) {
    const LinearRow<T>& row = each.row;
    const bool is_weak = &each == &rows.back() && takes_tie && comparison != Comparison::equal;
    if (row.size == 0) {
      if (row.constant == 0) continue;
      const bool is_on_its_side = row.constant < 0 ? takes_less : takes_more;
      if (is_on_its_side && (is_weak || abs(row.constant) >= gap)) cases.push_back(std::move(base));
      return;
    }
    meter.charge(base.size());
    if (is_weak) {
      base.push_back({takes_more ? row : store.negated(row)});
      break;
    }
    if (takes_less)
      cases.emplace_back(base).push_back({RowStore<T>::shifted(store.negated(row), -gap)});
    if (takes_more) cases.emplace_back(base).push_back({RowStore<T>::shifted(row, -gap)});
    base.push_back({row, true});
  }
  if (takes_tie) cases.push_back(std::move(base));
}

}  // namespace sdbm::detail
