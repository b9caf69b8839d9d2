#include "dependences/last_cover.h"

#include "sets/lex_cases.h"
#include "sets/tidy.h"

namespace sdbm::detail {

template <class T>
bool LastCover<T>::advance() {
  do {
    if (waiting_.empty()) return false;
    now_ = std::move(waiting_.back());
    waiting_.pop_back();
    region_->pop_to(now_.size);
    region_->push_all(now_.conditions);
  } while (!region_->is_feasible() || !region_->has_point());
  for (; now_.precursor < covers_.size(); ++now_.precursor) {
    Precursor<T>& precursor = covers_[now_.precursor];
    if (now_.best.precursor != nullptr && precursor.level < now_.best.precursor->level) break;
    if (!is_plainly_beaten(precursor)) meet(precursor);
    now_.piece = now_.way = 0;
  }
  return true;
}

/// By the constants in the times, before anything is solved.
template <class T>
bool LastCover<T>::is_plainly_beaten(const Precursor<T>& precursor) const {
  const Cover<T>& best = now_.best;
  if (best.precursor == nullptr) return false;
  const std::size_t length =
      std::min(precursor.source->time.size(), best.precursor->source->time.size());
  for (std::size_t dim = precursor.level; dim < length; ++dim) {
    const LinearRow<T>& own = precursor.values[dim].row;
    const LinearRow<T>& other = (*best.values)[dim].row;
    if (!workspace_.store.is_parallel(own, other, 1)) {
      // The best may be as late as this level allows, and so at least as late as the precursor.
      const LinearRow<T>& limit = sink_.time[precursor.level].row;
      if (dim == precursor.level && workspace_.store.is_parallel(other, limit, 1) &&
          other.constant == limit.constant - 1)
        continue;
      return false;
    }
    if (own.constant != other.constant) return own.constant < other.constant;
  }
  return false;
}

/// Between equal times it goes by the length of the time and the line, then by the instance, and
/// then by the role. So the order is total, and one of the latest wins.
template <class T>
Parts<T> LastCover<T>::ways_to_win(const Precursor<T>& precursor, const FunctionPiece<T>& piece) {
  const Cover<T>& best = now_.best;
  if (best.precursor == nullptr || piece.is_endless) return {piece.domain};
  const Event<T>& own = *precursor.source;
  const Event<T>& other = *best.precursor->source;
  const std::size_t length =
      own.line == other.line ? piece.values.size() : std::min(own.time.size(), other.time.size());
  Part<T> leads;
  for (std::size_t dim = precursor.level; dim < length; ++dim)
    leads.push_back(
        {workspace_.store.combine(1, piece.values[dim].row, -1, (*best.values)[dim].row)});
  const bool wins_ties = std::tuple(own.time.size(), own.line, own.role) >
                         std::tuple(other.time.size(), other.line, other.role);
  Parts<T> ways;
  append_lex_cases(workspace_.store, piece.domain, leads,
                   wins_ties ? Comparison::at_least : Comparison::greater, ways);
  return ways;
}

template <class T>
void LastCover<T>::meet(Precursor<T>& precursor) {
  if (!precursor.latest) precursor.latest = latest_values(workspace_, sink_, precursor);
  for (; now_.piece < precursor.latest->size(); ++now_.piece) {
    const FunctionPiece<T>& piece = (*precursor.latest)[now_.piece];
    const Parts<T> ways = ways_to_win(precursor, piece);
    while (now_.way < ways.size()) {
      if (!cut_off(ways[now_.way++])) continue;
      if (piece.is_endless) throw NoLastCover();
      now_.best = {&precursor, &piece.values};
      break;
    }
    now_.way = 0;
  }
}

/// False if no point of the region meets the conditions.
template <class T>
bool LastCover<T>::cut_off(const Part<T>& conditions) {
  Region<T>& region = *region_;
  const std::size_t size = region.size();
  Part<T> needed;
  for (const Condition<T>& each : conditions) {
    if (each.row.size == 0 && (each.is_equality ? each.row.constant != 0 : each.row.constant < 0))
      return false;
    if (each.row.size != 0 && !workspace_.states(sink_.domain, each)) needed.push_back(each);
  }
  if (!needed.empty() && !tidy(workspace_, needed)) return false;
  std::erase_if(needed, [&](const Condition<T>& each) {
    if (region.surely_implies(each)) return true;
    region.push(each);
    return false;
  });
  if (!needed.empty() && !(region.is_feasible() && region.has_point())) {
    region.pop_to(size);
    return false;
  }
  for (std::size_t index = 0; index < needed.size(); ++index) {
    const auto wait_with = [&](const LinearRow<T>& row) {
      Task& rest = waiting_.emplace_back(now_);
      rest.size = size + index;
      rest.conditions = {{row}};
    };
    wait_with(workspace_.store.complement(needed[index].row));
    if (needed[index].is_equality) wait_with(RowStore<T>::shifted(needed[index].row, -1));
  }
  return true;
}

template class LastCover<Word>;
template class LastCover<Integer>;

}  // namespace sdbm::detail
