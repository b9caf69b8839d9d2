#include <gtest/gtest.h>

#include <random>
#include <set>

#include "backends/backend.h"
#include "corpus/case_reader.h"
#include "generate/generator.h"
#include "isl/notation.h"
#include "operations/case_writer.h"
#include "operations/core_answer.h"
#include "sdbm/print.h"

namespace sdbm::harness {
namespace {

constexpr int kBoxRadius = 7;

/// Two variables in the box, with congruences and a difference.
System draw_boxed_system(std::mt19937& random) {
  const auto pick = [&random](int least, int most) {
    return least + static_cast<int>(random() % (most - least + 1));
  };
  const Variable x(0), y(1);
  System system(2, {x - y <= pick(-3, 6), y - x <= pick(-1, 6)});
  for (const Variable v : {x, y}) {
    system.add(v >= pick(-kBoxRadius, 0)).add(v <= pick(0, kBoxRadius));
    if (pick(0, 2) > 0) system.add(v % pick(2, 4) == pick(0, 3));
  }
  return system;
}

using PlanePoints = std::set<std::pair<int, int>>;

PlanePoints points_in_box(const std::vector<System>& systems) {
  PlanePoints points;
  for (int x = -kBoxRadius; x <= kBoxRadius; ++x) {
    for (int y = -kBoxRadius; y <= kBoxRadius; ++y) {
      for (const System& system : systems) {
        if (system.contains({x, y})) points.emplace(x, y);
      }
    }
  }
  return points;
}

BoundTable table_of_points(const PlanePoints& points) {
  if (points.empty()) return BoundTable::nothing(2);
  BoundTable table = BoundTable::universe(2);
  const Point first = {points.begin()->first, points.begin()->second};
  table.stride = {0, 0};
  for (const auto& [x, y] : points) {
    const Point nodes = {0, x, y};
    for (Node from = 0; from < 3; ++from) {
      for (Node to = 0; to < 3; ++to) {
        table.bound(from, to) = std::max(table.bound(from, to), Bound(nodes[to] - nodes[from]));
      }
    }
    for (const int k : {0, 1}) table.stride[k] = gcd(table.stride[k], nodes[k + 1] - first[k]);
  }
  for (const int k : {0, 1}) {
    table.residue[k] = table.stride[k] == 0 ? first[k] : floor_mod(first[k], table.stride[k]);
  }
  return table;
}

Set union_of_systems(const std::vector<System>& systems) {
  Set set = Set::nothing(2);
  for (const System& system : systems) set.add_part(to_matrix(system));
  return set;
}

std::vector<std::unique_ptr<Backend>> exact_backends() {
  std::vector<std::unique_ptr<Backend>> backends;
  backends.push_back(make_backend("sdbm"));
  backends.push_back(make_backend("hybrid"));
  backends.push_back(make_backend("isl"));
  backends.push_back(make_backend("isl", {.strides = StrideEncoding::substituted}));
  for (const std::string& name : backend_names()) {
    if (name == "isl-small" || name.starts_with("bridge")) backends.push_back(make_backend(name));
  }
  return backends;
}

TEST(Backends, AgreeWithEnumerationOnSetsAndUnions) {
  std::mt19937 random(1);
  const auto backends = exact_backends();
  std::map<bool, int> inclusions;
  for (int round = 0; round < 120; ++round) {
    std::vector<System> a = {draw_boxed_system(random)};
    std::vector<System> b = {draw_boxed_system(random)};
    if (round % 3 == 1) a.push_back(draw_boxed_system(random));
    if (round % 2 == 1) b.push_back(draw_boxed_system(random));
    // Two halves that cover a set only together.
    for (int residue = 0; round % 5 == 0 && residue < 2; ++residue) {
      b.push_back(System(a[0]).add(Variable(0) % 2 == residue));
    }
    const PlanePoints in_a = points_in_box(a);
    const PlanePoints in_b = points_in_box(b);
    PlanePoints either = in_a;
    PlanePoints both = in_a;
    either.insert(in_b.begin(), in_b.end());
    std::erase_if(both, [&in_b](const auto& point) { return !in_b.contains(point); });
    ++inclusions[both == in_a];

    const std::vector<Argument> one = {union_of_systems(a)};
    const std::vector<Argument> two = {one[0], union_of_systems(b)};
    for (const Case& item :
         std::vector<Case>{{.op = Op::is_empty, .args = one, .expect = in_a.empty()},
                           {.op = Op::is_subset, .args = two, .expect = both == in_a},
                           {.op = Op::is_equal, .args = two, .expect = in_a == in_b},
                           {.op = Op::normalize, .args = one, .expect = table_of_points(in_a)},
                           {.op = Op::intersect, .args = two, .expect = table_of_points(both)},
                           {.op = Op::join, .args = two, .expect = table_of_points(either)}}) {
      for (const auto& backend : backends) {
        const Answer answer = backend->answer(item);
        if (answer.reason == "the union is not one SDBM" && backend == backends[0]) continue;
        ASSERT_EQ(answer.outcome, Outcome::ok) << answer.reason << case_line(item);
        ASSERT_EQ(json_text(answer.value), json_text(*item.expect))
            << backend->describe() << case_line(item);
      }
    }
  }
  EXPECT_GT(inclusions[true], 15);
  EXPECT_GT(inclusions[false], 15);
}

TEST(Backends, BatchesDoTheWorkOfTheirAnswers) {
  const Generator generator("tiny",
                            {.ops = {Op::is_empty, Op::sample, Op::is_subset, Op::is_equal,
                                     Op::normalize, Op::intersect, Op::join, Op::forget}},
                            1);
  std::vector<Case> cases;
  for (std::uint64_t k = 0; k < 150; ++k) cases.push_back(generator.make(k));
  cases.push_back(parse_case(R"({"op":"is_empty","args":["{ [x] : x < 0 or x > 5 }"]})"));
  std::vector<const Case*> items;
  items.reserve(cases.size());
  for (const Case& item : cases) items.push_back(&item);

  auto backends = exact_backends();
  backends.push_back(
      make_backend("hybrid", {.core = {.budget = 0, .techniques = {.reduce = false}}}));
  for (const auto& backend : backends) {
    const std::unique_ptr<Batch> batch = backend->prepare(items);
    std::uint64_t ones = 0;
    for (std::size_t k = 0; k < cases.size(); ++k) {
      const std::uint64_t digest = batch->run(k, k + 1);
      ASSERT_EQ(digest, digest_of(backend->answer(cases[k]).value)) << case_line(cases[k]);
      ones += digest;
    }
    EXPECT_GT(ones, 10);
    EXPECT_LT(ones, cases.size() - 10);
  }
}

TEST(Backends, IslStopsAtItsLimitAndThenGoesOn) {
  const auto isl = make_backend("isl", {.isl_operations = 300});
  const Generator large("hsdbm", {.ops = {Op::normalize}}, 1);
  EXPECT_EQ(isl->answer(large.make(0)).outcome, Outcome::limit);
  EXPECT_EQ(isl->answer(parse_case(R"({"op":"is_empty","args":[{"dims":1}]})")).outcome,
            Outcome::ok);
}

// isl's parser rewrites what it reads, which must neither change a set nor hide that it is an SDBM.
TEST(Notation, AnSdbmReadsBackAsTheSameSdbm) {
  const Generator generator("sdbm", {.variables = 3}, 1);
  int empty = 0;
  for (std::uint64_t k = 0; k < 200; ++k) {
    const ConstraintMatrix written = generator.make(k).args[0].parts()[0];
    const std::string text = to_isl_notation(written);
    const Result<NormalForm> read = normal_form_of(parse_sets({text})[0], {});
    ASSERT_TRUE(read.ok()) << text;
    ASSERT_TRUE(read.value() == normalize(written).value()) << text;
    empty += read.value().is_empty() ? 1 : 0;
  }
  EXPECT_GT(empty, 20);
  EXPECT_LT(empty, 180);
}

}  // namespace
}  // namespace sdbm::harness
