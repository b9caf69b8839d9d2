#include "compare/render.h"

#include <array>
#include <cmath>
#include <nlohmann/json.hpp>
#include <sstream>
#include <string_view>

#include "results/bench_file.h"
#include "results/statistics.h"
#include "support/table.h"
#include "support/text.h"

namespace sdbm::harness {
namespace {

const char* change_name(BenchmarkChange::Kind kind) {
  constexpr std::array kNames = {"same",      "slower",        "faster", "too_few_samples",
                                 "too_small", "not_comparable"};
  return kNames.at(static_cast<std::size_t>(kind));
}

const char* overall_verdict(const Comparison& comparison) {
  if (!comparison.conclusive()) return "inconclusive";
  if (comparison.regressed()) return "regression";
  return std::ranges::any_of(comparison.benchmarks, &BenchmarkChange::is_judged) ? "ok"
                                                                                 : "not comparable";
}

std::string whole_percent(double share) {
  return short_number(std::round(1000 * share) / 10) + "%";
}

/// The change is by the larger figure over the smaller, as the threshold is, and says which way.
std::string change_text(const BenchmarkChange& entry) {
  const double factor = 1 + entry.change;
  const char* way = entry.counts_instructions ? (factor >= 1 ? " more" : " fewer")
                                              : (factor >= 1 ? " slower" : " faster");
  return whole_percent(std::max(factor, 1 / factor) - 1) + way;
}

/// Without the workloads that are too small.
TextTable changes_table(const Comparison& comparison) {
  constexpr std::array kVerdicts = {"under threshold", "REGRESSION", "improvement",
                                    "too few samples", "",           "not comparable"};
  TextTable table = {{"benchmark", "against", "old", "new", "change", "threshold", "verdict"}};
  for (const BenchmarkChange& entry : comparison.benchmarks) {
    if (entry.kind == BenchmarkChange::Kind::too_small) continue;
    const auto figure = [&](double value) {
      return entry.counts_instructions ? short_number(value) : short_number(1 / value) + "x";
    };
    table.push_back({printable(entry.name), entry.baseline.empty() ? "-" : entry.baseline,
                     figure(entry.before), figure(entry.after), change_text(entry),
                     entry.is_judged() ? whole_percent(entry.threshold) : "-",
                     kVerdicts.at(static_cast<std::size_t>(entry.kind))});
  }
  return table;
}

std::vector<std::string> all_notes(const Comparison& comparison) {
  std::vector<std::string> notes = comparison.notes;
  if (comparison.disturbed != 0)
    notes.emplace_back(
        "Such a difference can move a figure, so those that it reaches are not judged.");
  const auto small = std::ranges::count(comparison.benchmarks, BenchmarkChange::Kind::too_small,
                                        &BenchmarkChange::kind);
  if (small > 0)
    notes.push_back("Benchmarks under " + std::to_string(kLeastLines) + " cases (" +
                    std::to_string(kLeastJobs) +
                    " of a whole job) are too small to judge: " + std::to_string(small) + " here.");
  return notes;
}

constexpr const char* kTableKey =
    "Old and new are speed-ups, each within its own run, or counts of instructions. As in the "
    "report, the baseline is the faster build of isl.";

std::string markdown_escaped(const std::string& text) {
  constexpr std::string_view kMarkup = "\\`*_[]<>|&~!#$@";
  std::string escaped;
  for (const char letter : printable(text)) {
    if (kMarkup.find(letter) != std::string_view::npos) escaped += '\\';
    escaped += letter;
  }
  return escaped;
}

}  // namespace

std::string comparison_text(const Comparison& comparison) {
  std::ostringstream out;
  if (const TextTable table = changes_table(comparison); table.size() > 1) {
    print_table(table, "llrrrrl", out);
    print_wrapped("", kTableKey, out);
  }
  for (const std::string& note : all_notes(comparison))
    print_wrapped("Note: ", printable(note), out);
  for (const std::string& failure : comparison.failures) print_wrapped("", printable(failure), out);
  return out.str() + "Verdict: " + overall_verdict(comparison) + "\n";
}

std::string comparison_markdown(const Comparison& comparison) {
  std::string text = std::string("**Verdict: ") + overall_verdict(comparison) + "**\n\n";
  for (const std::string& failure : comparison.failures) {
    text += "- **" + markdown_escaped(failure) + "**\n";
  }
  for (const std::string& note : all_notes(comparison))
    text += "- " + markdown_escaped(note) + "\n";
  const TextTable table = changes_table(comparison);
  if (table.size() == 1) return text;
  text += std::string(text.ends_with("\n\n") ? "" : "\n") + kTableKey + "\n\n";
  for (const auto& row : table) {
    for (const std::string& cell : row) text += "| " + markdown_escaped(cell) + " ";
    text += &row == &table.front() ? "|\n|---|---|--:|--:|--:|--:|---|\n" : "|\n";
  }
  return text;
}

std::string comparison_json(const Comparison& comparison) {
  nlohmann::json rows = nlohmann::json::array();
  for (const BenchmarkChange& entry : comparison.benchmarks) {
    rows.push_back(
        {{"name", entry.name},
         {"metric", entry.counts_instructions ? "instructions" : "time_relative_to_baseline"},
         {"old", entry.before},
         {"new", entry.after},
         {"change", rounded(entry.change)},
         {"verdict", change_name(entry.kind)}});
    if (!entry.baseline.empty()) rows.back()["baseline"] = entry.baseline;
    if (entry.is_judged()) rows.back()["threshold"] = rounded(entry.threshold);
    if (entry.p_value) rows.back()["p_value"] = rounded(*entry.p_value);
  }
  return results_text(
      {{"schema", 1},
       {"kind", "compare"},
       {"verdict", overall_verdict(comparison)},
       {"alpha", comparison.thresholds.alpha},
       {"least_effect", comparison.thresholds.least_effect > 0 ? comparison.thresholds.least_effect
                                                               : kLeastEffectOfOneRun},
       {"least_instruction_effect", comparison.thresholds.least_instruction_effect},
       {"notes", comparison.notes},
       {"failures", comparison.failures},
       {"benchmarks", rows}});
}

}  // namespace sdbm::harness
