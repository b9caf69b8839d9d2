#include "generate/family.h"

namespace sdbm::harness::generate {
namespace {

/// A row as a loop nest has it: a bound, a difference, or now and then a tile's edge.
Linear draw_loop_row(Random& random, std::size_t dims) {
  const std::vector<std::size_t> order = random.permutation(dims);
  Linear row = Linear::of(order[0]);
  if (!random.one_in(3)) row = row - random.pick({1, 1, 1, 1, -1, 2, 4}) * Linear::of(order[1]);
  return row + random.around_zero(6);
}

/// The last dim has bounds, so that it has a least value.
Rows draw_loop_piece(Random& random, std::size_t dims) {
  Rows part;
  for (std::size_t dim = 0; dim < dims; ++dim) part.add_dim();
  const Linear last = Linear::of(dims - 1);
  part.non_negative(last + random.around_zero(3));
  part.non_negative(random.one_in(2) ? Linear::of(0) - last - 1 : -1 * last + 20);
  for (std::size_t left = random.size(0, 3); left > 0; --left) {
    const Linear row = draw_loop_row(random, dims);
    const Integer modulus = random.pick({2, 3, 4, 8});
    switch (random.below(10)) {
      case 0:
        part.congruent(row, modulus);
        break;
      case 1:
        part.non_negative(part.add_remainder(row, modulus) - floor_div(modulus, 2));
        break;
      case 2:
        part.zero(row);
        break;
      default:
        part.non_negative(random.sign() * row);
    }
  }
  return part;
}

std::vector<Rows> draw_loop_pieces(Random& random, std::size_t dims) {
  std::vector<Rows> parts(random.size(1, 3));
  for (Rows& part : parts) part = draw_loop_piece(random, dims);
  return parts;
}

}  // namespace

Drawn draw_op_chains(Random& random, const GeneratorOptions& /*options*/, Goal goal) {
  const std::size_t dims = random.size(2, 4);
  const std::vector<Rows> parts = draw_loop_pieces(random, dims);
  Drawn drawn = {.set = parts[0],
                 .more_parts = {parts.begin() + 1, parts.end()},
                 .partner = draw_loop_pieces(random, dims),
                 .inputs = dims - 1};
  if (goal == Goal::half_empty) drawn.fix_dims(random, 8);
  return drawn;
}

}  // namespace sdbm::harness::generate
