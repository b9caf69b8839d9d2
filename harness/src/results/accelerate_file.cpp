#include "results/accelerate_file.h"

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <numeric>
#include <ostream>
#include <sstream>

#include "results/bench_file.h"
#include "results/environment.h"
#include "results/statistics.h"
#include "support/table.h"
#include "support/text.h"

namespace sdbm::harness {
namespace {

std::string milliseconds(double seconds) { return short_number(std::round(1e4 * seconds) / 10); }

/// As many as fit on a screen. The results file has them all.
std::vector<AccelerateResults::Function> costliest(std::vector<AccelerateResults::Function> all) {
  constexpr std::size_t kMostShown = 12;
  std::ranges::sort(all, std::greater(), &AccelerateResults::Function::isl_seconds);
  all.resize(std::min(all.size(), kMostShown));
  return all;
}

/// The speed-up is the ratio of the means, so those are the times to show.
std::string mean_seconds(const std::vector<double>& seconds) {
  std::ostringstream text;
  text.precision(4);
  text << std::reduce(seconds.begin(), seconds.end()) / static_cast<double>(seconds.size()) << " s";
  return text.str();
}

}  // namespace

std::string accelerate_results_text(const AccelerateResults& results) {
  const std::vector<std::string> command = without_folders(results.command);
  const Estimate speedup = paired_ratio(results.plain_seconds, results.accelerated_seconds);
  nlohmann::json file = environment_json({});
  file.update({{"schema", 1},
               {"kind", "accelerate"},
               {"label", results.label.empty() ? command.front() : results.label},
               {"command", command},
               {"as_run", results.as_run},
               {"promise", results.promise},
               {"same_output", results.is_same_output},
               {"isl", results.isl},
               {"status", results.status},
               {"differences", results.differences},
               {"notes", results.notes},
               {"plain_seconds", results.plain_seconds},
               {"accelerated_seconds", results.accelerated_seconds},
               {"total", rounded(speedup.value)},
               {"low", rounded(speedup.low)},
               {"high", rounded(speedup.high)},
               {"functions", nlohmann::json::array()}});
  for (const AccelerateResults::Function& function : results.functions) {
    file["functions"].push_back({{"name", function.name},
                                 {"calls", function.calls},
                                 {"answered", function.answered},
                                 {"isl_seconds", rounded(function.isl_seconds)},
                                 {"accelerated_seconds", rounded(function.accelerated_seconds)}});
  }
  return results_text(file);
}

void print_summary(const AccelerateResults& results, std::ostream& out) {
  TextTable table = {{"function", "calls", "answered", "before ms", "after ms"}};
  for (const AccelerateResults::Function& function : costliest(results.functions)) {
    const double share = static_cast<double>(function.answered) /
                         static_cast<double>(std::max<std::uint64_t>(function.calls, 1));
    table.push_back({function.name, std::to_string(function.calls), percent_text(share),
                     milliseconds(function.isl_seconds),
                     milliseconds(function.accelerated_seconds)});
  }
  if (table.size() > 1) print_table(table, "lrrrr", out);
  for (const std::string& note : results.notes) print_wrapped("Note: ", printable(note), out);
  for (const std::string& difference : results.differences)
    print_wrapped("", printable(difference), out);
  if (!results.differences.empty()) return;
  const Estimate speedup = paired_ratio(results.plain_seconds, results.accelerated_seconds);
  out << (results.is_same_output ? "Output and status are" : "The status is") << " the same in all "
      << 2 * results.plain_seconds.size() << " runs.\n"
      << "Start to finish: " << mean_seconds(results.plain_seconds) << " without, "
      << mean_seconds(results.accelerated_seconds) << " with the accelerator, on average.\n"
      << "Speed-up: " << short_number(speedup.value) << "x (95% interval "
      << short_number(speedup.low) << " to " << short_number(speedup.high) << ")"
      << (results.isl.empty() ? "" : " over " + printable(results.isl)) << "\n";
}

}  // namespace sdbm::harness
