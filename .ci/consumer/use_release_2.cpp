// A program written for version 0.2.0, which every later 0.x must build and run. It uses what that
// version added, and defines for itself some of what it lacked. Do not modernize it.

#include <sdbm/sdbm.h>

#include <cstdlib>
#include <iostream>

using namespace sdbm;

namespace {

bool is_disjoint(const Set& a, const Set& b) { return is_empty(intersect(a, b).value()).value(); }

void expect(bool holds, int line) {
  if (holds) return;
  std::cerr << "use_release_2.cpp:" << line << ": this no longer holds\n";
  std::exit(1);
}
#define EXPECT(condition) expect(condition, __LINE__)

}  // namespace

int main() {
  const Variable i(0), n(1);
  const Set loop = Set::where(2, {0 <= i, i < n, n <= 10});
  const Set even = Set::where(2, {i % 2 == 0});
  const Set odd = subtract(loop, even, {.budget = 1'000'000, .memory = 1 << 26}).value();
  EXPECT(is_subset(odd, loop).value() && is_disjoint(odd, even));
  EXPECT(is_equal(coalesce(unite(odd, intersect(loop, even).value())).value(), loop).value());
  EXPECT(!contains(complement(loop).value(), {3, 4}).value());
  EXPECT(counterexample(loop, odd).value()->at(0) % 2 == 0);
  EXPECT(maximize(odd, i + n).value() == (Optimum{Optimum::Kind::value, 19}));
  EXPECT(minimize(even, i).value().kind == Optimum::Kind::unbounded);
  EXPECT(range(odd, i).value()->stride == 2);
  EXPECT(contains(*lexmax(odd, 1).value(), {1, 10}).value());
  EXPECT(is_equal(project(odd, {0}).value(), Set::where(1, {2 <= i, i <= 10})).value());
  EXPECT(is_equal(remove_redundant(eliminate_locals(odd).value()).value(), odd).value());
  EXPECT(gist(odd, loop).value().rows() < odd.rows() && affine_hull(odd).value().rows() == 0);
  EXPECT(to_isl_notation(Set::where(2, {i < n}), {"i", "n"}) == "{ [i, n] : n >= i + 1 }");

  const std::int64_t entries[] = {-1, 1, -4, 9, -1, 0, 20, -1, 0};
  const MatrixView rows({.dims = 1, .locals = 1, .equalities = 1, .rows = 3}, entries);
  EXPECT(!is_empty(rows).value() && remove_redundant(rows).value().rows() == 2);
  EXPECT(implicit_equalities(rows).value().empty());
  release_scratch_memory();
}
