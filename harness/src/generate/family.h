#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <variant>

#include "generate/generator.h"
#include "generate/rows.h"
#include "support/random.h"

namespace sdbm::harness::generate {

/// Emptiness is only interesting near the boundary; other operations mostly want points.
enum class Goal : std::uint8_t { half_empty, inhabited };

/// One random set, and what is known of it from the way it was made.
struct Drawn {
  Rows rows() const;
  /// Gives most dims one value, from 0 to `most`.
  void fix_dims(Random& random, const Integer& most);

  std::variant<System, Rows> set;
  std::optional<bool> empty = {};
  /// Values for the dims, in or next to the set. May be left out.
  Point near = {};
  /// Further parts, if it is a union.
  std::vector<Rows> more_parts = {};
  /// The parts of a related set, for an operation on two.
  std::vector<Rows> partner = {};
  /// If it is a relation whose outputs are bounded: how many dims are not outputs.
  std::optional<std::size_t> inputs = {};
};

/// The members of GeneratorOptions that only some families read.
enum Knob : unsigned {
  kVariables = 1U << 0U,
  kDensity = 1U << 1U,
  kStrides = 1U << 2U,
  kMagnitude = 1U << 3U,
  kBounded = 1U << 4U,
  kLcm = 1U << 5U,
  kCorpus = 1U << 6U,
};

using Draw = Drawn(Random& random, const GeneratorOptions& options, Goal goal);

/// A kind of set. Each has one file in families/ and one line in family.cpp.
struct Family {
  std::string_view name;
  std::string_view summary;
  Draw* draw;
  unsigned knobs;
  std::size_t max_variables = 1024;
  Op usual_op = Op::is_empty;
};

std::span<const Family> families();
/// Throws InputError for an unknown name.
const Family& find_family(std::string_view name);

Draw draw_hsdbm, draw_sdbm, draw_dense, draw_chain, draw_lcm, draw_hard, draw_huge_strides,
    draw_edges, draw_tiny, draw_tiled, draw_thin, draw_locals, draw_cuts, draw_loops, draw_polytope,
    draw_wrapping, draw_layouts, draw_op_chains;

}  // namespace sdbm::harness::generate
