// is_subset and is_equal.

#include "query/inclusion.h"

#include "model/contract.h"
#include "query/graph_inclusion.h"
#include "recognize/row_reader.h"
#include "sdbm/decide.h"
#include "sdbm/recognize.h"

namespace sdbm {
namespace detail {
namespace {

template <class T>
struct InclusionScratch {
  RowReader<T> reader;
  Graph<T> a;
  Graph<T> b;
  GraphInclusion<T> inclusion;
};

Result<bool> is_included(const System& a, const System& b, Context& context) {
  const Verdict verdict = with_enough_width(true, [&]<class T>(const T&) {
    auto& scratch = thread_scratch<InclusionScratch<T>>();
    scratch.a.assign(a);
    scratch.b.assign(b);
    return scratch.inclusion.difference(scratch.a, scratch.b, context);
  });
  return result_of(verdict, Verdict::empty, context);
}

}  // namespace

Result<bool> is_included(const ConstraintMatrix& a, const ConstraintMatrix& b, Context& context) {
  const auto as_written = [&]<class T>(const T&) -> std::optional<Verdict> {
    auto& scratch = thread_scratch<InclusionScratch<T>>();
    if (!scratch.reader.read(b, context.kernels, scratch.b) ||
        (b.locals() != 0 && scratch.b.constrains_beyond(b.dims())) ||
        !scratch.reader.read(a, context.kernels, scratch.a)) {
      return std::nullopt;
    }
    // A local without edges can always take a value in its class.
    if (scratch.b.strided()) scratch.b.classes.resize(b.dims() + 1);
    return scratch.inclusion.difference(scratch.a, scratch.b, context);
  };
  if (const auto verdict = with_enough_width(a.fits_int64() && b.fits_int64(), as_written)) {
    return result_of(*verdict, Verdict::empty, context);
  }
  if (context.techniques.reduce) return is_included_by_reduction(a, b, context);
  for (const ConstraintMatrix* matrix : {&a, &b}) {
    if (!is_sdbm_as_written(*matrix)) return recognize(*matrix).undecided();
  }
  return Undecided{Status::outside, "the right-hand set has a local that is no congruence"};
}

namespace {

template <class Set>
Result<bool> compare_sets(const Set& a, const Set& b, bool both_ways, const Options& options) {
  require_same_dims(a.dims(), b.dims());
  Context context(options);
  const Result<bool> forth = is_included(a, b, context);
  if (!both_ways || (forth.ok() && !forth.value())) return forth;
  const Result<bool> back = is_included(b, a, context);
  return forth.ok() || (back.ok() && !back.value()) ? back : forth;
}

}  // namespace
}  // namespace detail

Result<bool> is_subset(const System& a, const System& b, const Options& options) {
  return detail::compare_sets(a, b, false, options);
}

Result<bool> is_subset(const ConstraintMatrix& a, const ConstraintMatrix& b,
                       const Options& options) {
  return detail::compare_sets(a, b, false, options);
}

Result<bool> is_equal(const System& a, const System& b, const Options& options) {
  return detail::compare_sets(a, b, true, options);
}

Result<bool> is_equal(const ConstraintMatrix& a, const ConstraintMatrix& b,
                      const Options& options) {
  return detail::compare_sets(a, b, true, options);
}

}  // namespace sdbm
