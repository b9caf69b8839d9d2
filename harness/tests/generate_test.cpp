#include <gtest/gtest.h>

#include <map>
#include <set>

#include "backends/backend.h"
#include "generate/generator.h"
#include "generate/rows.h"
#include "operations/case_writer.h"
#include "sdbm/recognize.h"
#include "support/input_error.h"

namespace sdbm::harness {
namespace {

bool isl_says(const Case& item) {
  static const std::unique_ptr<Backend> isl = make_backend("isl");
  const Answer answer = isl->answer(item);
  EXPECT_EQ(answer.outcome, Outcome::ok) << case_line(item);
  return std::get<bool>(answer.value);
}

bool isl_finds_empty(const ConstraintMatrix& matrix) {
  return isl_says({.op = Op::is_empty, .args = {matrix}});
}

const ConstraintMatrix& first_matrix(const Case& item) { return item.args[0].parts()[0]; }

/// `cuts` gets tiled loop nests to cut.
Generator with_defaults(const std::string& name, GeneratorOptions options = {}) {
  const Generator nests("tiled", {.ops = {Op::normalize}}, 3);
  for (std::uint64_t k = 0; name == "cuts" && k < 8; ++k) {
    options.corpus.push_back(first_matrix(nests.make(k)));
  }
  return {name, std::move(options), 1};
}

std::uint64_t fingerprint_of_cases(const Generator& generator) {
  std::uint64_t hash = 0;
  for (std::uint64_t k = 0; k < 48; ++k) {
    for (const char letter : case_line(generator.make(k))) hash = hash * 131 + letter;
  }
  return hash % 1'000'000'007;
}

// People replay cases from a seed and a number, so only `mixed` may change, when a generator joins
// it.
TEST(Generate, GivesTheSameBytesEverywhere) {
  const std::map<std::string, std::uint64_t> pinned = {
      {"chain", 641304972},       {"cuts", 270785382},     {"dense", 315204907},
      {"edges", 533236975},       {"hard", 13428290},      {"hsdbm", 291992459},
      {"huge-strides", 80281072}, {"lcm", 256434988},      {"locals", 820353989},
      {"loops", 820137765},       {"mixed", 251875003},    {"layouts", 282437071},
      {"op-chains", 48598191},    {"wrapping", 159384275}, {"polytope", 918676512},
      {"sdbm", 934555940},        {"thin", 277494155},     {"tiled", 963942766},
      {"tiny", 279072273},
  };
  const std::vector<Op> ops = {Op::is_empty,  Op::sample,    Op::is_subset, Op::is_equal,
                               Op::normalize, Op::intersect, Op::join,      Op::forget};
  std::map<std::string, std::uint64_t> found;
  for (const GeneratorInfo& info : generator_list()) {
    found[info.name] = fingerprint_of_cases(with_defaults(info.name, {.ops = ops}));
  }
  EXPECT_EQ(found, pinned);
}

TEST(Generate, ACaseDependsOnItsSeedAndNumberAlone) {
  const Generator used("mixed", {}, 5);
  std::set<std::string> lines;
  for (std::uint64_t k = 0; k < 20; ++k) lines.insert(case_line(used.make(k)));
  EXPECT_TRUE(lines.contains(case_line(Generator("mixed", {}, 5).make(13))));
  EXPECT_NE(first_matrix(Generator("hsdbm", {}, 5).make(1)),
            first_matrix(Generator("hsdbm", {}, 6).make(1)));
}

TEST(Generate, AboutHalfAreEmptyAndPlannedAnswersAreRight) {
  for (const GeneratorInfo& info : generator_list()) {
    GeneratorOptions options = {.ops = {Op::is_empty}};
    if (info.name == "dense" || info.name == "chain") options.variables = 6;
    const Generator generator = with_defaults(info.name, options);
    int empty = 0;
    for (std::uint64_t k = 0; k < 200; ++k) {
      const Case item = generator.make(k);
      const bool truth = isl_says(item);
      ASSERT_EQ(item.expect.value_or(truth), Value(truth)) << case_line(item);
      empty += truth ? 1 : 0;
    }
    EXPECT_GT(empty, 60) << info.name;
    EXPECT_LT(empty, 140) << info.name;
  }
}

TEST(Generate, MostEmptySystemsOweItToTheirStrides) {
  for (const char* name : {"hsdbm", "sdbm", "chain", "lcm"}) {
    for (const std::size_t variables : {3, 8, 24}) {
      const Generator generator(name, {.variables = variables}, 2);
      int empty = 0;
      int empty_without_strides = 0;
      for (std::uint64_t k = 0; k < 40; ++k) {
        const Case item = generator.make(k);
        if (!std::get<bool>(*item.expect)) continue;
        const System system = generator.make_system(k);
        System differences(variables);
        for (const Constraint& each : system.constraints()) {
          if (each.kind != Constraint::Kind::congruent) differences.add(each);
        }
        ++empty;
        empty_without_strides += isl_finds_empty(to_matrix(differences)) ? 1 : 0;
      }
      EXPECT_GT(empty, 10) << name << variables;
      EXPECT_LT(2 * empty_without_strides, empty) << name << variables;
    }
  }
}

TEST(Generate, TheDefaultIsBoundedWithThreeDifferencesAVariableAndStridesTo32) {
  const Generator generator("hsdbm", {.variables = 16}, 1);
  std::set<Integer> strides;
  for (std::uint64_t k = 0; k < 20; ++k) {
    const System system = generator.make_system(k);
    int differences = 0;
    std::set<std::pair<Node, Node>> bounds;
    for (const Constraint& each : system.constraints()) {
      if (each.kind == Constraint::Kind::congruent) {
        strides.insert(each.modulus);
      } else if (each.plus == kZero || each.minus == kZero) {
        bounds.emplace(each.plus, each.minus);
      } else {
        ++differences;
      }
    }
    EXPECT_EQ(differences, 48);
    EXPECT_EQ(bounds.size(), 32);
    EXPECT_EQ(generate::Rows::from(system).to_matrix(), first_matrix(generator.make(k)));
  }
  EXPECT_EQ(strides, (std::set<Integer>{2, 4, 8, 16, 32}));
}

TEST(Generate, StridesHaveTheChosenLcm) {
  for (const Integer& wanted : {Integer(1), Integer(360), Integer(30030), Integer(1) << 70}) {
    const System system = Generator("lcm", {.lcm = wanted}, 1).make_system(0);
    Integer found = 1;
    for (const Constraint& each : system.constraints()) found = lcm(found, each.modulus);
    EXPECT_EQ(found, wanted);
  }
}

TEST(Generate, LargeSystemsNeedNoMatrix) {
  EXPECT_LT(Generator("chain", {.variables = 1024}, 1).make_system(0).constraints().size(), 3080);
  const Generator dense("dense", {.variables = 400}, 1);
  EXPECT_GT(dense.make_system(0).constraints().size(), 400 * 399);
  EXPECT_THROW(dense.make(0), InputError);
  EXPECT_THROW(Generator("tiled", {}, 1).make_system(0), InputError);
}

TEST(Generate, ThinSystemsHaveRationalPoints) {
  const Generator generator("thin", {.variables = 3}, 1);
  for (std::uint64_t k = 0; k < 50; ++k) {
    // Magnified by a multiple of the determinant, the vertices are integer points.
    generate::Rows set = generate::Rows::from(first_matrix(generator.make(k)));
    for (auto* rows : {&set.equalities, &set.inequalities}) {
      for (generate::Linear& row : *rows) row.constant *= Integer(2520) * 2520 * 2520;
    }
    EXPECT_FALSE(isl_finds_empty(set.to_matrix())) << k;
  }
}

TEST(Generate, RespellingKeepsTheSet) {
  const Generator plain("sdbm", {.ops = {Op::normalize}, .variables = 3}, 1);
  const Generator respelled("sdbm", {.ops = {Op::normalize}, .variables = 3, .respell = true}, 1);
  std::set<bool> as_written;
  for (std::uint64_t k = 0; k < 100; ++k) {
    const Case both = {.op = Op::is_equal,
                       .args = {plain.make(k).args[0], respelled.make(k).args[0]}};
    EXPECT_TRUE(isl_says(both)) << case_line(both);
    as_written.insert(is_sdbm_as_written(both.args[1].parts()[0]));
  }
  EXPECT_EQ(as_written.size(), 2);
}

TEST(Generate, NearMissesFallOnBothSides) {
  for (const Op op : {Op::is_subset, Op::is_equal}) {
    const Generator generator("hsdbm", {.ops = {op}, .variables = 3}, 1);
    int holds = 0;
    for (std::uint64_t k = 0; k < 200; ++k) holds += isl_says(generator.make(k)) ? 1 : 0;
    EXPECT_GT(holds, 50);
    EXPECT_LT(holds, 150);
  }
}

TEST(Generate, MixedReachesEveryFamilyAndLargeSets) {
  const Generator generator = Generator("mixed", {}, 1);
  std::set<std::string> families;
  std::set<Op> ops;
  std::size_t most_dims = 0;
  for (std::uint64_t k = 0; k < 20'000; ++k) {
    const Case item = generator.make(k);
    families.insert(item.stage);
    ops.insert(item.op);
    most_dims = std::max(most_dims, item.dims());
  }
  EXPECT_EQ(families.size() + 2, generator_list().size());  // All but cuts and mixed.
  EXPECT_GE(ops.size(), 8);
  EXPECT_GT(most_dims, 48);
}

TEST(Generate, RefusesOptionsThatItCannotHonour) {
  EXPECT_THROW(Generator("hsdbm", {.strides = {4, 6}}, 1), InputError);
  EXPECT_THROW(Generator("sdbm", {.strides = {0}}, 1), InputError);
  EXPECT_THROW(Generator("sdbm", {.variables = 0}, 1), InputError);
  EXPECT_THROW(Generator("sdbm", {.density = -1}, 1), InputError);
  EXPECT_THROW(Generator("tiled", {.variables = 3}, 1), InputError);
  EXPECT_THROW(Generator("cuts", {}, 1), InputError);
  EXPECT_THROW(Generator("octagon", {}, 1), InputError);
}

}  // namespace
}  // namespace sdbm::harness
