#pragma once

#include <string>
#include <utility>
#include <vector>

#include "bench/experiment.h"
#include "generate/generator.h"

// What the experiments share in setting up their stations.

namespace sdbm::harness {

inline constexpr const char* kCoreGroup = "core";

/// The core under different options, each with the name of its series.
using CoreVariants = std::vector<std::pair<std::string, Options>>;

std::vector<Case> generated_cases(const Generator& generator, std::size_t count);

/// Variants of `sdbm` or `hybrid` on matrices.
Station matrix_station(std::string label, double x, std::vector<Case> cases,
                       const CoreVariants& variants, const BenchSettings& settings,
                       const std::string& backend = "sdbm");

/// Variants of the core on the generator's sets as sdbm::System.
Station system_station(std::string label, double x, const Generator& generator, std::size_t count,
                       const CoreVariants& variants);

/// The core, isl, `paper` and any peers on matrices.
Station race_station(std::string label, double x, std::vector<Case> cases,
                     const BenchSettings& settings, bool with_isl = true);

/// The probe settles most systems before any elimination starts.
inline Options without_probe(Options options) {
  options.techniques.probe = false;
  return options;
}

}  // namespace sdbm::harness
