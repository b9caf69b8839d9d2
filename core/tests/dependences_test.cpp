// The oracle runs small loop nests, and notes who touched each cell.

#include <gtest/gtest.h>

#include <map>

#include "relation_samples.h"

namespace sdbm::test {
namespace {

enum class Write : std::uint8_t { certain, possible, kill };

/// `S[k, i, j]` is statement k. It reads one cell of A, and then writes one.
struct Statement {
  Write write;
  Relation time;
  Relation read;
  Relation written;
};

std::string random_sum(Random& random) {
  return std::to_string(random.between(-1, 2)) + " * i + " + std::to_string(random.between(-1, 2)) +
         " * j + " + std::to_string(random.between(0, 2));
}

Statement random_statement(Random& random, std::size_t index, bool may_tie) {
  const std::string k = std::to_string(index);
  const std::string head = "{ S[" + k + ", i, j] -> ";
  std::string time = random.pick<std::string>({"[0, i, 0, j, " + k, "[0, i, 1, -j, " + k,
                                               "[1, j, 0, i, " + k, "[0, i // 2, 0, 8j + i, " + k});
  while (may_tie && time.find(',') != std::string::npos && !random.one_in(3))
    time.resize(time.rfind(','));
  const std::string guard =
      random.pick<std::string>({"true", "j <= i", "j = 0", "(i + j) mod 2 = 0", "i + j >= 2"});
  const auto access = [&] {
    const std::string subscript = random_sum(random);
    return relation(head + "A[(" + subscript + (random.one_in(4) ? ") mod 3] }" : ")] }"));
  };
  const auto write =
      random.pick<Write>({Write::certain, Write::certain, Write::possible, Write::kill});
  const Relation read = access();
  return {write, relation(head + time + "] : 0 <= i, j <= 3 and " + guard + " }"), read, access()};
}

struct Nest {
  std::vector<Statement> statements;
  Accesses accesses;
  UnionRelation times;
};

Nest random_nest(Random& random, bool may_tie) {
  Nest nest;
  const auto grow = [](UnionRelation& all, const Relation& more) {
    all = unite(all, UnionRelation(more)).value();
  };
  Accesses& accesses = nest.accesses;
  const std::array writes = {&accesses.must_sources, &accesses.may_sources, &accesses.kills};
  for (std::size_t index = 0; index < 3; ++index) {
    const Statement& each = nest.statements.emplace_back(random_statement(random, index, may_tie));
    grow(nest.times, each.time);
    grow(accesses.sinks, each.read);
    grow(*writes[static_cast<std::size_t>(each.write)], each.written);
  }
  return nest;
}

Point joined(Point first, const Point& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

PointSet listed(const UnionRelation& all) {
  PointSet found;
  for (const Relation& member : all.members()) {
    const std::vector<Point> each = *points(member).value();
    found.insert(each.begin(), each.end());
  }
  return found;
}

Point cell_of(const Relation& access, const Point& instance) {
  const Function subscript = *to_function(access).value();
  return {evaluate(subscript, instance)->at(0).numerator()};
}

/// Dependences are (source, sink, cell), and reads without a source (sink, cell).
struct Trace {
  PointSet must;
  PointSet may;
  PointSet must_no_source;
  PointSet may_no_source;
};

Trace execute(const std::vector<Statement>& statements) {
  struct Cell {
    bool is_covered = false;
    std::vector<Point> sources;
    bool is_certain = false;
  };
  std::map<Point, Point> instance_at;
  for (const Statement& each : statements) {
    for (const Point& pair : listed(UnionRelation(each.time)))
      instance_at[{pair.begin() + 3, pair.end()}] = {pair.begin(), pair.begin() + 3};
  }
  Trace trace;
  std::map<Point, Cell> memory;
  for (const auto& [time, instance] : instance_at) {
    const Statement& statement = statements[instance[0].to_int64()];
    const Point read = cell_of(statement.read, instance);
    const Cell& seen = memory[read];
    const Point access = joined(instance, read);
    for (const Point& source : seen.sources) trace.may.insert(joined(source, access));
    if (seen.is_certain) trace.must.insert(joined(seen.sources[0], access));
    if (!seen.is_covered) trace.may_no_source.insert(access);
    if (!seen.is_covered && seen.sources.empty()) trace.must_no_source.insert(access);

    Cell& cell = memory[cell_of(statement.written, instance)];
    if (statement.write != Write::possible) cell = {true, {}};
    if (statement.write != Write::kill) cell.sources.push_back(instance);
    cell.is_certain = statement.write == Write::certain;
  }
  return trace;
}

TEST(Dependences, AreThoseOfRunningTheNest) {
  Random random(5);
  std::size_t certain = 0;
  std::size_t uncertain = 0;
  for (int round = 0; round < 150; ++round) {
    const auto [statements, accesses, times] = random_nest(random, false);
    const Trace trace = execute(statements);
    const Dataflow found = dependences(accesses, times, Cells::shown).value();
    ASSERT_EQ(listed(found.must), trace.must) << round;
    ASSERT_EQ(listed(found.may()), trace.may) << round;
    ASSERT_EQ(listed(found.must_no_source), trace.must_no_source) << round;
    ASSERT_EQ(listed(found.may_no_source()), trace.may_no_source) << round;
    const Dataflow plain = dependences(accesses, times).value();
    ASSERT_TRUE(is_equal(plain.may(), range_factor(found.may(), Half::first).value()).value());
    ASSERT_TRUE(is_empty(violations(plain.may(), times).value()).value());
    certain += trace.must.size();
    uncertain += trace.may.size() - trace.must.size();
  }
  EXPECT_GT(certain, 500);
  EXPECT_GT(uncertain, 500);
}

struct Instance {
  Point name;
  Point time;
  Write write;
  Point read;
  Point written;
};

std::vector<Instance> instances_of(const std::vector<Statement>& statements) {
  std::vector<Instance> all;
  for (const Statement& each : statements) {
    for (const Point& pair : listed(UnionRelation(each.time))) {
      const Point name(pair.begin(), pair.begin() + 3);
      all.push_back({name,
                     {pair.begin() + 3, pair.end()},
                     each.write,
                     cell_of(each.read, name),
                     cell_of(each.written, name)});
    }
  }
  return all;
}

bool runs_before(const Instance& a, const Instance& b) {
  const auto [own, other] = std::ranges::mismatch(a.time, b.time);
  return own != a.time.end() && other != b.time.end() && *own < *other;
}

/// To the library all are one statement, S.
bool is_hidden_by(const Instance& a, const Instance& cover) {
  return runs_before(a, cover) ||
         (a.write != Write::possible && a.time == cover.time && a.name < cover.name);
}

/// Applies the definition to one read, and tells whether a write ties with a last cover.
bool trace_read(const Instance& sink, std::vector<Instance> writes, Trace& trace) {
  std::erase_if(writes, [&](const Instance& each) {
    return each.written != sink.read || runs_before(sink, each);
  });
  std::vector<Instance> covers = writes;
  std::erase_if(covers, [&](const Instance& each) {
    return each.write == Write::possible || !runs_before(each, sink);
  });
  const auto is_hidden = [&](const Instance& each) {
    return std::ranges::any_of(covers,
                               [&](const Instance& cover) { return is_hidden_by(each, cover); });
  };
  std::erase_if(writes, is_hidden);
  const auto ties = [&](const Instance& each) {
    return std::ranges::any_of(covers, [&](const Instance& cover) {
      return cover.name != each.name && !is_hidden(cover) && !runs_before(cover, each);
    });
  };
  std::erase_if(writes,
                [&](const Instance& each) { return !runs_before(each, sink) && !ties(each); });
  for (const Instance& each : writes) {
    const Point dependence = joined(each.name, joined(sink.name, sink.read));
    if (each.write != Write::kill) trace.may.insert(dependence);
    if (each.write == Write::certain && writes.size() == 1) trace.must.insert(dependence);
  }
  return std::ranges::any_of(writes, ties);
}

TEST(Dependences, AllowForEachOrderOfWritesThatTie) {
  Random random(6);
  std::array<int, 2> by_ties = {};
  for (int round = 0; round < 200; ++round) {
    const Nest nest = random_nest(random, true);
    const std::vector<Instance> instances = instances_of(nest.statements);
    Trace trace;
    bool has_ties = false;
    for (const Instance& sink : instances) has_ties |= trace_read(sink, instances, trace);
    const Dataflow found = dependences(nest.accesses, nest.times, Cells::shown).value();
    ASSERT_EQ(found.has_ties, has_ties) << round;
    ASSERT_EQ(listed(found.must), trace.must) << round;
    const PointSet may = listed(found.may());
    ASSERT_TRUE(has_ties ? std::ranges::includes(may, trace.may) : may == trace.may) << round;
    ++by_ties[has_ties ? 1 : 0];
  }
  EXPECT_GT(std::ranges::min(by_ties), 30);
}

TEST(Dependences, AWriteWithoutAnOrderMayComeBetween) {
  const Dataflow found =
      dependences(
          {relations("{ R[i] -> A[] }"), relations("{ W[i] -> A[] }"), relations("{ M[] -> A[] }")},
          relations("{ W[i = 0:8] -> [1, i, 0]; R[i = 0:8] -> [1, i, 1]; M[] -> [1] }"))
          .value();
  EXPECT_TRUE(found.has_ties);
  EXPECT_TRUE(is_empty(found.must).value());
  EXPECT_TRUE(is_equal(found.only_may, relations("{ W[i = 0:8] -> R[i]; M[] -> R[0:8] }")).value());
}

constexpr const char* kTree = R"(
domain: "[n] -> { S[i] : 0 <= i < n; T[i, j] : 0 <= i, j < n }"
child:
  schedule: "[{ S[i] -> [i]; T[i, j] -> [i] }]"
  permutable: 1
  child:
    sequence:
    - filter: "{ S[i] }"
    - filter: "{ T[i, j] }"
      child: { schedule: "[{ T[i, j] -> [j] }]", coincident: [ 1 ] }
)";

TEST(Schedule, ATreeIsReadPrintedAndFlattened) {
  const Schedule tree = parse_schedule(kTree).value();
  const UnionRelation times =
      relations("[n] -> { S[i] -> [i, 0, 0] : 0 <= i < n; T[i, j] -> [i, 1, j] : 0 <= i, j < n }");
  EXPECT_TRUE(is_equal(to_relation(tree).value(), times).value());
  const std::string text = to_isl_notation(tree).value();
  EXPECT_EQ(to_isl_notation(parse_schedule(text).value()).value(), text);
  EXPECT_NE(text.find("coincident"), std::string::npos);
  for (const char* bad : {"domain: 3", "child: { }", "{ domain: \"{ S[] }\", child: { what: 1 } }"})
    EXPECT_THROW((void)parse_schedule(bad), ParseError) << bad;
}

TEST(Schedule, TimesAreAsLongWhateverStatementsRun) {
  const Schedule tree = parse_schedule(R"({ domain: "{ S[] }", child: { sequence: [
      { filter: "{ S[] }" }, { filter: "{ T[i] }", child: { schedule: "[{ T[i] -> [i] }]" } } ] } })")
                            .value();
  EXPECT_TRUE(is_equal(to_relation(tree).value(), relations("{ S[] -> [0, 0] }")).value());
}

TEST(Dependences, TagsTellTheAccessesOfAStatementApart) {
  const UnionRelation reads =
      relations("{ [T[i, j] -> own[]] -> A[i]; [T[i, j] -> left[]] -> A[i - 1] }");
  const UnionRelation writes = relations("{ [S[i] -> write[]] -> A[i] }");
  const Schedule tagged =
      with_tags(parse_schedule(kTree).value(), unite(reads, writes).value()).value();
  const UnionRelation expected = relations(R"([n] -> {
      [S[i] -> write[]] -> [T[i, j] -> own[]] : 0 <= i, j < n;
      [S[i] -> write[]] -> [T[i + 1, j] -> left[]] : 0 <= i < n - 1 and 0 <= j < n })");
  EXPECT_TRUE(is_equal(dependences({reads, writes}, tagged).value().must, expected).value());
}

TEST(Dependences, AnEndlessPastHasNoLastWrite) {
  const Result<Dataflow> found =
      dependences({relations("{ R[] -> A[] }"), relations("{ W[i] -> A[] }")},
                  relations("{ W[i] -> [0, i]; R[] -> [1, 0] }"));
  EXPECT_FALSE(found.ok());
}

TEST(Dependences, QuestionsOnANewSchedule) {
  const UnionRelation carried = relations("{ S[i = 0:8, j = 1:9] -> S[i + 1, j - 1] }");
  const UnionRelation rows = relations("{ S[i = 0:9, j = 0:9] -> [i, j] }");
  const UnionRelation columns = relations("{ S[i, j] -> [j, i] }");
  EXPECT_TRUE(is_equal(distances(carried, rows).value(), relation("{ [1, -1] }")).value());
  EXPECT_TRUE(
      is_equal(parallel_loops(carried, rows).value(), relations("{ S[i, j] -> [1] }")).value());
  EXPECT_TRUE(is_equal(violations(carried, columns).value(), carried).value());
  EXPECT_THROW((void)violations(carried, relations("{ T[] -> [0] }")), Error);
}

}  // namespace
}  // namespace sdbm::test
