#include <gtest/gtest.h>

#include <cstdlib>
#include <new>

#include "../support.h"

namespace {

std::size_t allocations = 0;

void* counted_allocation(std::size_t size, std::size_t alignment) {
  ++allocations;
  void* memory = std::aligned_alloc(alignment, (size / alignment + 1) * alignment);
  if (memory == nullptr) throw std::bad_alloc();
  return memory;
}

}  // namespace

void* operator new(std::size_t size) { return counted_allocation(size, alignof(std::max_align_t)); }
void* operator new(std::size_t size, const std::nothrow_t&) noexcept {
  return std::malloc(size + 1);
}
void* operator new(std::size_t size, std::align_val_t alignment) {
  return counted_allocation(size, static_cast<std::size_t>(alignment));
}
[[gnu::noinline]] void operator delete(void* memory) noexcept { std::free(memory); }
[[gnu::noinline]] void operator delete(void* memory, std::size_t) noexcept { std::free(memory); }
[[gnu::noinline]] void operator delete(void* memory, std::align_val_t) noexcept {
  std::free(memory);
}

namespace sdbm::test {
namespace {

TEST(Allocation, NoneInAQueryOfUpTo32VariablesOnceWarm) {
  Random random(31);
  Point point(32);
  // One tiny query of each kind is all the warming that there is.
  const System tiny(1, {Variable(0) <= 0});
  const ConstraintMatrix tiny_rows = to_matrix(tiny);
  const std::size_t cold = allocations;
  ASSERT_FALSE(is_empty(tiny_rows).value());
  ASSERT_TRUE(is_subset(tiny, tiny).value());
  ASSERT_GT(allocations, cold);

  const std::vector<std::vector<std::int64_t>> families = {{1}, {1, 2, 4, 32}, {1, 2, 3, 4, 6}};
  Outcomes empty;
  for (int round = 0; round < 600; ++round) {
    const std::size_t dims = 1 + random.below(32);
    const Shape shape = {dims, random.below(2 * dims), random.pick(families),
                         std::int64_t{64} << random.below(30)};
    const System system = random_system(random, shape);
    const ConstraintMatrix rows = to_matrix(system);

    const std::size_t before = allocations;
    const bool answer = is_empty(system).value();
    const bool found = sample_into(rows, point).value();
    const bool included = is_subset(system, system).value();
    ASSERT_EQ(allocations, before) << round;
    ASSERT_TRUE(included && found != answer);
    empty.add(answer);
  }
  EXPECT_TRUE(empty.both_at_least(50));
}

}  // namespace
}  // namespace sdbm::test
