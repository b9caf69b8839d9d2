#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "bench/trial.h"

namespace sdbm::harness {

/// One backend's times on the cases of a trial, by position.
struct Timing {
  struct OfCase {
    /// Nanoseconds in each round; none if the case was not timed.
    std::vector<float> rounds;
    double mean_ns = 0;
    double construction_ns = 0;
  };

  bool has(std::size_t position) const { return !cases[position].rounds.empty(); }

  std::string name;
  std::vector<OfCase> cases;
  StrideEncoding encoding = StrideEncoding::existential;
  /// The time with strides substituted over the time without, on the cases run both ways; else 0.
  double substituted_over_existential = 0;
};

/// Condenses the sweeps of the contenders of this name, keeping the faster stride encoding. A lap
/// far from its case's median met an interrupt or a page fault, and counts as the median.
Timing timing_of(const Trial& trial, const std::string& name);

/// The cases that a figure covers: position and weight.
using Weights = std::map<std::uint32_t, double>;

/// Two backends on the cases that both were timed on.
struct Ratio {
  /// Adds other cases, timed in other rounds. Keeps as many rounds as both have.
  void absorb(const Ratio& other);

  std::string backend;
  std::string baseline;
  std::size_t cases = 0;
  double calls = 0;
  double sum_of_log_ratios = 0;
  /// Weighted sums, one for each round.
  std::vector<double> backend_ns = {};
  std::vector<double> baseline_ns = {};
  double construction_ns = 0;
};

Ratio ratio_of(const Timing& backend, const Timing& baseline, const Weights& weights);

}  // namespace sdbm::harness
