#pragma once

#include <string>
#include <vector>

#include "backends/backend.h"
#include "survey/census.h"

// The readers of the survey's inputs. Each throws InputError.

namespace sdbm::harness {

/// Stage files and cases: one dataset for each folder and each of the two kinds.
std::vector<Dataset> survey_json_files(const std::vector<std::string>& files,
                                       const Options& options);
/// Counts one query, by its line and by its calls.
void add_query(Dataset& dataset, const std::string& program, const Case& query,
               const Options& options);

/// The affine maps and integer sets. A file is a program, and counts each distinct one once.
Dataset survey_mlir_files(const std::string& name, const std::vector<std::string>& files,
                          const Options& options);
/// The emptiness checks that MLIR's dependence analysis makes on the files as they stand.
Dataset survey_mlir_checks(const std::string& name, const std::vector<std::string>& files,
                           const Options& options);
/// Runs the paper's pipeline on each model, and surveys the result of each pass.
Dataset survey_tosa_models(const std::string& name, const std::vector<std::string>& files,
                           const Options& options);

}  // namespace sdbm::harness
