#include "sets/parametric.h"

#include <gtest/gtest.h>

#include <map>

#include "random_rows.h"
#include "sets/matrices.h"
#include "sets/tidy.h"

namespace sdbm::detail {
namespace {

using test::Outcomes;
using test::Random;

/// The values that the pieces give at a point of the dims. They must all agree.
template <class T>
std::optional<Point> value_of(Workspace<T>& workspace, const FunctionPieces<T>& pieces,
                              const T& dim) {
  Valuation<T> point;
  point.reset(workspace);
  point.set(1, dim);
  std::optional<Point> found;
  for (const FunctionPiece<T>& piece : pieces) {
    if (!point.meets(piece.domain)) continue;
    Point values;
    for (const Condition<T>& each : piece.values) values.emplace_back(point.value_of(each.row));
    EXPECT_EQ(found.value_or(values), values);
    found = values;
  }
  return found;
}

/// Without the direct method or any other step before it.
template <class T>
void compare_with_enumeration(Basis basis) {
  Random random(11);
  Outcomes defined;
  for (int round = 0; round < 60; ++round) {
    const ConstraintMatrix matrix = test::random_rows(random, 1, 3, 2);
    std::map<Integer, Point> least;
    const auto keep = [&](const Point& point) { return matrix.satisfied_by(point); };
    for (const Point& point : test::enumerate(4, test::kRowBox, keep))
      least.emplace(point[0], Point{point[1]});

    Context context({});
    Workspace<T> workspace;
    workspace.reset(1, context);
    const Part<T> part = as_inequalities(workspace, read_plain_rows(workspace, matrix));
    const std::array<Unknown, 1> unknowns = {{{2}}};
    FunctionPieces<T> pieces;
    ParametricProblem<T>(workspace, part, unknowns, {{workspace.store.single(2, 1)}}, basis)
        .append_pieces(pieces);
    for (int dim = -test::kRowBox - 1; dim <= test::kRowBox + 1; ++dim) {
      const auto expected = least.find(dim);
      defined.add(expected != least.end());
      ASSERT_EQ(value_of<T>(workspace, pieces, dim),
                expected != least.end() ? std::optional(expected->second) : std::nullopt);
    }
  }
  EXPECT_TRUE(defined.both_at_least(100));
}

TEST(ParametricSimplex, AgreesWithEnumeration) { compare_with_enumeration<Word>(Basis::likeliest); }
TEST(ParametricSimplex, AgreesInTheOtherBasisAndWidth) {
  compare_with_enumeration<Integer>(Basis::other);
}

}  // namespace
}  // namespace sdbm::detail
