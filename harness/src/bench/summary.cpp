#include "bench/summary.h"

#include <map>
#include <nlohmann/json.hpp>

#include "bench/table.h"
#include "support/text.h"

namespace sdbm::harness {
namespace {

std::string times_text(const nlohmann::json& row) { return short_number(row.at("total")) + "x"; }

std::string share_cell(const nlohmann::json& share) {
  return share.is_null() ? "-" : percent_text(share);
}

std::string speedup_cell(const nlohmann::json& results, const nlohmann::json& workload,
                         const std::string& scope, const std::string& baseline) {
  for (const nlohmann::json& row : results.at("speedups")) {
    if (row.at("corpus") != workload.at("corpus") || row.at("op") != workload.at("op") ||
        row.at("scope") != scope || row.at("baseline") != baseline) {
      continue;
    }
    if (baseline != "isl") return times_text(row);
    return times_text(row) + " (" + short_number(row.at("low")) + "-" +
           short_number(row.at("high")) + ")";
  }
  return "-";
}

std::string decided_cell(const nlohmann::json& workload) {
  double tried = 0;
  for (const nlohmann::json& route : workload.at("routes"))
    tried += route.at("calls").get<double>();
  const double undecided = workload.at("routes").at("undecided").at("calls");
  return tried > 0 ? percent_text(1 - undecided / tried) : "-";
}

std::string isl_table(const nlohmann::json& results) {
  bool is_thin = false;
  TextTable table = {
      {"", "", "lines", "in domain:", "", "core decides:", "speed-up over isl:", ""},
      {"corpus", "op", "timed", "calls", "isl time", "calls", "in domain", "all (hybrid)"}};
  for (const nlohmann::json& workload : results.at("workloads")) {
    const nlohmann::json& timed = workload.at("backends").at("isl").at("timed");
    is_thin |= timed < 100 && timed < workload.at("lines").get<double>() / 2;
    std::string lines = timed.dump();
    if (lines != workload.at("lines").dump()) lines += "/" + workload.at("lines").dump();
    table.push_back({workload.at("corpus"), workload.at("op"), lines,
                     share_cell(workload.at("in_domain_share_of_calls")),
                     share_cell(workload.at("in_domain_share_of_isl_time")), decided_cell(workload),
                     speedup_cell(results, workload, "in_domain", "isl"),
                     speedup_cell(results, workload, "all", "isl")});
  }
  return aligned_text(table, 2) +
         (is_thin ? "Some subsamples are under 100 lines, and their intervals do not show how far "
                    "they may\nbe from the whole corpus. Raise --seconds.\n"
                  : "");
}

std::string others_table(const nlohmann::json& results) {
  std::vector<std::string> others;
  for (const auto& [name, text] : results.at("backends").items()) {
    if (name != "sdbm" && name != "hybrid" && name != "isl") others.push_back(name);
  }
  if (others.empty()) return {};
  TextTable table = {{"corpus", "op"}};
  table[0].insert(table[0].end(), others.begin(), others.end());
  for (const nlohmann::json& workload : results.at("workloads")) {
    auto& row = table.emplace_back(TextTable::value_type{workload.at("corpus"), workload.at("op")});
    for (const std::string& other : others) {
      row.push_back(speedup_cell(results, workload, "all", other));
    }
  }
  return "\nSpeed-up of hybrid over the others, on the cases that they answer:\n" +
         aligned_text(table, 2);
}

void add_experiment_lines(TextTable& table, const nlohmann::json& experiment) {
  std::map<std::string, std::vector<std::string>> lines;
  const bool by_label = experiment.at("name") == "techniques";
  for (const nlohmann::json& ratio : experiment.at("ratios")) {
    const std::string label = ratio.at("label");
    const std::string baseline = ratio.at("baseline");
    lines[by_label ? baseline + ", slower by" : "over " + baseline].push_back(
        times_text(ratio) + (by_label ? " on " + label : " at " + short_number(ratio.at("x"))));
  }
  for (const nlohmann::json& fit : experiment.at("fits")) {
    lines[fit.at("series")].push_back(fit.at("quantity").get<std::string>() + " n^" +
                                      short_number(fit.at("exponent")));
  }
  std::string name = experiment.at("name");
  for (const auto& [what, figures] : lines) {
    table.push_back({std::exchange(name, ""), what, joined(figures, ", ")});
  }
}

std::string instructions_table(const nlohmann::json& rows) {
  TextTable table = {{"corpus", "op", "scope", "lines", "instructions per line"}};
  for (const nlohmann::json& row : rows) {
    table.push_back({row.at("corpus"), row.at("op"), row.at("scope"), row.at("cases").dump(),
                     short_number(row.at("count").get<double>() / row.at("cases").get<double>())});
  }
  return aligned_text(table, 3);
}

std::string conditions_text(const nlohmann::json& results) {
  const nlohmann::json& check = results.at("check");
  std::string text = "Checked " + check.at("cases").dump() + " cases";
  const char* separator = ": ";
  for (const char* key : {"agreed", "outside", "limit", "unchecked", "wrong"}) {
    text += std::exchange(separator, ", ") + check.at(key).dump() + " " + key;
  }
  const std::string integers = results.at("versions").at("isl_integers");
  text += ".\n" + results.at("versions").at("isl").get<std::string>() + " (" + integers +
          " integers); core on " + results.at("build").at("target").get<std::string>() + "; " +
          results.at("settings").at("repetitions").dump() + " repetitions; 95% intervals.\n";
  if (results.at("build").at("optimized") == false) text += "This is not a release build.\n";
  if (results.at("partial") == true) text += "Interrupted: these results are partial.\n";
  return text;
}

}  // namespace

std::string bench_summary(const nlohmann::json& results) {
  std::string text = conditions_text(results) + "\n";
  if (!results.at("instructions").empty()) {
    text += instructions_table(results.at("instructions"));
  } else if (!results.at("workloads").empty()) {
    text += isl_table(results) + others_table(results);
  }
  TextTable table;
  for (const nlohmann::json& experiment : results.at("experiments")) {
    add_experiment_lines(table, experiment);
  }
  return table.empty() ? text : text + "\n" + aligned_text(table, 3);
}

}  // namespace sdbm::harness
