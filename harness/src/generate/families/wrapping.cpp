#include "generate/family.h"

namespace sdbm::harness::generate {
namespace {

/// The size of a ring buffer, or the range of a machine integer.
Integer pick_modulus(Random& random) {
  const Integer word = Integer(1) << 32;
  return random.pick<Integer>({4, 7, 10, 16, 64, 256, 256, 1000, 65536, word, word, word * word});
}

/// Over [n, base, address]: where `base + step·i` lands in a loop, as an unsigned or signed number.
Drawn wrapped_access(Random& random) {
  const Integer modulus = pick_modulus(random);
  const Integer step = random.pick({1, 1, 2, 3, 4, 5, 8, 12, -1, -3});
  const Integer least = random.one_in(3) ? -floor_div(modulus, 2) : 0;
  Rows frame;
  const Linear n = frame.add_dim();
  const Linear base = frame.add_dim();
  const Linear address = frame.add_dim();
  if (random.one_in(2)) frame.between(least, base, least + modulus - 1);
  if (random.one_in(3)) frame.non_negative(-abs(step) * n + modulus);

  Rows plain = frame;
  const Linear i = plain.add_local();
  plain.non_negative(i);
  plain.non_negative(n - i - 1);
  Linear sum = base + step * i;
  if (random.one_in(5)) {
    const Linear row = plain.add_local();
    plain.between(0, row, random.pick({1, 2, 7}));
    sum = sum + random.pick({16, 20, 64}) * row;
  }
  Rows wrapped = plain;
  plain.zero(sum - address);
  wrapped.zero(wrapped.add_remainder(sum - least, modulus) + least - address);
  frame.between(least, address, least + modulus - 1);
  return {.set = wrapped, .partner = {random.one_in(2) ? plain : frame}, .inputs = 2};
}

/// Over [n, p, q], and perhaps i: the iterations that pass two tests on narrow integers.
Drawn wrapped_guards(Random& random) {
  Rows set;
  const Linear n = set.add_dim();
  const std::array offsets = {set.add_dim(), set.add_dim()};
  const bool shows_iteration = random.one_in(2);
  const Linear i = set.add_variable(!shows_iteration);
  set.non_negative(i);
  set.non_negative(n - i - 1);
  Rows first_only;
  for (const Linear& offset : offsets) {
    first_only = set;
    const Integer modulus = pick_modulus(random);
    const Linear value = set.add_remainder(random.pick({1, 1, 1, 2, 3}) * i + offset, modulus);
    const Integer passing = floor_div(modulus, random.pick({2, 2, 2, 4}));
    set.non_negative(random.one_in(4) ? value - passing : -1 * value + (passing - 1));
  }
  return {.set = set, .partner = {first_only}, .inputs = shows_iteration ? 3U : 2U};
}

/// Over [n, i..., j...]: the earlier iterations j that used the slot of a ring buffer that i uses.
Drawn ring_buffer(Random& random) {
  const std::size_t depth = random.pick({1, 1, 2, 2, 2, 3});
  Rows pairs;
  const Linear n = pairs.add_dim();
  std::vector<Linear> counters;
  for (std::size_t k = 0; k < 2 * depth; ++k) {
    counters.push_back(pairs.add_dim());
    pairs.non_negative(counters[k]);
    pairs.non_negative(n - counters[k] - 1);
  }
  Linear distance = {random.pick({0, 0, 1, -1})};
  for (std::size_t k = depth > 2 ? 1 : 0; k < depth; ++k)
    distance = distance + random.pick({1, 1, 1, 2, 3, 4}) * (counters[k] - counters[depth + k]);
  const Rows unrelated = pairs;
  pairs.congruent(distance, random.one_in(2) ? random.pick({2, 4, 8, 16}) : pick_modulus(random));
  std::vector<Rows> parts;
  for (std::size_t k = 0; k < depth; ++k) {
    parts.emplace_back(pairs).non_negative(counters[k] - counters[depth + k] - 1);
    pairs.zero(counters[k] - counters[depth + k]);
  }
  return {.set = parts[0],
          .more_parts = {parts.begin() + 1, parts.end()},
          .partner = {unrelated},
          .inputs = 1 + depth};
}

/// Over [i, j, slot]: the slots that two counters with their own periods agree on.
Drawn two_cycles(Random& random) {
  Rows set;
  const std::array counters = {set.add_dim(), set.add_dim()};
  const Linear slot = set.add_dim();
  const std::array periods = {Integer(random.pick({3, 4, 5, 6, 101})), pick_modulus(random)};
  const int shortfall = random.pick({1, 1, 5});
  set.between(0, slot, periods[0] * periods[1] * random.pick({1, 2}) - shortfall);
  for (const std::size_t k : {0, 1}) set.between(0, counters.at(k), periods.at(k) - 1);
  const Rows box = set;
  for (const std::size_t k : {0, 1}) set.congruent(slot - counters.at(k), periods.at(k));
  return {.set = set, .partner = {box}, .inputs = 2};
}

}  // namespace

Drawn draw_wrapping(Random& random, const GeneratorOptions& /*options*/, Goal goal) {
  Drawn drawn = random.pick(
      {wrapped_access, wrapped_access, wrapped_guards, ring_buffer, two_cycles})(random);
  if (goal == Goal::half_empty) drawn.fix_dims(random, 12);
  return drawn;
}

}  // namespace sdbm::harness::generate
