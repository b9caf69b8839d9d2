#include "generate/family.h"

namespace sdbm::harness::generate {
namespace {

/// A loop nest with a uniform dependence along one of its loops, as a compiler would ask about it.
/// The question is whether the dependence can cross a given number of tiles, or wrap around.
class LoopNest {
 public:
  explicit LoopNest(Random& random) : random_(random), size_(set_.add_dim()) {
    tiles_count_from_zero_ = random.one_in(2);
    wrap_bits_ = random.pick<std::size_t>({0, 0, 0, 0, 32, 64});
  }

  Rows build(bool past_the_extreme) {
    const std::size_t depth = random_.size(1, 3);
    Linear outer;
    for (std::size_t level = 1; level < depth; ++level) {
      outer = add_loop(outer);
      if (!random_.one_in(4)) add_tiles(outer, pick_tile_size());
    }
    const Linear source = add_loop(outer);
    if (wrap_bits_ != 0) {
      ask_for_wrap(source, past_the_extreme);
    } else {
      ask_for_crossing(source, outer, past_the_extreme);
    }
    return std::move(set_);
  }

 private:
  Integer pick_tile_size() { return random_.pick({2, 4, 7, 8, 16, 24, 32, 32, 32, 64, 100, 256}); }

  /// Rectangular or triangular, and sometimes with a step.
  Linear add_loop(const Linear& outer) {
    Linear index = set_.add_dim();
    const bool triangular = random_.one_in(4);
    set_.non_negative((triangular ? index - outer : index) - random_.between(0, 2));
    set_.non_negative(size_ - index - random_.between(1, 2));
    if (outer.entries.empty() && random_.one_in(6)) set_.congruent(index, random_.pick({2, 3, 4}));
    return index;
  }

  /// Returns the first index of the tile. Compilers either count tiles or step through the indices.
  Linear add_tile(const Linear& index, const Integer& tile_size) {
    Linear start = set_.add_dim();
    if (tiles_count_from_zero_) {
      start = tile_size * start;
    } else {
      set_.congruent(start, tile_size);
    }
    set_.between(0, index - start, tile_size - 1);
    return start;
  }

  /// As add_tile, sometimes with a second level, or dealt out to GPU blocks and threads in turn.
  Linear add_tiles(const Linear& index, const Integer& tile_size) {
    Linear start = add_tile(index, tile_size);
    if (random_.one_in(6)) add_tile(index, tile_size * random_.pick({2, 4, 8}));
    if (random_.one_in(5)) {
      deal_out(start, tile_size, random_.pick({2, 256, 32768}));
      deal_out(index - start, 1, random_.pick({4, 16, 32}));
    }
    return start;
  }

  void deal_out(const Linear& work, const Integer& chunk, const Integer& workers) {
    const Linear worker = set_.add_dim();
    set_.between(0, worker, workers - 1);
    set_.congruent(work - chunk * worker, chunk * workers);
  }

  void ask_for_crossing(const Linear& source, const Linear& outer, bool past_the_extreme) {
    set_.between(0, size_, random_.pick({1000, 4096, 2147483647, 2147483647}));
    const Integer tile_size = pick_tile_size();
    const Integer distance = random_.around_zero(random_.one_in(2) ? Integer(2) : 2 * tile_size);
    const Linear sink = set_.add_dim();
    set_.zero(sink - source - distance);
    set_.non_negative(sink);
    set_.non_negative(size_ - sink - 1);

    const Linear skew = random_.pick({0, 0, 0, 1, 1, 2}) * outer;
    const Linear from = add_tiles(source + skew, tile_size);
    const Linear to = add_tile(sink + skew, tile_size);
    const Integer farthest = ceil_div(distance, tile_size) * tile_size;
    set_.non_negative(to - from - farthest - Integer(past_the_extreme ? 1 : 0));
  }

  /// Whether `factor * source + distance` overflows, when the size only just allows it.
  void ask_for_wrap(const Linear& source, bool past_the_extreme) {
    const Integer modulus = Integer(1) << wrap_bits_;
    const Integer factor = random_.pick({1, 1, 2, 4});
    const Integer distance = random_.between(1, 40);
    const Integer first_to_wrap = ceil_div(modulus - distance, factor);
    set_.between(0, size_, first_to_wrap + (past_the_extreme ? 0 : 2));

    const Linear wrapped = set_.add_dim();
    set_.between(0, wrapped, modulus - 1);
    set_.congruent(factor * source + distance - wrapped, modulus);
    set_.non_negative(source - wrapped - 1);
    if (random_.one_in(2)) add_tiles(wrapped, pick_tile_size());
  }

  Random& random_;
  Rows set_;
  Linear size_;
  bool tiles_count_from_zero_ = false;
  std::size_t wrap_bits_ = 0;
};

}  // namespace

Drawn draw_tiled(Random& random, const GeneratorOptions& /*options*/, Goal goal) {
  const bool past_the_extreme = goal == Goal::half_empty && random.one_in(2);
  return {LoopNest(random).build(past_the_extreme)};
}

}  // namespace sdbm::harness::generate
