#include <gtest/gtest.h>
#include <unistd.h>

#include <filesystem>
#include <sstream>

#include "check/run.h"
#include "corpus/case_reader.h"
#include "generate/generator.h"
#include "operations/case_writer.h"
#include "support/output_file.h"

namespace sdbm::harness {
namespace {

/// The core, with a fault put in after it has answered.
class FaultyBackend : public Backend {
 public:
  using Fault = std::function<void(const Case&, Answer&)>;
  explicit FaultyBackend(Fault fault) : fault_(std::move(fault)) {}

  Answer answer(const Case& item) override {
    Answer result = core_->answer(item);
    fault_(item, result);
    return result;
  }
  std::string describe() const override { return "faulty"; }
  bool promises_to_end() const override { return true; }

 private:
  std::unique_ptr<Backend> core_ = make_backend("sdbm");
  Fault fault_;
};

class CheckWithFault : public testing::Test {
 protected:
  void TearDown() override { std::filesystem::remove_all(folder); }

  CheckResults run(FaultyBackend::Fault fault) {
    FaultyBackend backend(std::move(fault));
    settings.save = folder;
    return run_check(backend, settings, messages);
  }

  /// x <= 1, x <= 2, ..., one case each.
  void use_bounds(int count) {
    std::string lines;
    for (int k = 1; k <= count; ++k) lines += "{ [x, y] : x <= " + std::to_string(k) + " }\n";
    settings.paths = {folder + "/bounds.isl"};
    write_file(settings.paths[0], lines);
  }

  static bool has_bound_three(const Case& item) {
    const ConstraintMatrix& matrix = item.args[0].parts()[0];
    return matrix.rows() > 0 && matrix.at(0, 0) == 3;
  }

  std::string folder = testing::TempDir() + "sdbm-check-" + std::to_string(getpid());
  /// Time enough to finish shrinking in a slow build on a busy machine.
  CheckSettings settings = {.timeout = 600};
  std::ostringstream messages;
};

TEST_F(CheckWithFault, WrongAnswerIsCaughtShrunkAndSaved) {
  settings = {.timeout = settings.timeout, .generator = "hsdbm", .count = 40, .shrink = 1};
  const CheckResults results = run([](const Case& item, Answer& answer) {
    if (item.args[0].parts()[0].equalities() > 0) answer.value = false;
  });
  EXPECT_GT(results.total().wrong, 0);
  EXPECT_GT(results.total().agreed, 0);
  EXPECT_NE(messages.str().find("the answer is false, but isl says true\n  { ["),
            std::string::npos);
  EXPECT_NE(messages.str().find("replay: sdbm check"), std::string::npos);

  const std::vector<Case> saved = read_cases({folder});
  ASSERT_EQ(saved.size(), 1);
  EXPECT_EQ(case_line(saved[0]), results.failures[0].shrunk);
  EXPECT_EQ(saved[0].expect, Value(true));
  EXPECT_LE(saved[0].args[0].parts()[0].rows(), 3);
  EXPECT_LE(saved[0].args[0].dims(), 1);
}

TEST_F(CheckWithFault, CrashCostsOneCase) {
  use_bounds(7);
  settings.jobs = 2;
  const CheckResults results = run([](const Case& item, Answer&) {
    if (has_bound_three(item)) std::abort();
  });
  EXPECT_EQ(results.total().crashed, 1);
  EXPECT_EQ(results.total().agreed, 6);
  EXPECT_NE(messages.str().find("bounds.isl:3: 3: is_empty: the backend crashed"),
            std::string::npos);
  EXPECT_EQ(parse_case(results.failures.at(0).shrunk).args[0].dims(), 0);
}

TEST_F(CheckWithFault, HangCostsOneCase) {
  use_bounds(5);
  settings.timeout = 0.5;
  settings.shrink = 0;
  const CheckResults results = run([](const Case& item, Answer&) {
    while (has_bound_three(item)) getppid();
  });
  EXPECT_EQ(results.total().hung, 1);
  EXPECT_EQ(results.total().agreed, 4);
  EXPECT_EQ(results.failures.at(0).id, "3");
}

TEST_F(CheckWithFault, FailFastLeavesPartialResults) {
  use_bounds(9);
  settings.fail_fast = true;
  const CheckResults results = run([](const Case& item, Answer& answer) {
    if (has_bound_three(item)) answer.value = true;
  });
  EXPECT_EQ(results.total().cases, 3);
  EXPECT_TRUE(results.partial);
}

Verdict::Kind judge_value(const std::string& line, Value value, bool coarse = false) {
  return Judge().verdict(parse_case(line), {.value = std::move(value), .coarse = coarse}).kind;
}

TEST(Judge, PutsSamplePointsIntoTheRows) {
  const std::string line = R"({"op":"sample","args":["{ [x] : x mod 4 = 1 and 0 <= x <= 9 }"]})";
  for (int x = -4; x <= 14; ++x) {
    const bool inside = x == 1 || x == 5 || x == 9;
    EXPECT_EQ(judge_value(line, std::optional(Point{x})) == Verdict::Kind::agreed, inside) << x;
  }
  EXPECT_EQ(judge_value(line, std::optional<Point>()), Verdict::Kind::wrong);
  EXPECT_EQ(judge_value(line, std::optional(Point{1, 0})), Verdict::Kind::wrong);
  EXPECT_EQ(judge_value(line, false), Verdict::Kind::wrong);
}

TEST(Judge, FindsLocalsThatShareARow) {
  // x = 3a + 5b with a, b >= 0
  const std::string line = R"({"op":"sample","args":[{"dims":1,"locals":2,"eq":[[0,1,-3,-5]],
                                                      "ineq":[[0,0,1,0],[0,0,0,1]]}]})";
  EXPECT_EQ(judge_value(line, std::optional(Point{8})), Verdict::Kind::agreed);
  EXPECT_EQ(judge_value(line, std::optional(Point{7})), Verdict::Kind::wrong);
}

TEST(Judge, TakesACoarseTableOnlyOfTheSameSet) {
  const std::string line = R"({"op":"normalize","args":["{ [x] : x = 4 }"]})";
  BoundTable table = BoundTable::universe(1);
  table.bound(0, 1) = 4;
  table.bound(1, 0) = -4;
  EXPECT_EQ(judge_value(line, table, /*coarse=*/true), Verdict::Kind::agreed);
  EXPECT_EQ(judge_value(line, table), Verdict::Kind::wrong);
  table.bound(0, 1) = 5;
  EXPECT_EQ(judge_value(line, table, /*coarse=*/true), Verdict::Kind::wrong);
}

TEST(Judge, APointSettlesWhoIsWrong) {
  const auto core = make_backend("sdbm");
  Judge judge;
  for (const Op op : {Op::is_empty, Op::sample, Op::is_subset, Op::is_equal, Op::counterexample,
                      Op::maximize, Op::minimize, Op::lexmin, Op::lexmax, Op::union_, Op::subtract,
                      Op::complement, Op::project, Op::affine_hull}) {
    // The answer to another case is the fault, once as isl's and once as ours.
    const Generator generator("sdbm", {.ops = {op}, .variables = 2}, 4);
    int settled = 0;
    for (std::uint64_t number = 0; number < 80; ++number) {
      Case item = generator.make(number);
      item.expect.reset();
      const Answer right = core->answer(item);
      const Answer other = core->answer(generator.make(number + 1));
      const Verdict ours_wrong = judge.verdict(item, other, right);
      ASSERT_FALSE(ours_wrong.isl_is_wrong) << case_line(item);
      const Verdict isl_wrong = judge.verdict(item, right, other);
      ASSERT_TRUE(!isl_wrong.isl_is_wrong || ours_wrong.is_failure()) << case_line(item);
      settled += isl_wrong.isl_is_wrong && !isl_wrong.is_failure() ? 1 : 0;
    }
    EXPECT_GE(settled, 8) << op_name(op);
  }
}

TEST(Judge, OneSinkSettlesWhoseDependencesAreWrong) {
  const auto core = make_backend("sdbm");
  Judge judge;
  const Generator generator("sdbm", {.ops = {Op::dependences}}, 4);
  std::array<int, FlowValue::kNames.size()> settled = {};
  for (std::uint64_t number = 0; number < 30; ++number) {
    const Case item = generator.make(number);
    const Answer right = core->answer(item);
    // The fault is one part of the answer to a program whose must sources are only possible ones.
    Case changed = item;
    std::swap(changed.relations[1], changed.relations[2]);
    const Answer mistaken = core->answer(changed);
    if (right.outcome != Outcome::ok || mistaken.outcome != Outcome::ok) continue;
    const std::size_t part = number % settled.size();
    Answer other = right;
    std::get<FlowValue>(other.value).parts[part] = std::get<FlowValue>(mistaken.value).parts[part];
    ASSERT_FALSE(judge.verdict(item, other, right).isl_is_wrong) << case_line(item);
    settled[part] += judge.verdict(item, right, other).isl_is_wrong ? 1 : 0;
  }
  for (const int count : settled) EXPECT_GE(count, 5);
}

TEST(Judge, WithoutIslTrustsOnlyExpectOrAPoint) {
  const Answer no_reference = {.outcome = Outcome::limit};
  const auto kind = [&](const std::string& line, bool value) {
    return Judge().verdict(parse_case(line), {.value = value}, no_reference).kind;
  };
  const std::string empty = R"({"op":"is_empty","args":[{"dims":1,"eq":[[1,2]]}])";
  EXPECT_EQ(kind(empty + "}", true), Verdict::Kind::unchecked);
  EXPECT_EQ(kind(empty + "}", false), Verdict::Kind::unchecked);
  EXPECT_EQ(kind(empty + R"(,"expect":true})", true), Verdict::Kind::agreed);
  EXPECT_EQ(kind(empty + R"(,"expect":true})", false), Verdict::Kind::wrong);
  EXPECT_EQ(kind(R"({"op":"is_empty","args":[{"dims":1}]})", false), Verdict::Kind::agreed);
}

}  // namespace
}  // namespace sdbm::harness
