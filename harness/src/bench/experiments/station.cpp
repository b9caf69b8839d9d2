#include "bench/experiments/station.h"

#include "bench/system_backend.h"

namespace sdbm::harness {
namespace {

Options without_short_cuts(const Options& options) {
  return {.budget = options.budget,
          .target = Target::portable,
          .techniques = {.probe = false, .narrow_lanes = false}};
}

}  // namespace

std::vector<Case> generated_cases(const Generator& generator, std::size_t count) {
  std::vector<Case> cases;
  cases.reserve(count);
  for (std::size_t i = 0; i < count; ++i) cases.push_back(generator.make(i));
  return cases;
}

Station matrix_station(std::string label, double x, std::vector<Case> cases,
                       const CoreVariants& variants, const BenchSettings& settings,
                       const std::string& backend) {
  Station station{std::move(label), x, {std::move(cases)}};
  BackendOptions options = settings.backends;
  for (const auto& [name, core] : variants) {
    options.core = core;
    station.trial.contenders.push_back({name, registered(backend, options).make, kCoreGroup});
  }
  options.core = without_short_cuts(settings.backends.core);
  station.plain_core = registered("sdbm", options).make;
  return station;
}

Station system_station(std::string label, double x, const Generator& generator, std::size_t count,
                       const CoreVariants& variants) {
  Station station{std::move(label), x};
  const auto systems = std::make_shared<std::vector<System>>();
  for (std::size_t i = 0; i < count; ++i) {
    systems->push_back(generator.make_system(i));
    station.trial.cases.push_back(
        {.id = station.label + "/" + std::to_string(i), .file = "generated", .line = i});
  }
  for (const auto& [name, core] : variants) {
    station.trial.contenders.push_back({name, system_backend(systems, core), kCoreGroup});
  }
  station.plain_core = system_backend(systems, without_short_cuts(variants.front().second));
  return station;
}

Station race_station(std::string label, double x, std::vector<Case> cases,
                     const BenchSettings& settings, bool with_isl) {
  Station station = matrix_station(std::move(label), x, std::move(cases),
                                   {{"sdbm", settings.backends.core}}, settings);
  if (with_isl) enter_baseline(station.trial, "isl", settings.backends);
  enter_baseline(station.trial, "paper", settings.backends);
  for (const std::string& other : settings.others) {
    if (with_isl && other != "paper") enter_baseline(station.trial, other, settings.backends);
  }
  return station;
}

}  // namespace sdbm::harness
