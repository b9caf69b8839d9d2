#include <map>

#include "samples.h"

namespace sdbm::test {
namespace {

System only_constraints(const System& system, const std::vector<std::size_t>& indices,
                        std::size_t except = SIZE_MAX) {
  System part(system.dims());
  for (const std::size_t index : indices) {
    if (index != except) part.add(system.constraints()[index]);
  }
  return part;
}

/// Narrow bands between large strides, which is where the closure rules fall short.
System draw_thin_triangle(Random& random) {
  const Variable x(0), y(1), z(2);
  System system(3, {x % 20 == random.below(20), y % 35 == random.below(35), z % 28 == 0});
  const std::int64_t a = random.between(0, 30), b = random.between(0, 30);
  system.add(y - x >= a).add(y - x <= a + 9).add(x - z >= b).add(x - z <= b + 7);
  const std::int64_t c = a + b + random.between(-2, 5);
  return system.add(y - z >= c).add(y - z <= c + 13);
}

System draw_for_certificate(Random& random) {
  if (random.one_in(3)) return draw_thin_triangle(random);
  System system = random_system(random, {5, 6, some_strides(random), random.between(0, 1) * 9});
  return system.add(draw_constraint(random, 5)).add(draw_constraint(random, 5));
}

ConstraintMatrix draw_thin_rows(Random& random) {
  ConstraintMatrix matrix(3);
  for (int slab = 0; slab < 4; ++slab) {
    ConstraintMatrix::Row row(4);
    for (Integer& entry : row) entry = random.between(-9, 9);
    matrix.add(row, random.one_in(12));
    for (Integer& entry : row) entry = -entry + random.between(0, 1) * (slab % 2);
    row[0] += random.between(2, 14);
    matrix.add_inequality(row);
  }
  return matrix;
}

TEST(Certificate, EveryEmptySystemHasAnIrreducibleOne) {
  Random random(41);
  Outcomes empty;
  std::map<Certificate::Rule, int> used;
  for (int round = 0; round < 4000; ++round) {
    System system = draw_for_certificate(random);
    if (round % 4 == 0) system = transformed(system, Integer(1) << 70, Point(system.dims(), -5));
    const std::optional<Certificate> certificate = explain_empty(system).value();
    ASSERT_EQ(certificate.has_value(), is_empty(system).value());
    empty.add(certificate.has_value());
    if (!certificate) continue;
    ASSERT_TRUE(verify(system, *certificate));
    ASSERT_TRUE(certificate->irreducible);
    for (const std::size_t index : certificate->constraints) {
      const System rest = only_constraints(system, certificate->constraints, index);
      ASSERT_TRUE(rest.contains(sample(rest).value().value()));
    }
    for (const Certificate::Step& step : certificate->steps) ++used[step.rule];
  }
  EXPECT_TRUE(empty.both_at_least(500));
  EXPECT_EQ(used.size(), 6U);
}

TEST(Certificate, HarmonicOnesAreShortWhateverTheStrides) {
  const Variable x(0), y(1), z(2);
  const Integer big = Integer(1) << 40;
  const System system(3, {x % big == 0, z % (big * big) == 0, x > y, y > z, x - z < big});
  EXPECT_LE(explain_empty(system, {.budget = 0}).value()->steps.size(), 10U);
}

TEST(Certificate, ReadsWell) {
  const Variable x(0), y(1);
  const System system(2, {x % 2 == 0, x <= 50, y % 2 == 0, x - y == 1});
  EXPECT_EQ(describe(system, *explain_empty(system).value(), {"i", "j"}),
            R"(No integer point satisfies:
  i mod 2 = 0
  j mod 2 = 0
  i = j + 1
Proof:
  (1) i mod 2 = 0   given
  (2) j mod 2 = 0   given
  (3) i <= j + 1    given
  (4) i <= j        round (3) by (1), (2)
  (5) j <= i - 1    given
  (6) j <= i - 2    round (5) by (2), (1)
  (7) 0 <= -2       sum of (6), (4)
)");
  const System hard = closed_yet_empty();
  EXPECT_NE(describe(hard, *explain_empty(hard).value()).find("repeat every 140"),
            std::string::npos);
  EXPECT_THROW(describe(system, {}), Error);
}

TEST(Certificate, NoChangedOneProvesASetWithAPoint) {
  Random random(42);
  int tried = 0;
  for (int round = 0; round < 600; ++round) {
    const System system = draw_for_certificate(random);
    const std::optional<Certificate> honest = explain_empty(system).value();
    if (!honest) continue;
    // Loosen one constraint until there is a point, and let the steps that cite it follow suit.
    const std::size_t loosened = random.pick(honest->constraints);
    System weaker(system.dims());
    for (std::size_t k = 0; k < system.constraints().size(); ++k) {
      Constraint c = system.constraints()[k];
      if (k == loosened) c.value += random.between(1, 8);
      weaker.add(c);
    }
    if (is_empty(only_constraints(weaker, honest->constraints)).value()) continue;
    Certificate forged = *honest;
    for (Certificate::Step& step : forged.steps) {
      if (step.rule != Certificate::Rule::given || step.premises[0] != loosened) continue;
      const Constraint& c = weaker.constraints()[loosened];
      step.conclusion.value = c.plus == step.conclusion.plus ? c.value : -c.value;
    }
    for (int attempt = 0; attempt < 40; ++attempt, ++tried) {
      ASSERT_FALSE(verify(weaker, forged));
      Certificate::Step& step = forged.steps[random.below(forged.steps.size())];
      step.conclusion.value += random.between(-1, 1);
      step.descent = {step.descent.start, random.between(-1, 140), 1000};
      if (random.one_in(4)) step.rule = static_cast<Certificate::Rule>(random.below(7));
      if (random.one_in(4)) step.premises.resize(random.below(4), random.below(20));
    }
  }
  EXPECT_GT(tried, 2000);
}

TEST(Certificate, EachKindOfTamperingIsRejected) {
  const System system = closed_yet_empty();
  const Certificate honest = *explain_empty(system).value();
  ASSERT_TRUE(verify(system, honest));
  ASSERT_EQ(honest.steps.back().rule, Certificate::Rule::descent);
  const std::vector<std::function<void(Certificate&)>> tamperings = {
      [](Certificate& c) { c.constraints.pop_back(); },
      [](Certificate& c) { c.constraints.push_back(99); },
      [](Certificate& c) { c.steps.pop_back(); },
      [](Certificate& c) { c.steps.clear(); },
      [](Certificate& c) { c.steps.front().conclusion.value += 1; },
      [](Certificate& c) { c.steps.back().descent.period = 20; },
      [](Certificate& c) { c.steps.back().descent.period = 0; },
      [](Certificate& c) { c.steps.back().descent.sweeps -= 1; },
      [](Certificate& c) { c.steps.back().descent.start = 9; },
      [](Certificate& c) { c.steps.back().premises.pop_back(); },
      [](Certificate& c) { c.steps.back().premises.push_back(c.steps.size() - 1); },
  };
  for (std::size_t k = 0; k < tamperings.size(); ++k) {
    Certificate forged = honest;
    tamperings[k](forged);
    EXPECT_FALSE(verify(system, forged)) << k;
  }
}

TEST(Certificate, AStepAboutAnUnknownNodeIsRejected) {
  const Variable x(0);
  const System system(1, {x % 2 == 0, x % 4 == 1});
  Certificate forged = *explain_empty(system).value();
  ASSERT_EQ(forged.steps.back().rule, Certificate::Rule::clash);
  forged.steps.back().conclusion.plus = forged.steps.back().conclusion.minus = 100'000'000;
  EXPECT_FALSE(verify(system, forged));
  EXPECT_THROW(describe(system, forged), Error);
}

TEST(Certificate, AnEndlessDescentIsRejected) {
  const System system = closed_yet_empty();
  Certificate forged = *explain_empty(system).value();
  forged.steps.back().descent.sweeps = UINT64_MAX;
  forged.steps.back().descent.period *= Integer(1) << 4000;
  EXPECT_FALSE(verify(system, forged));
}

TEST(Certificate, LongPeriodsAreProvedOnRows) {
  Random random(45);
  const Variable x(0), y(1), z(2);
  Outcomes empty;
  int by_cuts = 0;
  for (int round = 0; round < 40; ++round) {
    System system(3);
    for (const Variable each : {x, y, z}) {
      system.add(each % ((1 << 28) + random.between(-999, 999)) == random.below(1 << 27));
    }
    const std::int64_t width = 1 << 10;
    system.add(x >= 0).add(x <= Integer(1) << 64);
    system.add(x <= y).add(y <= x + width).add(y <= z).add(z <= y + width);
    const std::optional<Certificate> certificate = explain_empty(system).value();
    ASSERT_EQ(certificate.has_value(), is_empty(to_matrix(system)).value());
    empty.add(certificate.has_value());
    if (!certificate) continue;
    ASSERT_TRUE(verify(system, *certificate));
    EXPECT_FALSE(describe(system, *certificate).empty());
    if (certificate->steps.back().rule != Certificate::Rule::cuts) continue;
    ++by_cuts;
    Certificate forged = *certificate;
    forged.steps.back().cuts.steps.pop_back();
    EXPECT_FALSE(verify(system, forged));
  }
  EXPECT_TRUE(empty.both_at_least(2));
  EXPECT_GT(by_cuts, 0);
}

TEST(RowCertificate, EveryEmptyMatrixHasOneThatNoTamperingSurvives) {
  Random random(43);
  Outcomes empty;
  Outcomes has_cases;
  for (int round = 0; round < 500; ++round) {
    const ConstraintMatrix matrix =
        round % 4 == 0 ? to_matrix(draw_for_certificate(random)) : draw_thin_rows(random);
    const std::optional<RowCertificate> honest = explain_empty(matrix).value();
    ASSERT_EQ(honest.has_value(), is_empty(matrix).value());
    empty.add(honest.has_value());
    if (!honest) continue;
    ASSERT_TRUE(verify(matrix, *honest));
    ASSERT_TRUE(honest->irreducible);
    const auto opens = [](const auto& step) { return step.rule == RowCertificate::Rule::assume; };
    has_cases.add(std::any_of(honest->steps.begin(), honest->steps.end(), opens));

    RowCertificate forged = *honest;
    forged.steps[random.below(forged.steps.size())].conclusion[random.below(matrix.columns())] -= 1;
    ASSERT_FALSE(verify(matrix, forged));
    forged = *honest;
    forged.rows.erase(forged.rows.begin() + random.between(0, forged.rows.size() - 1));
    ASSERT_FALSE(verify(matrix, forged));
  }
  EXPECT_TRUE(empty.both_at_least(50));
  EXPECT_TRUE(has_cases.both_at_least(5));
}

TEST(RowCertificate, HugeCoefficientsNeedFewCases) {
  Random random(44);
  Outcomes empty;
  constexpr std::int64_t kHuge = 1'000'000'000;
  for (int round = 0; round < 60; ++round) {
    ConstraintMatrix matrix(3);
    for (int slab = 0; slab < 3; ++slab) {
      ConstraintMatrix::Row row(4);
      for (Integer& entry : row) entry = random.between(-kHuge, kHuge);
      matrix.add_inequality(row);
      for (Integer& entry : row) entry = -entry;
      row[0] += round % 2 == 0 ? kHuge * 2 / 3 : slab == 0 ? kHuge * 2000 : kHuge / 64;
      matrix.add_inequality(row);
    }
    const std::optional<RowCertificate> certificate = explain_empty(matrix).value();
    empty.add(certificate.has_value());
    ASSERT_TRUE(!certificate || (verify(matrix, *certificate) && certificate->steps.size() < 500));
  }
  EXPECT_TRUE(empty.both_at_least(3));
}

TEST(RowCertificate, AnOpenCaseOrANegativeFactorProvesNothing) {
  using Rule = RowCertificate::Rule;
  ConstraintMatrix matrix(1);
  matrix.add_inequality({0, 1});
  matrix.add_inequality({1, 1});
  const RowCertificate::Step first{Rule::given, {0}, {}, {0, 1}};
  const RowCertificate::Step second{Rule::given, {1}, {}, {1, 1}};
  const RowCertificate::Step below{Rule::assume, {}, {}, {-1, -1}};
  EXPECT_FALSE(verify(matrix, {{0}, false, {first, below, {Rule::sum, {0, 1}, {1, 1}, {-1, 0}}}}));
  EXPECT_FALSE(
      verify(matrix, {{0, 1}, false, {first, second, {Rule::sum, {0, 1}, {1, -1}, {-1, 0}}}}));
  EXPECT_FALSE(verify(matrix, {{0}, false, {{Rule::given, {0}, {}, {0, -1}}}}));
  EXPECT_FALSE(verify(matrix, {{0}, false, {{Rule::sum, {0}, {1}, {-1, 0}}}}));
  EXPECT_FALSE(verify(matrix, {{0}, false, {{Rule::assume, {}, {}, {}}}}));
}

}  // namespace
}  // namespace sdbm::test
