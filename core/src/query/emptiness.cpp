// is_empty and sample: read the input at the narrowest safe width, and solve it.

#include "query/emptiness.h"

#include "model/contract.h"
#include "recognize/row_reader.h"
#include "reduce/load.h"
#include "reduce/pair_rows.h"
#include "reduce/portfolio.h"
#include "reduce/reducer.h"
#include "sdbm/decide.h"
#include "sdbm/recognize.h"
#include "sdbm/set.h"

namespace sdbm {
namespace detail {
namespace {

template <class T>
struct EmptinessScratch {
  RowReader<T> reader;
  Graph<T> graph;
  Buffer<T> point;
};

template <class T>
bool read_input(const System& system, const Context&, EmptinessScratch<T>& scratch) {
  scratch.graph.assign(system);
  return true;
}

template <class T>
bool read_input(const MatrixView& matrix, const Context& context, EmptinessScratch<T>& scratch) {
  return scratch.reader.read(matrix, context.kernels, scratch.graph);
}

template <class T>
void export_point(Verdict verdict, const Buffer<T>& values, std::size_t dims, Point* point) {
  if (point == nullptr || verdict != Verdict::inhabited) return;
  point->assign(values.begin() + 1, values.begin() + 1 + dims);
}

/// None if the input is no SDBM as written.
template <class T, class Input>
std::optional<Verdict> solve_as_written(const Input& input, EmptinessScratch<T>& scratch,
                                        Context& context, Point* point) {
  if (!read_input(input, context, scratch)) return std::nullopt;
  const Verdict verdict =
      decide(scratch.graph, context, point != nullptr ? &scratch.point : nullptr);
  export_point(verdict, scratch.point, input.dims(), point);
  return verdict;
}

Verdict reduce_pair_rows(const MatrixView& matrix, const Scan& scan, Buffer<Word>& values,
                         Context& context, Point* point) {
  context.route = std::max(context.route, Route::reduced);
  const Borrowed<PairRows> pairs;
  const Borrowed<Reducer<Word>> reducer;
  if (!pairs->read(matrix, scan)) return Verdict::empty;
  Verdict verdict = Verdict::inhabited;
  if (!pairs->is_box()) {
    pairs->write(reducer->problem());
    verdict = reducer->run(context, point != nullptr);
  }
  if (point != nullptr && verdict == Verdict::inhabited) pairs->lift(reducer->point(), values);
  export_point(verdict, values, matrix.dims(), point);
  return verdict;
}

/// After solve_as_written() has given up on the matrix, with the same scratch.
template <class T>
[[gnu::noinline]] Verdict reduce(const MatrixView& matrix, EmptinessScratch<T>& scratch,
                                 Context& context, Point* point) {
  if (!context.techniques.reduce) return Verdict::outside;
  if constexpr (kIsWord<T>) {
    if (const auto scan = scratch.reader.last_scan(scratch.graph))
      return reduce_pair_rows(matrix, *scan, scratch.point, context, point);
  }
  const Borrowed<Reducer<T>> reducer;
  load(matrix, context.kernels, reducer->problem());
  const Verdict verdict = reducer->run(context, point != nullptr);
  export_point(verdict, reducer->point(), matrix.dims(), point);
  return verdict;
}

template <class Input>
Verdict decide_at_any_width(const Input& input, bool fits, Context& context, Point* point) {
  const auto attempt = [&]<class T>(const T&) {
    const Borrowed<EmptinessScratch<T>> scratch;
    const std::optional<Verdict> verdict = solve_as_written(input, *scratch, context, point);
    if constexpr (std::is_same_v<Input, MatrixView>) {
      if (!verdict) return reduce(input, *scratch, context, point);
    }
    return *verdict;
  };
  // Bounds such as 2^63 - 1 are common enough not to cost an exception.
  const Verdict verdict = with_enough_width(fits, attempt);
  return verdict == Verdict::too_wide ? attempt(Integer()) : verdict;
}

Result<bool> ask(const System& system, const Options& options, Verdict expected, Point* point) {
  return run_query(options, [&](Context& context) {
    return result_of(decide_at_any_width(system, true, context, point), expected, context);
  });
}

Result<bool> ask(const MatrixView& matrix, const Options& options, Verdict expected, Point* point) {
  return run_query(options, [&](Context& context) -> Result<bool> {
    const Verdict verdict = decide_matrix(matrix, context, point);
    if (verdict == Verdict::outside) return recognize(ConstraintMatrix(matrix)).undecided();
    return result_of(verdict, expected, context);
  });
}

/// One part with a point settles it, even if the budget ran out on an earlier one.
Result<bool> ask(const Set& set, const Options& options, Verdict expected, Point* point) {
  if (set.parts().size() == 1) return ask(set.parts()[0], options, expected, point);
  return run_query(options, [&](Context& context) {
    Verdict verdict = Verdict::empty;
    for (const ConstraintMatrix& part : set.parts()) {
      const Verdict own = decide_matrix(part, context, point);
      if (own != Verdict::empty) verdict = own;
      if (own == Verdict::inhabited) break;
    }
    return result_of(verdict, expected, context);
  });
}

template <class Input>
Result<std::optional<Point>> some_point(const Input& input, const Options& options) {
  Point point;
  const Result<bool> found = ask(input, options, Verdict::inhabited, &point);
  if (!found.ok()) return found.undecided();
  return {found.value() ? std::optional(std::move(point)) : std::nullopt, found.route()};
}

}  // namespace

Verdict decide_matrix(const MatrixView& matrix, Context& context, Point* point) {
  return decide_at_any_width(matrix, matrix.fits_int64(), context, point);
}

}  // namespace detail

Result<bool> is_empty(const System& system, const Options& options) {
  return detail::ask(system, options, detail::Verdict::empty, nullptr);
}

Result<bool> is_empty(const ConstraintMatrix& matrix, const Options& options) {
  return detail::ask(matrix, options, detail::Verdict::empty, nullptr);
}

Result<bool> is_empty(const MatrixView& rows, const Options& options) {
  return detail::ask(rows, options, detail::Verdict::empty, nullptr);
}

Result<std::optional<Point>> sample(const MatrixView& rows, const Options& options) {
  return detail::some_point(rows, options);
}

Result<bool> sample_into(const MatrixView& rows, Point& point, const Options& options) {
  return detail::ask(rows, options, detail::Verdict::inhabited, &point);
}

Result<std::optional<Point>> sample(const System& system, const Options& options) {
  return detail::some_point(system, options);
}

Result<std::optional<Point>> sample(const ConstraintMatrix& matrix, const Options& options) {
  return detail::some_point(matrix, options);
}

Result<bool> sample_into(const System& system, Point& point, const Options& options) {
  return detail::ask(system, options, detail::Verdict::inhabited, &point);
}

Result<bool> sample_into(const ConstraintMatrix& matrix, Point& point, const Options& options) {
  return detail::ask(matrix, options, detail::Verdict::inhabited, &point);
}

Result<bool> is_empty(const Set& set, const Options& options) {
  return detail::ask(set, options, detail::Verdict::empty, nullptr);
}

Result<std::optional<Point>> sample(const Set& set, const Options& options) {
  return detail::some_point(set, options);
}

Result<bool> contains(const Set& set, const Point& point, const Options& options) {
  detail::require_same_dims(set.dims(), point.size());
  Set fibres = Set::nothing(0);
  for (const ConstraintMatrix& part : set.parts()) {
    ConstraintMatrix fibre(0, part.locals());
    for (std::size_t index = 0; index < part.rows(); ++index) {
      ConstraintMatrix::Row row = part.row(index);
      for (std::size_t dim = 0; dim < point.size(); ++dim) row[0] += row[1 + dim] * point[dim];
      row.erase(row.begin() + 1, row.begin() + 1 + std::ssize(point));
      fibre.add(row, index < part.equalities());
    }
    fibres.add_part(std::move(fibre));
  }
  return detail::ask(fibres, options, detail::Verdict::inhabited, nullptr);
}

}  // namespace sdbm
