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
    station.race.enter(backend, options, std::vector<float>(station.race.cases.size())).name = name;
  }
  options.core = without_short_cuts(settings.backends.core);
  station.race.reference = make_backend("sdbm", options);
  return station;
}

Station system_station(std::string label, double x, const Generator& generator, std::size_t count,
                       const CoreVariants& variants) {
  Station station{std::move(label), x};
  const auto systems = std::make_shared<std::vector<System>>();
  for (std::size_t i = 0; i < count; ++i) {
    systems->push_back(generator.make_system(i));
    station.race.cases.push_back(
        {.id = station.label + "/" + std::to_string(i), .file = "generated", .line = i});
  }
  for (const auto& [name, core] : variants) {
    station.race.contenders.push_back(
        {name, system_backend(systems, core), std::vector<float>(count), true});
  }
  station.race.reference = system_backend(systems, without_short_cuts(variants.front().second));
  return station;
}

Station race_station(std::string label, double x, std::vector<Case> cases,
                     const BenchSettings& settings, std::size_t isl_cases) {
  constexpr std::size_t kPeerCases = 200;
  Station station = matrix_station(std::move(label), x, std::move(cases),
                                   {{"sdbm", settings.backends.core}}, settings);
  const auto enter = [&](const std::string& name, std::size_t count) {
    if (count > 0) station.race.enter(name, settings.backends, std::vector<float>(count));
  };
  for (const std::string& name : backend_names()) {
    if (is_isl_backend(name)) enter(name, isl_cases);
  }
  enter("paper", station.race.cases.size());
  for (const std::string& other : settings.others) {
    if (other != "paper" && !is_bridge_backend(other))
      enter(other, std::min(isl_cases, kPeerCases));
  }
  return station;
}

}  // namespace sdbm::harness
