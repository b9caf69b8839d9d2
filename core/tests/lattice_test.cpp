#include <unordered_set>

#include "samples.h"

namespace sdbm::test {
namespace {

NormalForm meet_of(const NormalForm& a, const NormalForm& b) {
  return normalize(intersect(a.system(), b.system())).value();
}

bool is_below(const NormalForm& a, const NormalForm& b) {
  return is_subset(a.system(), b.system()).value();
}

NormalForm draw_form(Random& random) {
  return random.one_in(2) ? draw_sample(random).form : normalize(draw_unbounded(random)).value();
}

/// The same set: in another order, with looser copies, and with each congruence stated twice.
System respelled(const System& system, Random& random) {
  std::vector<Constraint> list = system.constraints();
  for (Constraint c : system.constraints()) {
    c.value += c.kind == Constraint::Kind::congruent ? c.modulus * 3 : random.between(0, 3);
    list.push_back(c);
  }
  for (std::size_t k = list.size(); k > 1; --k) std::swap(list[k - 1], list[random.below(k)]);
  System result(system.dims());
  for (const Constraint& c : list) result.add(c);
  return result;
}

TEST(Lattice, NormalizingIsIdempotentAndIgnoresSpelling) {
  Random random(1);
  Outcomes empty;
  for (int round = 0; round < 600; ++round) {
    const System system = round % 2 == 0 ? draw_sample(random).system : draw_unbounded(random);
    const NormalForm form = normalize(system).value();
    empty.add(form.is_empty());
    for (const System& same : {form.system(), form.table().to_system(), respelled(system, random),
                               closure(system).value().system(), remove_redundant(system)}) {
      const NormalForm again = normalize(same).value();
      ASSERT_EQ(again, form);
      ASSERT_EQ(again.hash(), form.hash());
      ASSERT_TRUE(is_equal(same, system).value());
    }
  }
  EXPECT_TRUE(empty.both_at_least(50));
}

TEST(Lattice, NormalizingIgnoresTheOrderOfVariables) {
  Random random(2);
  const std::vector<Node> moved_to{0, 2, 3, 1};
  for (int round = 0; round < 600; ++round) {
    const System system = round % 2 == 0 ? draw_sample(random).system : draw_unbounded(random);
    System moved(3);
    for (const Constraint& c : system.constraints()) {
      moved.add({c.kind, moved_to[c.plus], moved_to[c.minus], c.value, c.modulus});
    }
    ASSERT_EQ(normalize(moved).value(), permute(normalize(system).value(), {2, 0, 1}));
  }
}

TEST(Lattice, LawsHold) {
  Random random(3);
  Outcomes below;
  for (int round = 0; round < 500; ++round) {
    const NormalForm a = draw_form(random), b = draw_form(random), c = draw_form(random);
    ASSERT_EQ(join(a, a), a);
    ASSERT_EQ(meet_of(a, a), a);
    ASSERT_EQ(join(a, b), join(b, a));
    ASSERT_EQ(meet_of(a, b), meet_of(b, a));
    ASSERT_EQ(join(a, join(b, c)), join(join(a, b), c));
    ASSERT_EQ(meet_of(a, meet_of(b, c)), meet_of(meet_of(a, b), c));
    ASSERT_EQ(join(a, meet_of(a, b)), a);
    ASSERT_EQ(meet_of(a, join(a, b)), a);
    ASSERT_EQ(join(a, NormalForm::nothing(3)), a);
    ASSERT_EQ(join(a, NormalForm::universe(3)), NormalForm::universe(3));
    ASSERT_EQ(normalize(join(a, b).system()).value(), join(a, b));
    ASSERT_EQ(is_below(a, b), join(a, b) == b);
    ASSERT_EQ(is_below(a, b), meet_of(a, b) == a);
    ASSERT_TRUE(is_below(a, forget(a, {1})));
    ASSERT_EQ(forget(join(a, b), {0, 2}), join(forget(forget(a, {0}), {2}), forget(b, {2, 0})));
    if (!a.is_empty()) below.add(is_below(a, b));
  }
  EXPECT_TRUE(below.both_at_least(3));
}

TEST(Lattice, JoinIsTheHullOfTheUnion) {
  Random random(4);
  for (int round = 0; round < 300; ++round) {
    Sample a = draw_sample(random);
    const Sample b = draw_sample(random);
    a.points.insert(a.points.end(), b.points.begin(), b.points.end());
    ASSERT_TRUE(is_hull_of(join(a.form, b.form), a.points));
  }
}

TEST(Lattice, HashesTellFormsApart) {
  Random random(5);
  std::unordered_set<NormalForm> forms;
  std::unordered_set<std::size_t> hashes;
  for (int round = 0; round < 1000; ++round) {
    hashes.insert(forms.insert(normalize(draw_unbounded(random)).value()).first->hash());
  }
  EXPECT_GT(forms.size(), 500U);
  EXPECT_EQ(hashes.size(), forms.size());
}

TEST(Lattice, MisuseIsAnError) {
  const NormalForm two = NormalForm::universe(2);
  const NormalForm three = NormalForm::universe(3);
  const Variable x(0), absent(2);
  EXPECT_THROW(join(two, three), Error);
  EXPECT_THROW((void)is_subset(two.system(), three.system()), Error);
  EXPECT_THROW(Widening(two).widen(three), Error);
  EXPECT_THROW(Narrowing(two).narrow(three), Error);
  EXPECT_THROW(SolvedSystem(System(2)).add(absent <= 1).ok(), Error);
  EXPECT_THROW(to_isl_notation(two, {"one"}), Error);
  EXPECT_THROW((void)project_out(closure(System(2)).value(), {2}), Error);
  EXPECT_THROW(path_close(BoundTable{2, false, {}, {}, {}}), Error);
  for (const NormalForm& form : {two, NormalForm::nothing(2)}) {
    EXPECT_THROW(forget(form, {2}), Error);
    EXPECT_THROW((void)guard(form, absent <= 1), Error);
    EXPECT_THROW((void)guard(form, x % 0 == 0), Error);
    EXPECT_THROW((void)guard(form, x % -2 != 0), Error);
    EXPECT_THROW((void)assign(form, absent, 1), Error);
    EXPECT_THROW((void)assign(form, x, 2 * absent), Error);
    EXPECT_THROW((void)assign(form, {{x, 1}, {x, 2}}), Error);
    EXPECT_THROW(add_variables(form, SIZE_MAX), Error);
    EXPECT_THROW(remove_variables(form, {2}), Error);
    EXPECT_THROW(permute(form, {0, 0}), Error);
    EXPECT_THROW(permute(form, {0, 1, 1}), Error);
    EXPECT_THROW(range(form, absent), Error);
    EXPECT_THROW(contains(form, {1}), Error);
  }
}

TEST(Lattice, AnExhaustedBudgetIsALimit) {
  const Options none{.budget = 0};
  const System hard = closed_yet_empty();
  EXPECT_EQ(normalize(hard, none).status(), Status::limit);
  EXPECT_EQ(equivalent_simple(hard, none).status(), Status::limit);
  EXPECT_EQ(explain_empty(hard, none).status(), Status::limit);
  EXPECT_EQ(explain_empty(to_matrix(hard), none).status(), Status::limit);
  EXPECT_EQ(SolvedSystem(hard, none).sample().status(), Status::limit);
  EXPECT_EQ(SolvedSystem(hard, none).add(Variable(0) >= 0).status(), Status::limit);
  EXPECT_TRUE(is_empty(remove_redundant(hard, none)).value());
}

TEST(Lattice, WithNoBudgetAnOperationIsRightOrSaysLimit) {
  Random random(6);
  Outcomes guarded, assigned, measured;
  const auto expect_same = [](const auto& brief, const auto& full, Outcomes& decided) {
    decided.add(brief.ok());
    EXPECT_TRUE(brief.ok() ? brief.value() == full.value() : brief.status() == Status::limit);
  };
  const Options none{.budget = 0};
  const Variable x(0), y(1);
  for (int round = 0; round < 300; ++round) {
    const NormalForm form = normalize(random_system(random, {4, 8, {2, 3, 4, 5}, 60})).value();
    expect_same(guard(form, x % 7 != 0, none), guard(form, x % 7 != 0), guarded);
    expect_same(assign(form, x, 2 * y, none), assign(form, x, 2 * y), assigned);
    expect_same(range(form, x - y, none), range(form, x - y), measured);
  }
  EXPECT_TRUE(guarded.both_at_least(1));
  EXPECT_TRUE(assigned.both_at_least(1));
  EXPECT_TRUE(measured.both_at_least(1));
}

}  // namespace
}  // namespace sdbm::test
