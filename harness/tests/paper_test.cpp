#include <gtest/gtest.h>

#include "corpus/case_reader.h"
#include "generate/generator.h"
#include "operations/case_writer.h"
#include "trial/verdict.h"

namespace sdbm::harness {
namespace {

std::string paper_answer(const std::string& line, const BackendOptions& options = {}) {
  const Answer answer = make_backend("paper", options)->answer(parse_case(line));
  return answer.outcome == Outcome::ok ? json_text(answer.value) : outcome_name(answer.outcome);
}

TEST(Paper, AgreesWithIslOnEveryOperationItHas) {
  const auto paper = make_backend("paper");
  Judge judge;
  for (const Op op : {Op::is_empty, Op::sample, Op::is_subset, Op::is_equal, Op::normalize,
                      Op::intersect, Op::join}) {
    for (const char* name : {"hsdbm", "sdbm", "edges", "huge-strides"}) {
      const Generator generator(name, {.ops = {op}, .variables = 3}, 4);
      int agreed = 0;
      for (std::uint64_t k = 0; k < 30; ++k) {
        const Case item = generator.make(k);
        const Verdict verdict = judge.verdict(item, paper->answer(item));
        ASSERT_FALSE(verdict.is_failure()) << describe_failure(item, verdict);
        agreed += verdict.kind == Verdict::Kind::agreed ? 1 : 0;
      }
      EXPECT_GT(agreed, 20) << name;
    }
  }
}

TEST(Paper, PassesTheKnownCasesOfThePaperAndItsErrata) {
  const auto paper = make_backend("paper");
  Judge judge;
  int cases = 0;
  for (const Case& item : read_cases({SDBM_SOURCE_DIR "/corpora/known"})) {
    if (!item.id.starts_with("paper/") && !item.id.starts_with("errata/")) continue;
    EXPECT_EQ(judge.verdict(item, paper->answer(item)).kind, Verdict::Kind::agreed) << item.id;
    ++cases;
  }
  EXPECT_GE(cases, 12);
}

TEST(Paper, TheCongruenceTheoremFindsAStrideThatNoEqualityStates) {
  // Either y = z and x = z, or y = z + 4 and x = z + 2. Rationally x has more room.
  EXPECT_EQ(paper_answer(R"({"op":"normalize","args":[{"dims":3,"locals":2,
      "eq":[[0,0,1,0,-4,0],[0,0,0,1,0,-4]],
      "ineq":[[0,1,0,-1,0,0],[2,-1,0,1,0,0],[0,-1,1,0,0,0],[2,1,-1,0,0,0]]}]})")
                .substr(0, 17),
            R"({"stride":[2,4,4])");
}

TEST(Paper, StopsAtItsBudgetButAlwaysFinishesSolveHsdbm) {
  const BackendOptions poor = {.core = {.budget = 10}};
  const auto outcome = [&](const char* name, Op op) {
    return make_backend("paper", poor)->answer(Generator(name, {.ops = {op}}, 1).make(0)).outcome;
  };
  EXPECT_EQ(outcome("hsdbm", Op::is_empty), Outcome::ok);
  EXPECT_EQ(outcome("hsdbm", Op::normalize), Outcome::limit);
  EXPECT_EQ(outcome("lcm", Op::is_empty), Outcome::limit);
}

TEST(Paper, LeavesWhatIsNoSdbmAsWritten) {
  EXPECT_EQ(paper_answer(R"({"op":"is_empty","args":[{"dims":2,"ineq":[[0,1,1]]}]})"), "outside");
  EXPECT_EQ(paper_answer(R"({"op":"is_empty","args":["{[x] : x < 0 or x > 5}"]})"), "false");
  EXPECT_EQ(paper_answer(R"({"op":"normalize","args":["{[x] : x < 0 or x > 5}"]})"), "outside");
}

}  // namespace
}  // namespace sdbm::harness
