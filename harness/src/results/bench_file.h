#pragma once

#include <array>
#include <nlohmann/json_fwd.hpp>
#include <string>

// docs/schema/bench.schema.json describes the file.

namespace sdbm::harness {

/// How the cases are chosen and timed. Files without `settings.method` have method 1.
inline constexpr int kTimingMethod = 2;
/// A figure on fewer lines says more about those lines than about a backend. It is kept, but
/// neither headlined nor judged.
inline constexpr std::size_t kLeastLines = 100;
/// For operations of which one case is a whole job.
inline constexpr std::size_t kLeastJobs = 30;

inline std::size_t least_lines(const nlohmann::json& workload) {
  const bool is_job = workload.at("op") == "dependences" || workload.at("op") == "count";
  return is_job ? kLeastJobs : kLeastLines;
}

/// The lists that every file has. Those of method 2 also have `bridge`.
inline constexpr std::array kResultLists = {"workloads", "speedups", "breakdown", "experiments",
                                            "instructions"};

/// The row of `speedups` or `bridge` for a workload, or null.
const nlohmann::json* find_row(const nlohmann::json& rows, const nlohmann::json& workload,
                               const std::string& scope, const std::string& baseline);
bool is_row_of(const nlohmann::json& row, const nlohmann::json& workload, const std::string& scope,
               const std::string& baseline);

/// Works out each workload's in-domain shares and its faster isl, and puts the rows in order.
void finish_results(nlohmann::json& results);

/// JSON with one line for each row, so that two files can be compared with diff.
std::string results_text(const nlohmann::json& results);
/// The times as Google Benchmark writes them, with a repetition for each round.
std::string google_benchmark_text(const nlohmann::json& results);

/// Throws InputError unless the object is a bench results file of this schema, at least at its top.
void require_bench_results(const nlohmann::json& results, const std::string& file);

}  // namespace sdbm::harness
