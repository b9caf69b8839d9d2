#include "dependences/precursors.h"

#include "sets/lexicographic.h"
#include "sets/tidy.h"

namespace sdbm::detail {
namespace {

/// A source, while more and more of it is made equal to a sink. Its rows are the time, the
/// instance, the cell, and then the conditions.
template <class T>
class Meeting {
 public:
  Meeting(Workspace<T>& workspace, const Layout& layout, const Event<T>& source)
      : workspace_(workspace), store_(workspace.store), source_(source) {
    rows_->assign(source.time);
    for (Node k = 0; k < source.space->inputs().size(); ++k)
      rows_->push_back({store_.single(layout.source.instance + k, 1)});
    cell_at_ = rows_->size();
    for (const Part<T>* more : {&source.cell, &source.domain}) {
      for (const Condition<T>& each : *more) rows_->push_back(each);
    }
    meter.charge(rows_->size());
  }

  /// The sink's value less the source's.
  LinearRow<T> gap_in_time(const Event<T>& sink, std::size_t dim) {
    return gap(sink.time[dim].row, dim);
  }
  LinearRow<T> gap_in_cell(const Event<T>& sink, std::size_t dim) {
    return gap(sink.cell[dim].row, cell_at_ + dim);
  }

  /// False if it plainly cannot be zero.
  bool close(LinearRow<T> gap) {
    if (gap.size == 0) return gap.constant == 0;
    // A precursor may share the terms, which the division changes.
    gap = store_.combine(1, gap, 0, {});
    if (!divide_by_gcd(store_, gap)) return false;
    const auto terms = store_.terms(gap);
    const auto unit = std::find_if(terms.rbegin(), terms.rend(), [&](const Monomial<T>& term) {
      return abs(term.coefficient) == 1 && workspace_.is_existential(term.variable);
    });
    if (unit == terms.rend()) {
      rows_->push_back({gap, true});
      return true;
    }
    const auto [variable, sign] = *unit;
    for (Condition<T>& each : *rows_) {
      const T factor = store_.coefficient(each.row, variable);
      if (factor != 0) each.row = store_.combine(1, each.row, -factor * sign, gap);
    }
    return true;
  }

  /// The instances at which `gap` is positive, or all if it is null.
  Precursor<T> precursor(std::size_t level, const LinearRow<T>* gap) const {
    const Condition<T>* conditions = rows_->begin() + cell_at_ + source_.cell.size();
    Precursor<T> found = {&source_, level, {}, Part<T>(rows_->begin(), rows_->begin() + cell_at_)};
    found.conditions.reserve(rows_->end() - conditions + 1);
    if (gap != nullptr) found.conditions.push_back({RowStore<T>::shifted(*gap, -1)});
    found.conditions.insert(found.conditions.end(), conditions,
                            rows_->view().data() + rows_->size());
    return found;
  }

 private:
  LinearRow<T> gap(const LinearRow<T>& own, std::size_t place) {
    return store_.combine(1, own, -1, (*rows_)[place].row);
  }

  Workspace<T>& workspace_;
  RowStore<T>& store_;
  const Event<T>& source_;
  Borrowed<Buffer<Condition<T>>> rows_;
  std::size_t cell_at_;
};

/// Whether the first dims of the times are constants that put the source after the sink.
template <class T>
bool is_plainly_later(const Event<T>& source, const Event<T>& sink) {
  for (std::size_t dim = 0; dim < std::min(source.time.size(), sink.time.size()); ++dim) {
    const LinearRow<T>& own = source.time[dim].row;
    const LinearRow<T>& other = sink.time[dim].row;
    if (own.size != 0 || other.size != 0) return false;
    if (own.constant != other.constant) return own.constant > other.constant;
  }
  return false;
}

}  // namespace

template <class T>
void append_precursors(Workspace<T>& workspace, const Layout& layout, const Event<T>& sink,
                       const Event<T>& source, Precursors<T>& precursors,
                       Precursors<T>& unordered) {
  meter.charge(1);
  if (is_plainly_later(source, sink)) return;
  Meeting<T> meeting(workspace, layout, source);
  for (std::size_t dim = 0; dim < sink.cell.size(); ++dim) {
    if (!meeting.close(meeting.gap_in_cell(sink, dim))) return;
  }
  for (std::size_t level = 0; level < std::min(sink.time.size(), source.time.size()); ++level) {
    const LinearRow<T> gap = meeting.gap_in_time(sink, level);
    if (!sink.line->is_unordered[level] && (gap.size != 0 || gap.constant > 0))
      precursors.push_back(meeting.precursor(level, &gap));
    if (!meeting.close(gap)) return;
  }
  if (source.time.size() < sink.time.size())
    unordered.push_back(meeting.precursor(source.time.size(), nullptr));
}

template <class T>
FunctionPieces<T> latest_values(Workspace<T>& workspace, const Event<T>& sink,
                                const Precursor<T>& precursor) {
  FunctionPieces<T> pieces;
  if (!workspace.has_existentials(precursor.conditions) &&
      !workspace.has_existentials(precursor.values)) {
    pieces.push_back({precursor.conditions, precursor.values});
    return pieces;
  }
  const auto negate = [&](Part<T>& rows) {
    for (Condition<T>& each : rows) each.row = workspace.store.negated(each.row);
  };
  Part<T> problem = sink.domain;
  problem.insert(problem.end(), precursor.conditions.begin(), precursor.conditions.end());
  Part<T> objectives = precursor.values;
  negate(objectives);
  append_least_values(workspace, std::move(problem), std::move(objectives), pieces);
  for (FunctionPiece<T>& piece : pieces) negate(piece.values);
  return pieces;
}

#define SDBM_INSTANTIATE(T)                                                                       \
  template void append_precursors(Workspace<T>&, const Layout&, const Event<T>&, const Event<T>&, \
                                  Precursors<T>&, Precursors<T>&);                                \
  template FunctionPieces<T> latest_values(Workspace<T>&, const Event<T>&, const Precursor<T>&);
SDBM_FOR_BOTH_WIDTHS(SDBM_INSTANTIATE)
#undef SDBM_INSTANTIATE

}  // namespace sdbm::detail
