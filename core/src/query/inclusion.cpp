// is_subset and is_equal.

#include "query/inclusion.h"

#include "model/contract.h"
#include "query/graph_inclusion.h"
#include "recognize/row_reader.h"
#include "sdbm/decide.h"
#include "sdbm/recognize.h"
#include "sets/difference.h"
#include "sets/frame.h"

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
    const Borrowed<InclusionScratch<T>> scratch;
    scratch->a.assign(a);
    scratch->b.assign(b);
    return scratch->inclusion.difference(scratch->a, scratch->b, context);
  });
  return result_of(verdict, Verdict::empty, context);
}

/// None unless both are SDBMs as written, and the locals of `b` only spell congruences.
std::optional<Verdict> difference_as_written(const ConstraintMatrix& a, const ConstraintMatrix& b,
                                             Context& context) {
  const auto as_written = [&]<class T>(const T&) -> std::optional<Verdict> {
    const Borrowed<InclusionScratch<T>> scratch;
    if (!scratch->reader.read(b, context.kernels, scratch->b) ||
        (b.locals() != 0 && scratch->b.constrains_beyond(b.dims())) ||
        !scratch->reader.read(a, context.kernels, scratch->a)) {
      return std::nullopt;
    }
    // A local without edges can always take a value in its class.
    if (scratch->b.strided()) scratch->b.classes.resize(b.dims() + 1);
    return scratch->inclusion.difference(scratch->a, scratch->b, context);
  };
  return with_enough_width(a.fits_int64() && b.fits_int64(), as_written);
}

using Matrices = std::span<const ConstraintMatrix>;

/// Whether `a` has a point outside `b`, or with `both_ways` the other way round.
bool differ(std::size_t dims, Matrices a, Matrices b, bool both_ways, Context& context,
            Point* point) {
  if (std::ranges::equal(a, b)) return false;
  context.route = std::max(context.route, Route::reduced);
  const auto fit = [](Matrices all) {
    return std::ranges::all_of(all, &ConstraintMatrix::fits_int64);
  };
  return run_on_sets(dims, fit(a) && fit(b), context, [&]<class T>(Workspace<T>& workspace) {
    Parts<T> left = read_parts(workspace, a, both_ways ? Effort::remove_all : Effort::keep_small);
    Parts<T> right = read_parts(workspace, b, Effort::remove_all);
    const auto sticks_out = [&](const Parts<T>& parts, Parts<T> others) {
      return std::ranges::any_of(parts, [&](const Part<T>& part) {
        return has_point_outside(workspace, part, others, point);
      });
    };
    return both_ways ? sticks_out(left, right) || sticks_out(right, std::move(left))
                     : sticks_out(left, std::move(right));
  });
}

}  // namespace

Result<bool> is_included(const ConstraintMatrix& a, const ConstraintMatrix& b, Context& context) {
  if (const auto verdict = difference_as_written(a, b, context))
    return result_of(*verdict, Verdict::empty, context);
  if (context.techniques.reduce) {
    const bool sticks_out = differ(a.dims(), {&a, 1}, {&b, 1}, false, context, nullptr);
    return {!sticks_out, context.route};
  }
  for (const ConstraintMatrix* matrix : {&a, &b}) {
    if (!is_sdbm_as_written(*matrix)) return recognize(*matrix).undecided();
  }
  return Undecided{Status::outside, "the right-hand set has a local that is no congruence"};
}

namespace {

template <class Convex>
Result<bool> compare_sets(const Convex& a, const Convex& b, bool both_ways,
                          const Options& options) {
  require_same_dims(a.dims(), b.dims());
  return run_query(options, [&](Context& context) {
    const Result<bool> forth = is_included(a, b, context);
    if (!both_ways || (forth.ok() && !forth.value())) return forth;
    const Result<bool> back = is_included(b, a, context);
    return forth.ok() || (back.ok() && !back.value()) ? back : forth;
  });
}

Result<bool> compare_unions(const Set& a, const Set& b, bool both_ways, const Options& options) {
  if (a.parts().size() == 1 && b.parts().size() == 1)
    return compare_sets(a.parts()[0], b.parts()[0], both_ways, options);
  require_same_dims(a.dims(), b.dims());
  return run_query(options, [&](Context& context) {
    const bool is_different = differ(a.dims(), a.parts(), b.parts(), both_ways, context, nullptr);
    return Result<bool>(!is_different, context.route);
  });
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

Result<bool> is_subset(const Set& a, const Set& b, const Options& options) {
  return detail::compare_unions(a, b, false, options);
}

Result<bool> is_equal(const Set& a, const Set& b, const Options& options) {
  return detail::compare_unions(a, b, true, options);
}

Result<std::optional<Point>> counterexample(const Set& a, const Set& b, const Options& options) {
  detail::require_same_dims(a.dims(), b.dims());
  return detail::run_query(options, [&](detail::Context& context) {
    Point point;
    const bool found = detail::differ(a.dims(), a.parts(), b.parts(), false, context, &point);
    return Result(found ? std::optional(std::move(point)) : std::nullopt, context.route);
  });
}

}  // namespace sdbm
