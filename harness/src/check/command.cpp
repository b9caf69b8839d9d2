#include "check/command.h"

#include <iostream>
#include <nlohmann/json.hpp>

#include "backends/solver_backend.h"
#include "check/run.h"
#include "corpus/paths.h"
#include "results/check_file.h"
#include "support/exit_status.h"
#include "support/interrupt.h"
#include "support/output_file.h"

namespace sdbm::harness {
namespace {

nlohmann::json check_settings_json(const CheckSettings& settings) {
  nlohmann::json object = {{"backend", settings.backend},
                           {"budget", settings.options.core.budget},
                           {"isl_operations", settings.options.isl_operations},
                           {"timeout", settings.timeout},
                           {"corpora", nlohmann::json::array()},
                           {"ops", nlohmann::json::array()}};
  if (settings.options.solvers.contains(settings.backend))
    object["solver"] = backend_choice_text(settings.backend, settings.options);
  if (settings.options.strides == StrideEncoding::substituted) object["strides"] = "substituted";
  std::set<std::string> labels;
  for (const std::string& path : settings.paths)
    object["corpora"].push_back(corpus_label(path, labels));
  for (const Op op : settings.ops) object["ops"].push_back(op_name(op));
  if (settings.generator.empty()) return object;
  object["generator"] = {{"name", settings.generator},
                         {"seed", settings.seed},
                         {"count", settings.count},
                         {"seconds", settings.seconds},
                         {"cut", nlohmann::json::array()}};
  for (const std::string& path : settings.cut)
    object["generator"]["cut"].push_back(corpus_label(path, labels));
  return object;
}

}  // namespace

int run_check_command(const CheckSettings& settings) {
  const std::unique_ptr<Backend> backend = make_backend(settings.backend, settings.options);
  catch_interrupts();
  // Find out now that the file cannot be written, but leave nothing behind if the run is killed.
  if (!settings.out.empty()) OutputFile::require_writable(settings.out);
  const CheckResults results = run_check(*backend, settings, std::cerr);
  if (!settings.out.empty())
    write_file(settings.out, check_results_text(results, check_settings_json(settings),
                                                settings.options.core, settings.shard));
  (settings.out == "-" ? std::cerr : std::cout) << results.summary(settings.all_rows);
  if (results.total().failures() > 0) return kExitFinding;
  if (results.input_errors > 0) return kExitBadInput;
  return interrupted() ? kExitInterrupted : kExitFine;
}

}  // namespace sdbm::harness
