#include "results/bench_summary.h"

#include <map>
#include <nlohmann/json.hpp>
#include <ostream>

#include "backends/backend.h"
#include "results/bench_file.h"
#include "support/table.h"
#include "support/text.h"

namespace sdbm::harness {
namespace {

std::string times_text(const nlohmann::json* row, const char* key = "total") {
  return row != nullptr ? short_number(row->at(key)) + "x" : "-";
}

std::string name_of(const nlohmann::json& workload) {
  return printable(workload.value("title", workload.at("corpus").get<std::string>()) + " " +
                   workload.at("op").get<std::string>());
}

void print_workloads(const nlohmann::json& results, std::ostream& out) {
  TextTable table = {{"workload", "cases", "against", "ready", "interval", "geomean", "bridge"}};
  TextTable sizes = {{"workload", "rows in results", "in isl's"}};
  std::size_t too_small = 0;
  for (const nlohmann::json& workload : results.at("workloads")) {
    too_small += workload.at("too_small") == true ? 1 : 0;
    const std::string isl = workload.at("fastest_isl");
    const nlohmann::json* row = find_row(results.at("speedups"), workload, "all", isl);
    if (workload.at("too_small") == true || row == nullptr) continue;
    const std::string timed = row->at("cases").dump();
    const std::string lines = workload.at("lines").dump();
    table.push_back({name_of(workload), timed == lines ? lines : timed + "/" + lines, isl,
                     times_text(row),
                     short_number(row->at("low")) + "-" + short_number(row->at("high")),
                     times_text(row, "geomean"),
                     times_text(find_row(results.at("bridge"), workload, "all", isl))});
    if (!row->contains("backend_rows")) continue;
    sizes.push_back({name_of(workload), short_number(row->at("backend_rows")),
                     short_number(row->at("baseline_rows"))});
  }
  if (table.size() > 1) {
    print_wrapped("",
                  "Speed-up over the faster isl, in total time: from ready rows, with its 95% "
                  "interval and the "
                  "geometric mean over the cases; and from isl's objects, through the bridge.",
                  out << '\n');
    print_table(table, "lrlrrrr", out);
  }
  if (sizes.size() > 1) print_table(sizes, "lrr", out);
  if (too_small == 0) return;
  print_wrapped(
      "",
      "Workloads under " + std::to_string(kLeastLines) + " cases (" + std::to_string(kLeastJobs) +
          " of a whole job) are too small to mean anything: " + std::to_string(too_small) +
          " here, which were checked but get no figure.",
      out);
}

/// As when a case is replayed from a report.
bool has_one_case(const nlohmann::json& workloads) {
  return workloads.size() == 1 && workloads[0].at("lines") == 1 &&
         workloads[0].at("cases").at("id").size() == 1;
}

void print_single_case(const nlohmann::json& workload, std::ostream& out) {
  for (const nlohmann::json& notable : workload.value("notable", nlohmann::json::array())) {
    if (notable.contains("answer"))
      out << "Answer: " << printable(notable.at("answer").get<std::string>()) << '\n';
  }
  const nlohmann::json found_empty = workload.value("found_empty", nlohmann::json::object());
  TextTable table = {{"backend", "ns for this case", "strides", ""}};
  for (const auto& [name, times] : workload.at("cases").at("ns").items()) {
    const nlohmann::json& backend = workload.at("backends").at(name);
    std::vector<std::string> row = {printable(name), "-", "", ""};
    if (!times.at(0).is_null()) row[1] = short_number(times.at(0));
    if (backend.contains("scaled_over_as_given"))
      row[2] = backend.at("encoding") == "scaled" ? "substituted" : "existential";
    if (found_empty.contains(name)) {
      row[3] = "found it empty while building, in " +
               short_number(found_empty.at(name).at("construction_ns").at(0)) + " ns";
    }
    table.push_back(std::move(row));
  }
  print_table(table, "lrll", out);
}

void print_others(const nlohmann::json& results, std::ostream& out) {
  TextTable table = {{"workload"}};
  for (const auto& [name, text] : results.at("backends").items()) {
    if (name != "sdbm" && name != "hybrid" && !is_bridge_backend(name)) table[0].push_back(name);
  }
  for (const nlohmann::json& workload : results.at("workloads")) {
    if (workload.at("too_small") == true) continue;
    std::vector<std::string> cells = {name_of(workload)};
    for (const std::string& other : std::span(table[0]).subspan(1)) {
      cells.push_back(times_text(find_row(results.at("speedups"), workload, "all", other)));
    }
    table.push_back(std::move(cells));
  }
  if (table.size() == 1 || table[0].size() <= 2) return;
  out << "From ready rows, over each backend, on the cases that it answers:\n";
  print_table(table, "l" + std::string(table[0].size() - 1, 'r'), out);
}

void print_from_mlir(const nlohmann::json& results, std::ostream& out) {
  TextTable table = {{"workload", "isEmpty", "isIntegerEmpty"}};
  for (const nlohmann::json& workload : results.at("workloads")) {
    const nlohmann::json* row = find_row(results.at("bridge"), workload, "all", "mlir-isempty");
    if (workload.at("too_small") == true || row == nullptr) continue;
    table.push_back({name_of(workload), times_text(row),
                     times_text(find_row(results.at("bridge"), workload, "all", "mlir"))});
  }
  if (table.size() == 1) return;
  out << "From MLIR's objects, through <sdbm/mlir.h>, over each of MLIR's tests:\n";
  print_table(table, "lrr", out);
}

void print_solvers(const nlohmann::json& results, std::ostream& out) {
  const std::map<std::string, std::string> clocks = {
      {"solver", "its own"}, {"harness", "ours, with the pipes"}, {"both", "its own in part"}};
  TextTable table = {{"workload", "solver", "cases", "over isl", "clock"}};
  for (const nlohmann::json& workload : results.at("workloads")) {
    for (const nlohmann::json& row : results.value("solvers", nlohmann::json::array())) {
      if (!is_row_of(row, workload, "all", workload.at("fastest_isl"))) continue;
      const std::string name = row.at("backend");
      table.push_back({name_of(workload), printable(name), row.at("cases").dump(), times_text(&row),
                       clocks.at(workload.at("backends").at(name).at("clock"))});
    }
  }
  if (table.size() == 1) return;
  out << "Your solvers' speed-up over the faster isl:\n";
  print_table(table, "llrrl", out);
}

void print_experiment(const nlohmann::json& experiment, std::ostream& out) {
  std::map<std::string, std::vector<std::string>> lines;
  const bool by_label = experiment.at("name") == "techniques";
  for (const nlohmann::json& ratio : experiment.at("ratios")) {
    const std::string baseline = ratio.at("baseline");
    lines[by_label ? baseline + ", slower by" : "over " + baseline].push_back(
        times_text(&ratio) + (by_label ? " on " + printable(ratio.at("label").get<std::string>())
                                       : " at " + short_number(ratio.at("x"))));
  }
  for (const nlohmann::json& fit : experiment.at("fits")) {
    lines[fit.at("series")].push_back(fit.at("quantity").get<std::string>() + " n^" +
                                      short_number(fit.at("exponent")));
  }
  out << '\n' << experiment.at("title").get<std::string>() << ":\n";
  for (const auto& [what, figures] : lines)
    print_wrapped("  " + what + ": ", joined(figures, ", "), out);
}

void print_instructions(const nlohmann::json& rows, std::ostream& out) {
  TextTable table = {{"workload", "scope", "cases", "instructions per case"}};
  for (const nlohmann::json& row : rows) {
    table.push_back({name_of(row), row.at("scope"), row.at("cases").dump(),
                     short_number(row.at("count").get<double>() / row.at("cases").get<double>())});
  }
  print_table(table, "llrr", out << '\n');
}

void print_conditions(const nlohmann::json& results, std::ostream& out) {
  const nlohmann::json& check = results.at("check");
  std::vector<std::string> counts;
  for (const char* key : {"agreed", "outside", "limit", "unchecked", "wrong"})
    counts.push_back(check.at(key).dump() + " " + key);
  print_wrapped("",
                "Checked " + check.at("cases").dump() +
                    (check.at("cases") == 1 ? " case: " : " cases: ") + joined(counts, ", ") + ".",
                out);
  out << results.at("versions").at("isl").get<std::string>()
      << "; vectors: " << results.at("build").at("target").get<std::string>() << "; "
      << results.at("settings").at("repetitions") << " rounds.\n";
  for (const nlohmann::json& note : results.at("notes"))
    print_wrapped("Note: ", printable(note.get<std::string>()), out);
}

}  // namespace

void print_bench_summary(const nlohmann::json& results, std::ostream& out) {
  print_conditions(results, out);
  if (!results.at("instructions").empty()) {
    print_instructions(results.at("instructions"), out);
  } else if (has_one_case(results.at("workloads"))) {
    print_single_case(results.at("workloads").at(0), out);
  } else {
    print_workloads(results, out);
    print_others(results, out);
    print_from_mlir(results, out);
    print_solvers(results, out);
  }
  for (const nlohmann::json& experiment : results.at("experiments"))
    print_experiment(experiment, out);
}

}  // namespace sdbm::harness
