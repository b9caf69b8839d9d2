#include "results/bench_file.h"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "results/statistics.h"
#include "support/input_error.h"

namespace sdbm::harness {
namespace {

nlohmann::json share_or_null(double part, double whole) {
  return whole > 0 ? nlohmann::json(rounded(part / whole)) : nlohmann::json();
}

nlohmann::json in_domain_share_of_isl_time(const nlohmann::json& cases) {
  if (!cases.at("ns").contains("isl")) return nullptr;
  const nlohmann::json& times = cases.at("ns").at("isl");
  double inside = 0;
  double all = 0;
  for (std::size_t i = 0; i < times.size(); ++i) {
    if (times[i].is_null()) continue;
    const double ns = times[i].get<double>() * cases.at("count").at(i).get<double>() /
                      (cases.contains("chance") ? cases.at("chance").at(i).get<double>() : 1);
    all += ns;
    if (cases.at("in_domain").at(i) == 1) inside += ns;
  }
  return share_or_null(inside, all);
}

std::string compact_text(const nlohmann::json& value) {
  return value.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

}  // namespace

bool is_row_of(const nlohmann::json& row, const nlohmann::json& workload, const std::string& scope,
               const std::string& baseline) {
  return row.at("corpus") == workload.at("corpus") && row.at("op") == workload.at("op") &&
         row.at("scope") == scope && row.at("baseline") == baseline;
}

const nlohmann::json* find_row(const nlohmann::json& rows, const nlohmann::json& workload,
                               const std::string& scope, const std::string& baseline) {
  const auto found = std::ranges::find_if(
      rows, [&](const nlohmann::json& row) { return is_row_of(row, workload, scope, baseline); });
  return found == rows.end() ? nullptr : &*found;
}

void finish_results(nlohmann::json& results) {
  for (nlohmann::json& workload : results.at("workloads")) {
    workload["in_domain_share_of_calls"] =
        share_or_null(workload.at("in_domain").at("calls"), workload.at("calls"));
    workload["in_domain_share_of_isl_time"] = in_domain_share_of_isl_time(workload.at("cases"));
    const nlohmann::json* usual = find_row(results.at("speedups"), workload, "all", "isl");
    const nlohmann::json* small = find_row(results.at("speedups"), workload, "all", "isl-small");
    const bool small_wins =
        small != nullptr && (usual == nullptr || small->at("total") < usual->at("total"));
    workload["fastest_isl"] = small_wins ? "isl-small" : "isl";
    workload["too_small"] = workload.at("lines") < least_lines(workload);
  }
  auto& rows = results.at("speedups").get_ref<nlohmann::json::array_t&>();
  std::ranges::stable_sort(rows, {}, [](const auto& row) { return row.at("baseline"); });
  std::size_t rounds = rows.empty() ? 0 : SIZE_MAX;
  for (const nlohmann::json& row : rows) rounds = std::min(rounds, row.at("backend_ns").size());
  results["settings"]["repetitions"] = rounds;
}

std::string results_text(const nlohmann::json& results) {
  std::string text = "{";
  for (const auto& [key, value] : results.items()) {
    text += (text.size() > 1 ? ",\n" : "\n") + compact_text(key) + ":";
    if (!value.is_array() || value.empty()) {
      text += compact_text(value);
      continue;
    }
    for (std::size_t i = 0; i < value.size(); ++i) {
      text += (i == 0 ? "[\n " : ",\n ") + compact_text(value[i]);
    }
    text += "]";
  }
  return text + "\n}\n";
}

void require_bench_results(const nlohmann::json& results, const std::string& file) {
  if (!results.is_object() || !results.contains("speedups")) {
    throw InputError(file, 1, "this is not a results file of sdbm bench");
  }
  if (results.value("schema", nlohmann::json()) != 1) {
    throw InputError(file, 1, "this version of sdbm reads only results with \"schema\": 1");
  }
  for (const char* key : kResultLists) {
    if (!results.contains(key) || !results.at(key).is_array()) {
      throw InputError(file, 1, std::string("damaged results: \"") + key + "\" is not a list");
    }
  }
}

}  // namespace sdbm::harness
