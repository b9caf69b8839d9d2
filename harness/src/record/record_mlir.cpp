#include "record/record_mlir.h"

#include <iostream>
#include <unordered_map>
#include <utility>

#include "backends/backend.h"
#include "corpus/paths.h"
#include "mlir/files.h"
#include "operations/case_writer.h"
#include "protocol/matrix_json.h"
#include "support/input_error.h"
#include "support/output_file.h"
#include "support/progress.h"
#include "support/text.h"

namespace sdbm::harness {
namespace {

constexpr const char* kNoAccessHint =
    "The analysis needs affine.store operations; try mlir-opt --convert-linalg-to-affine-loops "
    "first.\n";
constexpr const char* kNoCheckHint =
    "Few passes test emptiness; affine-loop-fusion, affine-parallelize and affine-scalrep do.\n";

std::vector<Case> distinct_checks(const std::vector<std::string>& files, const MlirPlan& plan) {
  std::vector<Case> checks;
  std::unordered_map<std::string, std::size_t> places;
  const MlirLog log = run_mlir(files, plan, [&](MlirFindings&& findings) {
    for (Case& check : findings.checks) {
      if (plan.pipeline == kDependencePipeline)
        check.stage_counts = {{file_stem(files[findings.file]), check.count}};
      const auto [place, is_new] =
          places.emplace(json_matrix(check.args[0].parts()[0]), checks.size());
      if (is_new) {
        check.stage = check.stage_counts.begin()->first;
        checks.push_back(std::move(check));
        continue;
      }
      Case& first = checks[place->second];
      first.count += check.count;
      for (const auto& [stage, count] : check.stage_counts) first.stage_counts[stage] += count;
    }
  });
  for (const MlirProblem& problem : log.problems) std::cerr << problem.error().what() << '\n';
  for (const std::string& gap : log.gaps()) std::cerr << "sdbm record-mlir: " << gap << '\n';
  if (checks.empty() && log.problems.size() == log.chunks)
    throw InputError("MLIR got through no part of the input, so nothing was recorded");
  return checks;
}

}  // namespace

void record_mlir(const MlirRecordRequest& request) {
  MlirPlan plan = request.plan;
  if (plan.follows_run_lines && !plan.pipeline.empty())
    throw InputError("give --pass-pipeline or --run-lines, not both");
  if (!plan.follows_run_lines && plan.pipeline.empty()) plan.pipeline = kDependencePipeline;
  std::vector<std::string> files;
  for (const std::string& path : request.paths) {
    for (std::string& file : require_mlir_files(path)) files.push_back(std::move(file));
  }
  const std::string& out = request.out;
  OutputFile file(out);
  std::vector<Case> checks = distinct_checks(files, plan);
  if (checks.empty()) {
    std::cerr << "sdbm record-mlir: saw no check, so it wrote nothing. "
              << (plan.pipeline == kDependencePipeline ? kNoAccessHint : kNoCheckHint);
    return;
  }
  const auto isl = make_backend("isl");
  Progress progress("asking isl", checks.size());
  std::uint64_t calls = 0;
  std::size_t number = 0;
  std::size_t differences = 0;
  for (Case& check : checks) {
    // MLIR's test is inexact: it may call a set without integer points non-empty.
    const Answer answer = isl->answer(check);
    const bool answered = answer.outcome == Outcome::ok;
    if (answered && std::get<bool>(answer.value) != std::get<bool>(*check.expect)) ++differences;
    check.expect = answered ? std::optional(answer.value) : std::nullopt;
    check.id = (out == "-" ? "query" : file_stem(out)) + '/' + std::to_string(number++);
    if (check.stage_counts.size() == 1) check.stage_counts.clear();
    calls += check.count;
    file.write(case_line(check) + '\n');
    progress.advance();
  }
  file.commit();
  progress.clear();
  std::cerr << "sdbm record-mlir: wrote " << checks.size() << " distinct queries (" << calls
            << " calls) to " << printable(out) << "; MLIR's own answer differs on " << differences
            << '\n';
}

}  // namespace sdbm::harness
