// Summation is tried first and answers nearly every small case, so this calls each method itself.

#include "count/vertices.h"

#include <gtest/gtest.h>

#include "../relation_samples.h"
#include "count/formulas.h"
#include "count/signed_cones.h"
#include "count/summation.h"
#include "relations/piecewise.h"
#include "sets/matrices.h"
#include "sets/substitution.h"

namespace sdbm::detail {
namespace {

/// The points of the last three dims, for each value of the first.
template <class Method>
QuasiPolynomial counted_by(const Method& method, const ConstraintMatrix& matrix) {
  return with_wide_workspace(4, {},
                             [&](WideWorkspace& workspace) {
                               Substitution<Integer> unknowns(workspace);
                               for (const Node dim : {2, 3, 4}) unknowns.quantify(dim);
                               Tally<Integer> tally(workspace);
                               method(workspace, unknowns.apply(read_part(workspace, matrix)),
                                      tally);
                               return write_count(workspace, Space({"n"}), tally);
                             })
      .value();
}

TEST(Vertices, BothMethodsAgreeWithEnumeration) {
  test::Random random(3);
  std::size_t zeros = 0;
  std::size_t others = 0;
  for (int round = 0; round < 40; ++round) {
    std::vector<Set::Condition> rows;
    // The first of the three moves with the parameter.
    const auto lowest = [](std::size_t dim) { return dim == 1 ? Variable(0) - 2 : Linear(-2); };
    for (const std::size_t dim : {1, 2, 3})
      rows.insert(rows.end(), {Variable(dim) >= lowest(dim), Variable(dim) <= lowest(dim) + 4});
    for (int cut = 0; cut < 2; ++cut) {
      Linear sum = random.between(-3, 3);
      for (std::size_t dim = 0; dim < 4; ++dim)
        sum.add_multiple(random.between(-3, 3), Variable(dim));
      rows.emplace_back(sum >= 0);
    }
    const Set set = Set::where(4, rows);
    const QuasiPolynomial by_vertices = counted_by(count_by_vertices<Integer>, set.parts()[0]);
    const QuasiPolynomial by_sums = counted_by(count_by_summation<Integer>, set.parts()[0]);
    for (int n = -9; n <= 9; ++n) {
      const Integer listed = test::enumerate(3, 2, [&](const Point& point) {
                               return contains(set, {n, n + point[0], point[1], point[2]}).value();
                             }).size();
      ASSERT_EQ(evaluate(by_vertices, {n}), listed) << to_isl_notation(set);
      ASSERT_EQ(evaluate(by_sums, {n}), listed) << to_isl_notation(set);
      ++(listed == 0 ? zeros : others);
    }
  }
  EXPECT_GT(zeros, 20);
  EXPECT_GT(others, 20);
}

TEST(SignedCones, TheirNumberFollowsTheDigitsOfTheIndex) {
  const Result<std::size_t> cones = with_wide_workspace(0, {}, [](WideWorkspace&) {
    return unimodular_cones(SimpleCone({{1, 0}, {618'033'989, 1'000'000'007}})).size();
  });
  EXPECT_GT(cones.value(), 1);
  EXPECT_LT(cones.value(), 100);
}

}  // namespace
}  // namespace sdbm::detail
