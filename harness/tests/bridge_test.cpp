#include <gtest/gtest.h>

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
