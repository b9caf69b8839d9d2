#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "model/case.h"
#include "sdbm/system.h"

namespace sdbm::harness {

/// What to generate. Each generator has its own default for whatever is left unset, and refuses an
/// option that it would ignore.
struct GeneratorOptions {
  /// The operations to draw from. None means the generator's usual one, or for `mixed` all.
  std::vector<Op> ops = {};
  std::optional<std::size_t> variables = {};
  /// Differences per variable.
  std::optional<double> density = {};
  /// The strides to draw from.
  std::vector<Integer> strides = {};
  /// About how far from zero the points lie.
  std::optional<Integer> magnitude = {};
  /// Whether every variable has a lower and an upper bound.
  std::optional<bool> bounded = {};
  /// D, the least common multiple of the strides.
  std::optional<Integer> lcm = {};
  /// Write each row in one of its equivalent spellings.
  bool respell = false;
  /// The sets that `cuts` cuts; `mixed` adds their cuts to the rest.
  std::vector<ConstraintMatrix> corpus = {};
};

struct GeneratorInfo {
  std::string name;
  std::string summary;
};

/// Every generator, with `mixed`, which draws from all the others, last.
std::vector<GeneratorInfo> generator_list();

/// An endless sequence of cases. Case i depends on the name, the options, the seed and i alone, and
/// is the same on every platform, so a run can be split, resumed and replayed. Any number of
/// threads may share one.
///
///     const Generator random("hsdbm", {.variables = 8}, /*seed=*/1);
///     random.make(41).id;  // "hsdbm/1/41"
class Generator {
 public:
  /// Throws InputError for an unknown name, or an option out of range or not for this generator.
  Generator(std::string name, GeneratorOptions options, std::uint64_t seed);

  Case make(std::uint64_t index) const;

  /// The set of emptiness case `index` without the detour through rows, whose size is quadratic
  /// even for a chain. Throws InputError for a generator whose sets are no SDBMs.
  System make_system(std::uint64_t index) const;

 private:
  std::string name_;
  GeneratorOptions options_;
  std::uint64_t seed_;
};

}  // namespace sdbm::harness
