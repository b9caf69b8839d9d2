#include "number/meter.h"

#include <gtest/gtest.h>

#include "model/scratch.h"

namespace sdbm::detail {
namespace {

constexpr std::size_t kMemory = 1 << 20;

TEST(Meter, ATurnCostsOnlyWhatItSpends) {
  const Meter::Query query(1000, kMemory, nullptr);
  meter.within(100, [] {
    EXPECT_TRUE(meter.spend(60));
    EXPECT_FALSE(meter.spend(60));
  });
  EXPECT_EQ(meter.steps_left(), 900U);
  EXPECT_TRUE(meter.attempt(100, [] { meter.charge(10); }));
  EXPECT_FALSE(meter.attempt(100, [] { meter.charge(101); }));
  EXPECT_EQ(meter.steps_left(), 790U);
  EXPECT_THROW(meter.charge(791), Exhausted);
}

TEST(Meter, AnInnerQueryDrawsOnTheOuterOne) {
  const Meter::Query outer(1000, kMemory, nullptr);
  {
    const Meter::Query inner(5000, 100 * kMemory, nullptr);
    EXPECT_EQ(meter.steps_left(), 1000U);
    meter.charge(300);
    EXPECT_THROW(MeteredVector<char>(2 * kMemory), Exhausted);
  }
  EXPECT_EQ(meter.steps_left(), 700U);
}

TEST(Meter, ATurnDoesNotHideACancellation) {
  const std::atomic<bool> cancel = true;
  const Meter::Query query(1000, kMemory, &cancel);
  EXPECT_THROW(meter.attempt(100, [] { meter.charge(1); }), Exhausted);
}

TEST(Borrowed, LendsAnotherWhileOneIsOutAndTheSameAfterwards) {
  const int* first = nullptr;
  {
    const Borrowed<int> outer;
    const Borrowed<int> inner;
    EXPECT_NE(&*outer, &*inner);
    first = &*outer;
  }
  EXPECT_EQ(&*Borrowed<int>(), first);
}

}  // namespace
}  // namespace sdbm::detail
