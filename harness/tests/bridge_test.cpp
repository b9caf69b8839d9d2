#include <gtest/gtest.h>
#include <isl/id.h>

#include "isl/handle.h"
#include "sdbm/isl.h"
#include "sdbm/sdbm.h"

namespace sdbm {
namespace {

class Bridge : public testing::Test {
 protected:
  IslOwned<isl_basic_set> read_set(const std::string& text) const {
    return IslOwned<isl_basic_set>(isl_basic_set_read_from_str(context.get(), text.c_str()));
  }

  harness::IslContext context;
};

TEST_F(Bridge, SetsComeBackAsTheyWent) {
  for (const char* text : {
           "{ [] }",
           "{ [x] : false }",
           "[n] -> { : n >= 3 }",
           "[n, m] -> { S[i, j] : i mod 4 = 1 and 0 <= i < n and j <= m + 9223372036854775808 }",
           "{ [x, y] : x >= -9223372036854775808 and x mod 36893488147419103232 = 5 and y = 3x }",
           "{ [x, y] : floor(x / 3) = floor(y / 5) and x mod 7 >= 2 }",
           "{ [x] : exists (a, b : 3a + 5b = x and a >= 0 and b >= 0) }",
       }) {
    const auto set = read_set(text);
    const IslOwned<isl_space> space(isl_basic_set_get_space(set.get()));
    const auto back = to_isl_set(space.get(), from_isl(set.get()));
    EXPECT_EQ(isl_basic_set_is_equal(set.get(), back.get()), isl_bool_true) << text;
  }
}

TEST_F(Bridge, DivisionsStayKnownAndExistentialsDoNotBecomeSo) {
  const ConstraintMatrix rows = from_isl(read_set("{ [x] : (x + 1) mod 7 >= 2 }").get());
  ASSERT_EQ(rows.division(0).has_value(), reads_isl_directly());
  EXPECT_TRUE(!reads_isl_directly() || rows.division(0)->denominator == 7);
  const auto sums = read_set("{ [x] : exists (a, b : 3a + 5b = x and a >= 0 and b >= 0) }");
  const Set plain = eliminate_locals(Set(from_isl(sums.get()))).value();
  EXPECT_TRUE(contains(plain, {8}).value());
  EXPECT_FALSE(contains(plain, {7}).value());
}

TEST_F(Bridge, SpacesAndFunctionsCrossBothWays) {
  IslConverter converter(context.get());
  const char* text = "[n] -> { [S[i] -> r[]] -> A[i // 4, 2^70] : i < n; T[] -> P[[j] -> B[2j]] }";
  const IslOwned<isl_union_map> all(isl_union_map_read_from_str(context.get(), text));
  const UnionRelation read = converter.from_isl(all.get());
  EXPECT_TRUE(is_equal(read, parse_union(text).value()).value());
  EXPECT_EQ(isl_union_map_is_equal(converter.to_isl_union_map(read).get(), all.get()),
            isl_bool_true);
  EXPECT_THROW(converter.to_isl_union_set(read), Error);

  const Function tile = parse_function("[n] -> { [i] -> [i // 4, min(i, n)] }").value();
  const auto theirs = converter.to_isl_function(tile);
  EXPECT_TRUE(is_equal(converter.from_isl(theirs.get()).value(), tile).value());
}

TEST_F(Bridge, NamesThatDifferOnlyInTheirPointersStayApart) {
  int owners[2] = {};
  const auto tuple_of = [&](int* owner) {
    isl_set* set = isl_set_read_from_str(context.get(), "{ [0] }");
    return IslOwned<isl_set>(isl_set_set_tuple_id(set, isl_id_alloc(context.get(), "S", owner)));
  };
  const auto first = tuple_of(&owners[0]);
  const auto second = tuple_of(&owners[1]);
  IslConverter converter(context.get());
  const Relation read = converter.from_isl(first.get());
  EXPECT_FALSE(is_equal(read, converter.from_isl(second.get())).value());
  EXPECT_EQ(isl_set_is_equal(converter.to_isl_set(read).get(), first.get()), isl_bool_true);
}

TEST_F(Bridge, UnionsCrossBothWays) {
  const auto read = [&](const char* text) {
    return IslOwned<isl_map>(isl_map_read_from_str(context.get(), text));
  };
  const auto all = read("[n] -> { S[i] -> T[j] : 0 <= i < n and (j = 2i or j < -n) }");
  const auto some = read("[n] -> { S[i] -> T[j] : i mod 3 = 0 or j > 2^70 }");
  const IslOwned<isl_space> space(isl_map_get_space(all.get()));
  const auto ours =
      to_isl_map(space.get(), subtract(from_isl(all.get()), from_isl(some.get())).value());
  const IslOwned<isl_map> theirs(
      isl_map_subtract(isl_map_copy(all.get()), isl_map_copy(some.get())));
  EXPECT_EQ(isl_map_is_equal(ours.get(), theirs.get()), isl_bool_true);
  EXPECT_EQ(isl_map_is_equal(ours.get(), all.get()), isl_bool_false);
  EXPECT_THROW(to_isl_map(space.get(), Set::universe(2)), Error);

  const Variable x(0);
  Set parts = Set::where(1, {x % 4 == 1, x >= 2, x <= 4});
  EXPECT_TRUE(is_empty(to_isl_set(context.get(), Set::nothing(1)).get()).value());
  EXPECT_TRUE(is_empty(to_isl_set(context.get(), parts).get()).value());
  parts = unite(parts, Set::where(1, {x == 7}));
  const auto seven = to_isl_set(context.get(), parts);
  EXPECT_FALSE(is_empty(seven.get()).value());
  EXPECT_TRUE(is_equal(from_isl(seven.get()), parts).value());
}

TEST_F(Bridge, AMapHasItsParametersThenInputsThenOutputs) {
  const IslOwned<isl_basic_map> map(isl_basic_map_read_from_str(
      context.get(), "[n] -> { S[i] -> T[j] : i mod 2 = 0 and i < j <= n }"));
  const IslOwned<isl_space> space(isl_basic_map_get_space(map.get()));
  const NormalForm form = normalize(from_isl(map.get())).value();
  EXPECT_EQ(to_isl_notation(form, dim_names(space.get())),
            "{ [n, i, j] : i mod 2 = 0 and j <= n and i <= j - 1 }");
  const auto back = to_isl_map(space.get(), to_matrix(form.system()));
  EXPECT_EQ(isl_basic_map_is_equal(map.get(), back.get()), isl_bool_true);
  EXPECT_THROW(to_isl_set(space.get(), ConstraintMatrix(3)), Error);
  EXPECT_THROW(to_isl_map(space.get(), ConstraintMatrix(2)), Error);
}

TEST_F(Bridge, ReadsDirectlyUnlessToldNotTo) {
  EXPECT_EQ(reads_isl_directly(), std::getenv("SDBM_ISL_PUBLIC_ONLY") == nullptr);
}

TEST_F(Bridge, EmptinessAgreesWithIslAndSpendsNoneOfItsOperations) {
  for (const bool empty : {false, true}) {
    const auto set =
        read_set(std::string("[n] -> { [x, y] : x mod 4 = 1 and y = 2^70 * n and 2 <= x <= ") +
                 (empty ? "4 }" : "5 }"));
    const IslOwned<isl_space> space(isl_basic_set_get_space(set.get()));
    isl_ctx_reset_operations(context.get());
    isl_ctx_set_max_operations(context.get(), 1);
    EXPECT_EQ(is_empty(set.get()).value(), empty);
    EXPECT_EQ(is_empty(to_isl_set(space.get(), from_isl(set.get())).get()).value(), empty);
    // The one operation is still there, and the limit holds again.
    EXPECT_FALSE(context.over_limit());
    EXPECT_TRUE(context.over_limit());
    isl_ctx_set_max_operations(context.get(), 0);
  }
}

TEST_F(Bridge, EmptinessTakesIslsCachedAnswers) {
  const Options no_budget = {.budget = 0};
  for (const bool empty : {false, true}) {
    ConstraintMatrix thin(3);
    thin.add_equality({empty ? -7 : -8, 3, 5, 11});
    for (const ConstraintMatrix::Row& row :
         {Point{0, 1, 0, 0}, Point{0, 0, 1, 0}, Point{0, 0, 0, 1}})
      thin.add_inequality(row);
    const auto set = to_isl_set(context.get(), thin);
    ASSERT_EQ(is_empty(set.get(), no_budget).status(), Status::limit);
    ASSERT_EQ(isl_basic_set_is_empty(set.get()) == isl_bool_true, empty);
    if (empty || reads_isl_directly()) {
      EXPECT_EQ(is_empty(set.get(), no_budget).value(), empty);
    }
  }
}

TEST_F(Bridge, TheRowsAloneAreTheSetEvenWhereIslHasDroppedADivisionsBounds) {
  const auto set = read_set("{ [x, y] : floor(x / 3) >= y and y >= 5 }");
  const IslOwned<isl_basic_set> lean(isl_basic_set_remove_redundancies(isl_basic_set_fix_si(
      read_set("{ [x, y] : 0 <= x - 3 * floor(x / 3) <= y }").release(), isl_dim_set, 1, 1)));
  for (isl_basic_set* each : {set.get(), lean.get()}) {
    EXPECT_EQ(isl_basic_set_is_equal(each, to_isl_set(context.get(), from_isl(each)).get()),
              isl_bool_true);
  }
}

TEST_F(Bridge, RefusesNullAndRationalSets) {
  EXPECT_THROW(from_isl(static_cast<isl_basic_set*>(nullptr)), Error);
  EXPECT_THROW(from_isl(static_cast<isl_basic_map*>(nullptr)), Error);
  EXPECT_THROW(from_isl(read_set("{ rat: [x] : 0 <= 2x <= 1 }").get()), Error);
}

TEST_F(Bridge, IslReadsBackWhatIsPrintedWhateverTheNames) {
  const Variable x(0), y(1), z(2);
  const System system(3, {x % 3 == -1, y % 2 == 0, x >= -7, x - y <= -2, y - x <= 9, z == y - 4});
  const auto expected = to_isl_set(context.get(), to_matrix(system));
  for (const Names& names : std::vector<Names>{{},
                                               {"mod", "AND", "NaN"},
                                               {"i", "i", "i"},
                                               {"", "x0", "%arg0"},
                                               {"i", "i'", "i''"},
                                               {"e0", "e1", "1"},
                                               {"größe", "a]: false }", "min'"}}) {
    for (const std::string& text :
         {to_isl_notation(system, names), to_isl_notation(normalize(system).value(), names),
          to_isl_notation(to_matrix(system), names)}) {
      EXPECT_EQ(isl_basic_set_is_equal(read_set(text).get(), expected.get()), isl_bool_true)
          << text;
    }
  }
}

}  // namespace
}  // namespace sdbm
