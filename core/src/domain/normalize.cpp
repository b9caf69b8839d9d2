#include "domain/normalize.h"

#include "domain/normal_form_access.h"
#include "domain/true_stride.h"
#include "query/inclusion.h"
#include "recognize/row_reader.h"
#include "sdbm/recognize.h"

namespace sdbm {
namespace detail {
namespace {

template <class T>
struct NormalizeScratch {
  RowReader<T> reader;
  Graph<T> graph;
  PathClosure<T> closure;
  Buffer<T> point;
};

/// The least SDBM around the graph's projection onto its first `dims` variables.
template <class T>
Result<NormalForm> hull_of_graph(NormalizeScratch<T>& scratch, std::size_t dims, Context& context) {
  // Rounding brings the bounds of unrelated strides closer, but its fixpoint can be far away.
  constexpr std::uint64_t kClosurePasses = 2;
  auto& [reader, graph, closure, point] = scratch;
  Verdict verdict = decide_or_overflow(graph, context, &point);
  if (verdict == Verdict::inhabited) verdict = closure.run(graph, context, kClosurePasses);
  if (verdict == Verdict::limit) return kOutOfBudget;
  if (verdict == Verdict::empty) return NormalForm::nothing(dims);

  BoundTable table = BoundTable::universe(dims);
  TightBounds<T> bounds(graph, closure, point, dims + 1, context);
  for (Node from = 0; from <= dims; ++from) {
    if (!bounds.compute(from, &table.bound(from, kZero))) return kOutOfBudget;
  }

  TrueStride<T> strides(graph, closure, context);
  std::vector<Integer> declared(dims);
  for (Node node = 1; node <= dims; ++node) {
    const Bound& below = table.bound(node, kZero);
    const auto stride = strides.compute(node, point[node], below ? Bound(-*below) : std::nullopt,
                                        table.bound(kZero, node));
    if (!stride) return kOutOfBudget;
    set_class(table, node - 1, point[node], *stride);
    declared[node - 1] = *stride == 0 ? T(1) : graph.class_of(node).stride;
  }
  // A local can imply congruences that the declared ones of the dims do not.
  if (graph.constrains_beyond(dims)) return NormalFormAccess::make(std::move(table));
  return NormalFormAccess::make(std::move(table), std::move(declared));
}

struct Hull {
  Result<NormalForm> form;
  bool is_the_set;  ///< Known to hold no other points.
};

Hull hull_of_matrix(const ConstraintMatrix& matrix, Context& context) {
  return with_enough_width(matrix.fits_int64(), [&]<class T>(const T&) -> Hull {
    auto& scratch = thread_scratch<NormalizeScratch<T>>();
    if (scratch.reader.read(matrix, context.kernels, scratch.graph)) {
      return {hull_of_graph(scratch, matrix.dims(), context),
              !scratch.graph.constrains_beyond(matrix.dims())};
    }
    if (!context.techniques.reduce) return {recognize(matrix).undecided(), false};
    return {hull_by_search(matrix, context), false};
  });
}

}  // namespace
}  // namespace detail

Result<NormalForm> normalize(const System& system, const Options& options) {
  detail::Context context(options);
  return detail::with_enough_width(true, [&]<class T>(const T&) {
    auto& scratch = detail::thread_scratch<detail::NormalizeScratch<T>>();
    scratch.graph.assign(system);
    return detail::hull_of_graph(scratch, system.dims(), context);
  });
}

Result<NormalForm> hull(const ConstraintMatrix& matrix, const Options& options) {
  detail::Context context(options);
  return detail::hull_of_matrix(matrix, context).form;
}

Result<NormalForm> normalize(const ConstraintMatrix& matrix, const Options& options) {
  detail::Context context(options);
  detail::Hull hull = detail::hull_of_matrix(matrix, context);
  if (hull.is_the_set || !hull.form.ok() || hull.form.value().is_empty())
    return std::move(hull.form);

  const Result<bool> same =
      detail::is_included(to_matrix(hull.form.value().system()), matrix, context);
  if (!same.ok()) return same.undecided();
  if (same.value()) return {std::move(hull.form).value(), context.route};
  const Result<System> written = recognize(matrix);
  if (!written.ok()) return written.undecided();
  return Undecided{Status::outside, "without its locals the set is no SDBM"};
}

Result<System> to_system(const ConstraintMatrix& matrix, const Options& options) {
  if (const Result<System> written = recognize(matrix); written.ok()) {
    const auto& constraints = written.value().constraints();
    if (std::all_of(constraints.begin(), constraints.end(), [&](const Constraint& constraint) {
          return std::max(constraint.plus, constraint.minus) <= matrix.dims();
        })) {
      System system(matrix.dims());
      for (const Constraint& constraint : constraints) system.add(constraint);
      return system;
    }
  }
  const Result<NormalForm> form = normalize(matrix, options);
  if (!form.ok()) return form.undecided();
  return {form.value().system(), form.route()};
}

}  // namespace sdbm
