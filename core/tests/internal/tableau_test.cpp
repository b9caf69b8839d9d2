#include "linear/tableau.h"

#include <gtest/gtest.h>

#include "support.h"

namespace sdbm::detail {
namespace {

using test::Outcomes;
using test::Random;

/// `constant + x·a + y·b`.
struct PlaneRow {
  Word constant;
  Word a;
  Word b;
};
using Fraction = Tableau<Word>::Fraction;

template <class T>
typename Tableau<T>::Id add_row(Tableau<T>& tableau, const PlaneRow& row) {
  std::vector<Monomial<T>> terms;
  if (row.a != 0) terms.push_back({1, row.a});
  if (row.b != 0) terms.push_back({2, row.b});
  return tableau.add(row.constant, terms);
}

/// Over the corners of a bounded polygon, by Cramer's rule. None if it is empty.
std::optional<Fraction> maximum_at_corners(const std::vector<PlaneRow>& rows,
                                           const PlaneRow& form) {
  std::optional<Fraction> best;
  for (const PlaneRow& p : rows) {
    for (const PlaneRow& q : rows) {
      const Word scale = p.a * q.b - p.b * q.a;
      const auto scaled_value = [&](const PlaneRow& row) {
        return row.constant * scale + row.a * (p.b * q.constant - q.b * p.constant) +
               row.b * (q.a * p.constant - p.a * q.constant);
      };
      const auto holds = [&](const PlaneRow& row) { return scaled_value(row) >= 0; };
      if (scale <= 0 || !std::ranges::all_of(rows, holds)) continue;
      if (!best || scaled_value(form) * best->denominator > best->numerator * scale)
        best = {scaled_value(form), scale};
    }
  }
  return best;
}

/// Pushes and removes random rows, and compares each verdict and optimum with the corners'.
template <class T>
void compare_with_corners() {
  Random random(7);
  Outcomes feasible;
  const auto draw = [&] {
    return PlaneRow{random.between(-20, 30), random.between(-5, 5), random.between(-5, 5)};
  };
  for (int round = 0; round < 200; ++round) {
    Tableau<T> tableau;
    tableau.reset();
    std::vector<PlaneRow> rows = {{9, 1, 0}, {9, -1, 0}, {9, 0, 1}, {9, 0, -1}};
    std::vector<typename Tableau<T>::Id> forms;
    for (const PlaneRow& row : rows)
      ASSERT_TRUE(tableau.restrict(forms.emplace_back(add_row(tableau, row))));
    for (int step = 0; step < 10; ++step) {
      const auto form = add_row(tableau, rows.emplace_back(draw()));
      forms.push_back(form);
      const bool has_point = maximum_at_corners(rows, {}).has_value();
      feasible.add(has_point);
      ASSERT_EQ(tableau.restrict(form), has_point);
      if (!has_point || random.one_in(3)) {
        const auto gone = static_cast<std::ptrdiff_t>(has_point ? 4 + random.below(rows.size() - 4)
                                                                : rows.size() - 1);
        tableau.remove(forms[gone]);
        forms.erase(forms.begin() + gone);
        rows.erase(rows.begin() + gone);
      }
      const PlaneRow objective = draw();
      const Fraction expected = maximum_at_corners(rows, objective).value();
      const auto climber = add_row(tableau, objective);
      const T whole = floor_div(expected.numerator, expected.denominator);
      ASSERT_EQ(tableau.climb(climber, 1, whole), Reach::goal);
      ASSERT_EQ(tableau.climb(climber, 1, whole + 1), Reach::optimum);
      const auto [numerator, denominator] = tableau.value(climber);
      ASSERT_EQ(numerator * expected.denominator, denominator * expected.numerator);
      tableau.remove(climber);
    }
  }
  EXPECT_TRUE(feasible.both_at_least(100));
}

TEST(Tableau, AgreesWithThePolygonsCornersInWords) { compare_with_corners<Word>(); }
TEST(Tableau, AgreesWithThePolygonsCornersInIntegers) { compare_with_corners<Integer>(); }

TEST(Tableau, APinnedFormStaysAtZeroAndAReleasedOneIsEndless) {
  Tableau<Word> tableau;
  tableau.reset();
  const auto cap = add_row(tableau, {7, -2, 0});
  ASSERT_TRUE(tableau.restrict(cap));
  ASSERT_TRUE(tableau.pin_for_good(add_row(tableau, {1, 3, -1})));
  const auto y = add_row(tableau, {0, 0, 1});
  ASSERT_EQ(tableau.climb(y, 1, std::nullopt), Reach::optimum);
  EXPECT_EQ(2 * tableau.value(y).numerator, 23 * tableau.value(y).denominator);
  EXPECT_FALSE(tableau.pin(add_row(tableau, {-12, 0, 1})));
  tableau.release(cap);
  EXPECT_EQ(tableau.climb(y, 1, std::nullopt), Reach::unbounded);
}

TEST(Tableau, WordsOverflowLoudly) {
  Tableau<Word> tableau;
  tableau.reset();
  const Word large = (Word{1} << 40) + 1;
  ASSERT_TRUE(tableau.restrict(add_row(tableau, {-1, large, large + 2})));
  EXPECT_THROW(tableau.restrict(add_row(tableau, {-large, large + 4, -large})), Overflow);
}

}  // namespace
}  // namespace sdbm::detail
