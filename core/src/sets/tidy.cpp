#include "sets/tidy.h"

#include "linear/parallel_index.h"

namespace sdbm::detail {
namespace {

enum class Standing : std::uint8_t { keep, drop, contradiction };

/// Other conditions may share the row's terms, so they are copied before they change.
template <class T>
Standing to_lowest_terms(RowStore<T>& store, Condition<T>& condition) {
  LinearRow<T>& row = condition.row;
  if (row.size == 0) {
    return row.constant == 0 || (row.constant > 0 && !condition.is_equality)
               ? Standing::drop
               : Standing::contradiction;
  }
  T common = 0;
  for (const Monomial<T>& term : store.terms(row)) {
    if (abs(term.coefficient) == 1) return Standing::keep;
    common = gcd(common, term.coefficient);
  }
  if (common == 1) return Standing::keep;
  row = store.combine(1, row, 0, {});
  return divide_by_gcd(store, row) || !condition.is_equality ? Standing::keep
                                                             : Standing::contradiction;
}

/// For a row that says something about the remainder of a division, which is from 0 to d - 1.
template <class T>
Standing weigh_against_definition(const Workspace<T>& workspace, Condition<T>& condition) {
  const Node last = workspace.store.terms(condition.row).back().variable;
  if (!workspace.is_division(last)) return Standing::keep;
  const auto& division = workspace.division(last);
  for (const LinearRow<T>* side : {&division.remainder, &division.slack}) {
    if (!workspace.store.is_parallel(condition.row, *side, 1)) continue;
    const T least = checked_sub(condition.row.constant, side->constant);
    const T most = checked_add(least, division.denominator - 1);
    if (most < 0 || (condition.is_equality && least > 0)) return Standing::contradiction;
    if (least >= 0 && !condition.is_equality) return Standing::drop;
    condition.is_equality |= most == 0;
  }
  return Standing::keep;
}

/// Keeps, of the conditions of each direction, only the tightest. It writes them over the part's
/// own.
template <class T>
class ParallelRows {
 public:
  void reset(const RowStore<T>& store, Part<T>& part) {
    store_ = &store;
    part_ = &part;
    index_.reset(part.size());
    kept_ = 0;
    has_gaps_ = false;
  }

  /// False for a contradiction.
  bool add(const Condition<T>& condition) {
    auto& direction = index_.find(*store_, condition.row);
    const bool rises = index_.rises(*store_, condition.row);
    const Index same = direction.place(rises);
    const Index opposite = direction.place(!rises);
    // The constants of the tightest rows so far, each as an inequality in its own direction.
    const auto constant_at = [&](Index index, bool rising) {
      const LinearRow<T>& row = (*part_)[index].row;
      return index_.rises(*store_, row) == rising ? row.constant : -row.constant;
    };
    const T& constant = condition.row.constant;
    if (opposite != kNone && constant < -constant_at(opposite, !rises)) return false;
    if (same != kNone && constant_at(same, rises) <= constant) {
      if (!condition.is_equality) return true;
      if (constant_at(same, rises) < constant) return false;
    }
    const bool pins =
        condition.is_equality || (opposite != kNone && constant == -constant_at(opposite, !rises));
    const Index place = same != kNone ? same : pins && opposite != kNone ? opposite : kept_++;
    if (pins && opposite != kNone && opposite != place) {
      (*part_)[opposite].row = {};
      has_gaps_ = true;
    }
    (*part_)[place] = {condition.row, pins};
    // An equality is the tightest row in both directions.
    direction.place(rises) = place;
    if (pins) direction.place(!rises) = place;
    return true;
  }

  void finish() {
    part_->resize(kept_);
    if (has_gaps_)
      std::erase_if(*part_, [](const Condition<T>& each) { return each.row.size == 0; });
  }

 private:
  using Index = typename ParallelIndex<T>::Place;
  static constexpr Index kNone = ParallelIndex<T>::kNone;

  const RowStore<T>* store_ = nullptr;
  Part<T>* part_ = nullptr;
  ParallelIndex<T> index_;
  Index kept_ = 0;
  bool has_gaps_ = false;
};

}  // namespace

template <class T>
bool tidy(Workspace<T>& workspace, Part<T>& part) {
  meter.charge(4 * part.size());
  const Borrowed<ParallelRows<T>> parallel;
  parallel->reset(workspace.store, part);
  for (Condition<T> condition : part) {
    Standing standing = to_lowest_terms(workspace.store, condition);
    if (standing == Standing::keep) standing = weigh_against_definition(workspace, condition);
    if (standing == Standing::contradiction ||
        (standing == Standing::keep && !parallel->add(condition)))
      return false;
  }
  parallel->finish();
  return true;
}

template <class T>
bool multiply_out_divisions(Workspace<T>& workspace, Part<T>& part) {
  RowStore<T>& store = workspace.store;
  const Borrowed<Buffer<Node>> divisions;
  divisions->clear();
  for (const Condition<T>& each : part) workspace.collect_divisions(each.row, *divisions);
  meter.charge(part.size() * divisions->size() / 4);
  bool has_changed = false;
  for (std::size_t index = divisions->size(); index-- > 0;) {
    const Node variable = (*divisions)[index];
    const auto keeps_it = [&](const Condition<T>& each) {
      return abs(store.coefficient(each.row, variable)) > (each.is_equality ? 0 : 1);
    };
    const auto is_built_on_it = [&](Node later) {
      return later != kZero &&
             store.coefficient(workspace.division(later).remainder, variable) != 0;
    };
    if (std::ranges::any_of(part, keeps_it) ||
        std::any_of(divisions->begin() + index + 1, divisions->end(), is_built_on_it)) {
      continue;
    }
    const auto division = workspace.division(variable);
    for (Condition<T>& each : part) {
      const T factor = store.coefficient(each.row, variable);
      if (factor == 0) continue;
      const LinearRow<T>& side = factor > 0 ? division.remainder : division.slack;
      each.row = store.combine(division.denominator, each.row, 1, side);
    }
    (*divisions)[index] = kZero;
    has_changed = true;
  }
  return has_changed;
}

template <class T>
bool reduce_by_equalities(Workspace<T>& workspace, Part<T>& part) {
  RowStore<T>& store = workspace.store;
  bool has_changed = false;
  for (Condition<T>& equality : part) {
    if (!equality.is_equality || equality.row.size == 0) continue;
    const auto [variable, factor] = store.terms(equality.row).back();
    if (variable > workspace.dims() || abs(factor) != 1) continue;
    meter.charge(part.size() / 4);
    for (Condition<T>& other : part) {
      const T times = &other == &equality ? 0 : store.coefficient(other.row, variable);
      if (times == 0) continue;
      other.row = store.combine(1, other.row, -times * factor, equality.row);
      has_changed = true;
    }
  }
  return !has_changed || tidy(workspace, part);
}

template bool reduce_by_equalities(Workspace<Word>&, Part<Word>&);
template bool reduce_by_equalities(Workspace<Integer>&, Part<Integer>&);
template bool tidy(Workspace<Word>&, Part<Word>&);
template bool tidy(Workspace<Integer>&, Part<Integer>&);
template bool multiply_out_divisions(Workspace<Word>&, Part<Word>&);
template bool multiply_out_divisions(Workspace<Integer>&, Part<Integer>&);

}  // namespace sdbm::detail
