#include "generate/family.h"

#include <array>
#include <string>

#include "support/input_error.h"
#include "support/text.h"

namespace sdbm::harness::generate {
namespace {

constexpr unsigned kShape = kVariables | kMagnitude | kBounded;

constexpr std::array kFamilies = {
    Family{"hsdbm", "random SDBMs whose strides divide one another", draw_hsdbm,
           kShape | kDensity | kStrides},
    Family{"sdbm", "random SDBMs with any strides and with equalities", draw_sdbm,
           kShape | kDensity | kStrides},
    Family{"dense", "SDBMs with a bound on every difference", draw_dense, kShape | kStrides},
    Family{"chain", "SDBMs in which each variable has two neighbours", draw_chain,
           kShape | kStrides},
    Family{"lcm", "general SDBMs whose strides have a chosen least common multiple", draw_lcm,
           kShape | kDensity | kLcm},
    Family{"hard", "general SDBMs in which no variable can be eliminated", draw_hard, kVariables,
           12},
    Family{"huge-strides", "harmonic SDBMs with strides from 2^20 to past 2^64", draw_huge_strides,
           kVariables | kDensity | kBounded},
    Family{"edges", "SDBMs with values and sums at the edges of 16, 32 and 64 bits", draw_edges,
           kVariables | kBounded},
    Family{"tiny", "unplanned SDBMs of up to three variables, degenerate ones too", draw_tiny, 0},
    Family{"tiled", "dependences in tiled, skewed, GPU-mapped and wrapping loop nests", draw_tiled,
           0},
    Family{"loops", "full tiles with their remainders, and the footprints of arrays", draw_loops,
           0},
    Family{"wrapping", "subscripts, tests and ring buffers that wrap around", draw_wrapping, 0},
    Family{"layouts", "layouts of arrays, composed of floor and mod", draw_layouts, 0},
    Family{"op-chains", "unions of loop nests, for chains of operations", draw_op_chains, 0, 1,
           Op::chain},
    Family{"thin", "general rows with rational points and few or no integer ones", draw_thin,
           kVariables, 12},
    Family{"polytope", "dense general rows around a hidden point", draw_polytope,
           kVariables | kMagnitude, 64},
    Family{"locals", "SDBMs with plain locals and known divisions", draw_locals,
           kShape | kDensity | kStrides},
    Family{"cuts", "a corpus's sets cut at, or one past, the extreme of a difference", draw_cuts,
           kCorpus},
};

}  // namespace

Rows Drawn::rows() const {
  const auto* system = std::get_if<System>(&set);
  return system != nullptr ? Rows::from(*system) : std::get<Rows>(set);
}

void Drawn::fix_dims(Random& random, const Integer& most) {
  Rows first = rows();
  for (std::size_t dim = 0; dim < first.dims().size(); ++dim) {
    if (random.one_in(4)) continue;
    const Integer value = random.between(0, most);
    first.zero(Linear::of(first.dims()[dim]) - value);
    for (Rows& part : more_parts) part.zero(Linear::of(part.dims()[dim]) - value);
  }
  set = std::move(first);
}

std::span<const Family> families() { return kFamilies; }

const Family& find_family(std::string_view name) {
  std::vector<std::string> known = {"mixed"};
  for (const Family& family : kFamilies) {
    if (family.name == name) return family;
    known.emplace_back(family.name);
  }
  throw InputError("unknown generator " + excerpt(name) + "; " + suggestion(name, known));
}

}  // namespace sdbm::harness::generate
