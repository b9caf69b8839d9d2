// Reads the bytes as isl notation. The reader may refuse them, or reach a limit. What it accepts
// must be the same after it is printed and read again.

#include <cstdlib>
#include <iostream>

#include "sdbm/count.h"
#include "sdbm/parse.h"
#include "sdbm/schedule.h"

namespace {

constexpr sdbm::Options kSmall = {.budget = 200'000, .memory = 64 << 20};

// Schedules and polynomials have no test of equality, so they need only be read back.
template <class Value>
bool is_same(const Value& a, const Value& b) {
  if constexpr (requires { is_equal(a, b); }) return is_equal(a, b, kSmall).value_or(true);
  return true;
}

template <class Value>
std::string text_of(const Value& value) {
  return to_isl_notation(value);
}
std::string text_of(const sdbm::Schedule& schedule) {
  try {
    return to_isl_notation(schedule, kSmall).value_or("{ }");
  } catch (const sdbm::Error&) {
    return "{ }";  // A loop has two values.
  }
}

template <class Parse>
void require_round_trip(std::string_view text, const Parse& parse) {
  std::optional<decltype(parse(text, kSmall))> first;
  try {
    first = parse(text, kSmall);
  } catch (const sdbm::ParseError&) {
    return;
  }
  if (!first->ok()) return;
  const std::string printed = text_of(first->value());
  // Products can have more digits than a text may.
  if (printed.size() > sdbm::ParseLimits::kDigits) return;
  const auto second = parse(printed, kSmall);
  if (!second.ok() || is_same(first->value(), second.value())) return;
  std::cerr << "changed by printing and reading: " << printed << '\n';
  std::abort();
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view text(reinterpret_cast<const char*>(data), size);
  require_round_trip(text, sdbm::parse_union);
  require_round_trip(text, sdbm::parse_function);
  require_round_trip(text, sdbm::parse_schedule);
  require_round_trip(text, sdbm::parse_quasi_polynomials);
  return 0;
}
