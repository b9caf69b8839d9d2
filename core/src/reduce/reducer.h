#pragma once

#include <memory>

#include "linear/integer_grid.h"
#include "reduce/rescale.h"
#include "reduce/search.h"

namespace sdbm::detail {

/// Decides any integer linear constraints: rewrites them until they are an SDBM, and if they never
/// are, tries the point of their SDBM part, searches, and branches. With words it may throw
/// Overflow.
template <class T>
class Reducer {
 public:
  /// Fill this before each run(), which uses it up.
  Problem<T>& problem() { return problem_; }

  Verdict run(Context& context, bool wants_point);
  /// After `inhabited`, if it was wanted: a value per variable of the problem as it was given.
  const Buffer<T>& point() const { return point_; }

 private:
  using Row = LinearRow<T>;

  Verdict reduce_and_solve(Context& context, bool wants_point);
  Verdict solve_sdbm_part(Context& context, bool wants_point);
  Verdict solve_the_rest(Context& context, bool wants_point);
  void write_dense_rows(IntegerGrid& rows);
  Verdict branch(Context& context, bool wants_point);
  Verdict accept_point(std::span<const Integer> point);
  Verdict branch_where_thin(const IntegerGrid& rows, Context& context, bool wants_point);
  Verdict try_each_value(const Row& row, const T& last, Context& context, bool wants_point);

  Problem<T> problem_;
  Rescaling<T> rescaling_;
  Search<T> search_;
  Buffer<T> point_;
  Buffer<Node> variable_of_column_;
  std::unique_ptr<Reducer> child_;  ///< Solves each branch, which has one variable fewer.
  bool is_branch_ = false;
};

extern template class Reducer<Word>;
extern template class Reducer<Integer>;

}  // namespace sdbm::detail
