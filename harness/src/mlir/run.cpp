#include "mlir/run.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>
#include <nlohmann/json.hpp>
#include <optional>

#include "corpus/case_reader.h"
#include "mlir/files.h"
#include "mlir/tool.h"
#include "support/progress.h"
#include "support/text.h"

namespace sdbm::harness {
namespace {

constexpr std::size_t kMlirFilesAtOnce = 32;
constexpr std::array kWantedNames = {"held", "made", "checks"};

AffineObject read_affine_object(const nlohmann::json& record) {
  AffineObject object = {record.at("text"), {}, {}};
  for (const nlohmann::json& part : record.at("parts"))
    object.parts.push_back({part.at("text"), part.at("steps"), part.at("use")});
  if (record.contains("stage_counts")) record["stage_counts"].get_to(object.stage_counts);
  return object;
}

Case read_mlir_check(const nlohmann::json& record) {
  Case check =
      parse_case(R"({"op":"is_empty","args":[)" + record.at("matrix").get<std::string>() + "]}");
  check.expect = record.at("empty").get<bool>();
  record.at("stage_counts").get_to(check.stage_counts);
  check.count = 0;
  for (const auto& stage : check.stage_counts) check.count += stage.second;
  return check;
}

/// The first, such as `%p`.
std::optional<std::string> substitution_in(const OptFlags& flags) {
  for (const auto& [name, value] : flags) {
    const std::size_t start = value.find('%');
    if (start != std::string::npos)
      return value.substr(start, value.find_first_of("%/ ,)}", start + 2) - start);
  }
  return std::nullopt;
}

/// Marks a failure that the test would not have had under lit, after so many of its calls.
void blame_the_survey(const OptCommand& command, std::size_t calls, MlirProblem& problem) {
  const OptFlags& last = command.calls[calls == 0 ? command.calls.size() - 1 : calls - 1];
  const std::optional<std::string> substitution =
      command.line > 0 ? substitution_in(last) : std::nullopt;
  if (substitution) {
    problem.outcome = "needs_lit";
    problem.cause = "only lit knows the value of " + printable(*substitution);
  } else if (problem.cause.find(std::strerror(EMFILE)) != std::string::npos) {
    problem.outcome = "needs_file";
    problem.cause = problem.cause.substr(0, problem.cause.find(" failed")) +
                    " wants to open a file, which no pass may do here";
  }
}

class MlirRun {
 public:
  MlirRun(const std::vector<std::string>& files, const MlirPlan& plan,
          const std::function<void(MlirFindings&&)>& visit)
      : files_(files), plan_(plan), visit_(visit) {}

  void run_batch(std::size_t first, std::size_t end) {
    MlirTool tool(kWantedNames[static_cast<std::size_t>(plan_.objects)], plan_.seconds);
    std::vector<MlirJob> jobs;
    for (std::size_t file = first; file < end; ++file) {
      const std::optional<std::string> bytes = read(file);
      if (!bytes) continue;
      tool.add_file(file, *bytes);
      for (OptCommand& command : commands_for(*bytes)) jobs.push_back({file, std::move(command)});
    }
    std::vector<nlohmann::json> results = tool.run(jobs);
    retry_unsplit(tool, jobs, results);
    std::map<std::pair<std::size_t, std::size_t>, std::size_t> calls_on_line;
    for (std::size_t k = 0; k < jobs.size(); ++k) {
      std::size_t& earlier_calls = calls_on_line[{jobs[k].file, jobs[k].command.line}];
      for (const nlohmann::json& chunk : results[k]) add_chunk(jobs[k], earlier_calls, chunk);
      earlier_calls += jobs[k].command.calls.size();
      log_.cases += jobs[k].command.calls.size();
    }
  }

  MlirLog take_log() { return std::move(log_); }

 private:
  std::optional<std::string> read(std::size_t file) {
    try {
      return read_mlir_file(files_[file]);
    } catch (const InputError& error) {
      ++log_.cases;
      ++log_.chunks;
      log_.problems.push_back({"refused", files_[file], 1, error.what()});
      return std::nullopt;
    }
  }

  OptCommand own_command(bool splits) const {
    OptFlags flags;
    if (splits) flags.emplace_back("split-input-file", "");
    if (!plan_.pipeline.empty()) flags.emplace_back("pass-pipeline", plan_.pipeline);
    return {{flags}};
  }

  std::vector<OptCommand> commands_for(std::string_view bytes) {
    if (!plan_.follows_run_lines) return {own_command(true)};
    RunLines lines = is_mlir_bytecode(bytes) ? RunLines() : read_run_lines(bytes);
    log_.calls_left_out += lines.calls_left_out;
    if (!lines.commands.empty()) return std::move(lines.commands);
    ++log_.files_without_run_line;
    return {own_command(true)};
  }

  /// To MLIR's splitter, a rule of dashes in a comment is a marker too, wherever it stands.
  void retry_unsplit(const MlirTool& tool, const std::vector<MlirJob>& jobs,
                     std::vector<nlohmann::json>& results) const {
    const auto is_refused = [](const nlohmann::json& chunk) {
      return chunk["outcome"] == "refused";
    };
    std::vector<std::size_t> places;
    std::vector<MlirJob> whole_files;
    for (std::size_t k = 0; k < jobs.size(); ++k) {
      if (jobs[k].command.line > 0 || results[k].size() == 1 ||
          std::none_of(results[k].begin(), results[k].end(), is_refused))
        continue;
      places.push_back(k);
      whole_files.push_back({jobs[k].file, own_command(false)});
    }
    std::vector<nlohmann::json> wholes = tool.run(whole_files);
    for (std::size_t k = 0; k < places.size(); ++k) {
      if (wholes[k][0]["outcome"] == "ran") results[places[k]] = std::move(wholes[k]);
    }
  }

  void add_chunk(const MlirJob& job, std::size_t earlier_calls, const nlohmann::json& chunk) {
    const std::string outcome = chunk.at("outcome");
    const std::string run_line = std::to_string(job.command.line);
    const nlohmann::json& calls = chunk.at("calls");
    ++log_.chunks;
    if (!calls.empty() && calls[0].at("read")) ++log_.chunks_read;
    if (std::any_of(calls.begin(), calls.end(),
                    [](const nlohmann::json& call) { return !call.at("passes").empty(); }))
      ++log_.chunks_with_passes;
    const bool gave_error = outcome == "refused" || outcome == "failed";
    if (outcome == "expected" || (gave_error && job.command.expects_failure)) {
      ++log_.expected_errors;
    } else if (outcome != "ran") {
      MlirProblem problem = {outcome, files_[job.file], chunk.at("line"),
                             printable(chunk.at("cause").get<std::string>())};
      if (outcome != "refused") blame_the_survey(job.command, calls.size(), problem);
      if (job.command.line > 0 && outcome != "refused")
        problem.cause += ", under RUN line " + run_line;
      log_.problems.push_back(std::move(problem));
    }
    for (const nlohmann::json& call : calls) {
      MlirFindings findings = {job.file, "", call.at("passes"), {}, {}};
      if (job.command.line > 0) findings.call = ':' + run_line;
      if (++earlier_calls > 1) findings.call += '#' + std::to_string(earlier_calls);
      for (const std::string flag : call.at("unknown")) log_.unknown_flags.insert(flag);
      for (const nlohmann::json& object : call.at("objects"))
        findings.objects.push_back(read_affine_object(object));
      for (const nlohmann::json& check : call.at("checks"))
        findings.checks.push_back(read_mlir_check(check));
      visit_(std::move(findings));
    }
  }

  const std::vector<std::string>& files_;
  const MlirPlan& plan_;
  const std::function<void(MlirFindings&&)>& visit_;
  MlirLog log_;
};

}  // namespace

MlirLog run_mlir(const std::vector<std::string>& files, const MlirPlan& plan,
                 const std::function<void(MlirFindings&&)>& visit) {
  require_mlir_tool(files.front());
  MlirRun run(files, plan, visit);
  Progress progress("running MLIR", files.size());
  for (std::size_t first = 0; first < files.size(); first += kMlirFilesAtOnce) {
    const std::size_t end = std::min(first + kMlirFilesAtOnce, files.size());
    run.run_batch(first, end);
    progress.advance(end - first);
  }
  return run.take_log();
}

}  // namespace sdbm::harness
