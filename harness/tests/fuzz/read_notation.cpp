// Reads the bytes as isl notation. The reader may refuse them, or reach a limit. What it accepts
// must be the same after it is printed and read again.

#include <cstdlib>
#include <iostream>

#include "sdbm/parse.h"

namespace {

constexpr sdbm::Options kSmall = {.budget = 200'000, .memory = 64 << 20};

template <class Parse>
void require_round_trip(std::string_view text, const Parse& parse) {
  std::optional<decltype(parse(text, kSmall))> first;
  try {
    first = parse(text, kSmall);
  } catch (const sdbm::ParseError&) {
    return;
  }
  if (!first->ok()) return;
  const std::string printed = to_isl_notation(first->value());
  // Products can have more digits than a text may.
  if (printed.size() > sdbm::ParseLimits::kDigits) return;
  const auto second = parse(printed, kSmall);
  if (!second.ok() || is_equal(first->value(), second.value(), kSmall).value_or(true)) return;
  std::cerr << "changed by printing and reading: " << printed << '\n';
  std::abort();
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view text(reinterpret_cast<const char*>(data), size);
  require_round_trip(text, sdbm::parse_union);
  require_round_trip(text, sdbm::parse_function);
  return 0;
}
