#include "generate/mixed.h"

#include <algorithm>
#include <array>

namespace sdbm::harness::generate {
namespace {

/// From this size on the library eliminates sparsely.
constexpr std::size_t kSparseVariables = 128;

struct Ingredient {
  std::string_view family;
  std::size_t fewest_variables;
  std::size_t most_variables;
  /// By Effort.
  std::array<std::size_t, 4> weight;
  /// Prime strides and wide ranges, so that the residues repeat only after thousands of values.
  bool has_long_period = false;
};

constexpr std::array kIngredients = {
    Ingredient{"tiny", 0, 0, {3000, 3000, 4000, 2000}},
    Ingredient{"hsdbm", 1, 3, {1000, 1000, 1000, 1000}},
    Ingredient{"hsdbm", 4, 8, {60, 40, 10, 20}},
    Ingredient{"sdbm", 1, 3, {2000, 2000, 2500, 1500}},
    Ingredient{"sdbm", 4, 8, {200, 150, 30, 30}},
    Ingredient{"sdbm", 9, 24, {30, 10, 2, 0}},
    Ingredient{"sdbm", 25, 70, {4, 1, 0, 0}},
    Ingredient{"sdbm", kSparseVariables, 140, {1, 0, 0, 0}},
    Ingredient{"dense", 2, 6, {60, 40, 20, 20}},
    Ingredient{"dense", 7, 18, {8, 2, 1, 0}},
    Ingredient{"dense", 19, 36, {1, 0, 0, 0}},
    Ingredient{"chain", 2, 8, {200, 100, 40, 40}},
    Ingredient{"chain", 4, 5, {10, 10, 200, 0}, true},
    Ingredient{"chain", 9, 20, {10, 2, 0, 0}},
    Ingredient{"chain", 21, 70, {3, 0, 0, 0}},
    Ingredient{"lcm", 2, 4, {100, 100, 50, 20}},
    Ingredient{"hard", 2, 4, {60, 40, 20, 0}},
    Ingredient{"huge-strides", 1, 3, {200, 200, 200, 50}},
    Ingredient{"edges", 1, 4, {1500, 1500, 1500, 500}},
    Ingredient{"edges", 5, 12, {200, 60, 20, 0}},
    Ingredient{"edges", 13, 40, {10, 2, 0, 0}},
    Ingredient{"tiled", 0, 0, {200, 100, 2, 10}},
    Ingredient{"loops", 0, 0, {50, 300, 10, 2500}},
    Ingredient{"wrapping", 0, 0, {40, 100, 0, 500}},
    Ingredient{"layouts", 0, 0, {40, 40, 0, 200}},
    Ingredient{"op-chains", 0, 0, {20, 100, 5, 800}},
    Ingredient{"thin", 1, 3, {600, 300, 10, 300}},
    Ingredient{"thin", 4, 5, {30, 10, 0, 0}},
    Ingredient{"polytope", 2, 3, {100, 50, 5, 20}},
    Ingredient{"polytope", 4, 9, {30, 2, 0, 0}},
    Ingredient{"locals", 1, 4, {500, 700, 300, 500}},
};

/// Large sets get few strided variables, since each is a local that isl has to search over. The
/// largest get many, or the sparse path would hardly ever round; their `expect` stands in for isl.
std::vector<Integer> mixed_strides(Random& random, std::size_t variables, bool harmonic) {
  std::vector<Integer> strides = {2, 4, 8};
  if (random.one_in(4)) strides = {3, 6, 12};
  if (!harmonic && random.one_in(2)) strides = {2, 3, 4, 5, 6};
  if (random.one_in(8)) strides.clear();
  const bool is_large = variables > 4 && variables < kSparseVariables;
  const std::size_t ones = is_large ? strides.size() * variables / 4 : 1;
  strides.insert(strides.end(), std::max<std::size_t>(ones, 1), 1);
  return strides;
}

}  // namespace

Choice choose_mixed(Random& random, Effort effort) {
  const Ingredient& ingredient = random.pick_weighted(kIngredients, [&](const Ingredient& each) {
    return each.weight.at(static_cast<std::size_t>(effort));
  });
  const Family& family = find_family(ingredient.family);
  const std::size_t variables = random.size(ingredient.fewest_variables, ingredient.most_variables);

  // A family passes over the options that it has no use for.
  GeneratorOptions options = {.variables = variables};
  options.density = random.pick({1.0, 1.5, 2.0, 3.0});
  options.lcm = random.pick({6, 12, 30, 60, 210, 1001, 30030});
  if (random.one_in(3)) options.bounded = random.one_in(2);
  if ((family.knobs & kStrides) != 0) {
    options.strides = mixed_strides(random, variables, family.draw == draw_hsdbm);
    // Small, or for lanes of 32 and 64 bits.
    options.magnitude = Integer(1) << random.pick<std::size_t>({2, 4, 4, 6, 6, 16, 31});
  }
  if (ingredient.has_long_period) {
    options.strides = {13, 17, 19, 23, 29};
    options.magnitude = Integer(1) << 17;
  }
  // isl can take minutes over a long, tight chain with even a few strides.
  if (variables > 20 && (family.draw == draw_chain || family.draw == draw_edges)) {
    options.strides = {1};
  }
  return {family, std::move(options)};
}

}  // namespace sdbm::harness::generate
