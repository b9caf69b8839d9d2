#include "survey/survey.h"

#include <filesystem>
#include <iostream>
#include <nlohmann/json.hpp>

#include "corpus/paths.h"
#include "mlir/files.h"
#include "mlir/tool.h"
#include "support/input_error.h"
#include "support/layout.h"
#include "support/output_file.h"
#include "survey/datasets.h"
#include "survey/results.h"
#include "survey/title.h"

namespace sdbm::harness {
namespace {

/// A folder of .mlir files needs nothing else in it.
std::vector<std::string> json_files_under(const std::string& path, bool has_mlir) {
  if (!has_mlir) return files_under(path, Formats::own);
  if (!std::filesystem::is_directory(path)) return {};
  try {
    return files_under(path, Formats::own);
  } catch (const InputError&) {
    return {};
  }
}

std::vector<Dataset> survey_paths(const SurveyRequest& request) {
  std::vector<JsonFile> json_files;
  std::vector<std::string> mlir_paths;
  std::vector<std::string> mlir_files;
  const auto add_mlir = [&](const std::string& path, const std::vector<std::string>& files) {
    mlir_paths.push_back(path);
    mlir_files.insert(mlir_files.end(), files.begin(), files.end());
  };
  for (const std::string& given : request.paths) {
    const std::string path = resolve_bundled_corpus(given);
    const std::vector<std::string> mlir = mlir_files_under(path);
    const std::vector<std::string> json = json_files_under(path, !mlir.empty());
    for (const std::string& file : json) json_files.push_back({file, file == path});
    if (mlir.empty()) continue;
    if (json.empty() || has_mlir_tool()) {
      add_mlir(path, mlir);
    } else {
      std::cerr << mlir.front()
                << ":1: skipped with the other .mlir files: this build has no MLIR\n";
    }
  }
  if (!request.mlir.empty()) add_mlir(request.mlir, require_mlir_files(request.mlir));
  std::vector<Dataset> datasets = survey_json_files(json_files, request.core);
  if (!mlir_files.empty())
    datasets.push_back(survey_mlir_files(title_of(mlir_paths), mlir_files, request));
  return datasets;
}

/// A figure of the paper's that could not be measured is a result too.
bool has_result(const Dataset& dataset) {
  return dataset.not_measured.empty() || !dataset.source.empty();
}

}  // namespace

void run_survey(const SurveyRequest& request) {
  if (request.paths.empty() &&
      (request.mlir + request.tosa + request.llvm + request.polygeist).empty()) {
    throw InputError("give a PATH, --mlir, --tosa, --llvm or --polygeist; see sdbm survey --help");
  }
  std::optional<OutputFile> file;
  if (!request.out.empty()) file.emplace(request.out);

  std::vector<Dataset> datasets = survey_paths(request);
  for (Dataset& dataset : survey_mlir_suites(request)) datasets.push_back(std::move(dataset));
  if (std::none_of(datasets.begin(), datasets.end(), has_result))
    throw InputError("MLIR got through no part of the input, so there is nothing to survey");

  const nlohmann::ordered_json results = survey_results(datasets);
  if (file) {
    file->write(results.dump(1, ' ', false, nlohmann::json::error_handler_t::replace) + '\n');
    file->commit();
  }
  print_survey(results, request.out == "-" ? std::cerr : std::cout);
}

}  // namespace sdbm::harness
