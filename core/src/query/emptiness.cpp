// is_empty and sample: read the input at the narrowest safe width, and solve it.

#include "recognize/row_reader.h"
#include "sdbm/decide.h"
#include "sdbm/recognize.h"
#include "solve/solve.h"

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
bool read_input(const ConstraintMatrix& matrix, const Context& context,
                EmptinessScratch<T>& scratch) {
  return scratch.reader.read(matrix, context.kernels, scratch.graph);
}

/// None if the input is no SDBM as written.
template <class T, class Input>
std::optional<Verdict> solve_as_written(const Input& input, Context& context, Point* point) {
  auto& scratch = thread_scratch<EmptinessScratch<T>>();
  if (!read_input(input, context, scratch)) return std::nullopt;
  const Verdict verdict =
      solve(scratch.graph, context, point != nullptr ? &scratch.point : nullptr);
  if (point != nullptr && verdict == Verdict::inhabited) {
    point->assign(scratch.point.begin() + 1, scratch.point.begin() + 1 + input.dims());
  }
  return verdict;
}

template <class Input>
std::optional<Verdict> solve_at_any_width(const Input& input, bool fits, Context& context,
                                          Point* point) {
  // Bounds such as 2^63 - 1 are common enough not to cost an exception.
  const auto verdict = with_enough_width(
      fits, [&]<class T>(const T&) { return solve_as_written<T>(input, context, point); });
  return verdict == Verdict::too_wide ? solve_as_written<Integer>(input, context, point) : verdict;
}

Result<bool> emptiness_result(Verdict verdict) {
  if (verdict == Verdict::limit) return kOutOfBudget;
  return verdict == Verdict::empty;
}

Result<bool> decide_emptiness(const System& system, const Options& options, Point* point) {
  Context context(options);
  return emptiness_result(*solve_at_any_width(system, true, context, point));
}

Result<bool> decide_emptiness(const ConstraintMatrix& matrix, const Options& options,
                              Point* point) {
  Context context(options);
  if (const auto verdict = solve_at_any_width(matrix, matrix.fits_int64(), context, point)) {
    return emptiness_result(*verdict);
  }
  return recognize(matrix).undecided();
}

template <class Input>
Result<bool> find_point(const Input& input, Point& point, const Options& options) {
  const Result<bool> empty = decide_emptiness(input, options, &point);
  return empty.ok() ? Result<bool>(!empty.value(), empty.route()) : empty;
}

template <class Input>
Result<std::optional<Point>> some_point(const Input& input, const Options& options) {
  Point point;
  const Result<bool> found = find_point(input, point, options);
  if (!found.ok()) return found.undecided();
  return {found.value() ? std::optional(std::move(point)) : std::nullopt, found.route()};
}

}  // namespace
}  // namespace detail

Result<bool> is_empty(const System& system, const Options& options) {
  return detail::decide_emptiness(system, options, nullptr);
}

Result<bool> is_empty(const ConstraintMatrix& matrix, const Options& options) {
  return detail::decide_emptiness(matrix, options, nullptr);
}

Result<std::optional<Point>> sample(const System& system, const Options& options) {
  return detail::some_point(system, options);
}

Result<std::optional<Point>> sample(const ConstraintMatrix& matrix, const Options& options) {
  return detail::some_point(matrix, options);
}

Result<bool> sample_into(const System& system, Point& point, const Options& options) {
  return detail::find_point(system, point, options);
}

Result<bool> sample_into(const ConstraintMatrix& matrix, Point& point, const Options& options) {
  return detail::find_point(matrix, point, options);
}

}  // namespace sdbm
