#include <filesystem>
#include <nlohmann/json.hpp>

#include "corpus/case_reader.h"
#include "corpus/json_reader.h"
#include "corpus/paths.h"
#include "operations/operation.h"
#include "support/layout.h"
#include "support/progress.h"
#include "support/text.h"
#include "survey/classify.h"
#include "survey/datasets.h"
#include "survey/stage_lines.h"
#include "survey/title.h"

namespace sdbm::harness {
namespace {

constexpr std::size_t kStageLinesAtOnce = 256;

std::string text_field(const nlohmann::json& record, const std::string& name) {
  const auto field = record.find(name);
  if (field == record.end() || !field->is_string()) {
    throw InputError("a line of a stage file needs \"" + name + "\" as a string");
  }
  return *field;
}

bool is_stage_line(const nlohmann::json& record) {
  return record.is_object() && !record.contains("op") &&
         (record.contains("isl") || record.contains("kind"));
}

std::string id_of(const nlohmann::json& record) {
  const auto id = record.find("id");
  return id != record.end() && id->is_string() ? id->get<std::string>() : "";
}

/// `gemm/12` belongs to gemm, and a line with any other id to its file.
std::string program_of(const nlohmann::json& record, const std::string& file) {
  const std::string id = id_of(record);
  const std::size_t slash = id.find('/');
  return slash != std::string::npos && slash > 0 ? id.substr(0, slash) : file_stem(file);
}

/// Summed over a dataset, it names the content whatever the files and their order.
std::uint64_t stage_line_digest(const nlohmann::json& record, const std::string& file) {
  return std::hash<std::string>()(program_of(record, file) + '\n' + text_field(record, "stage") +
                                  '\n' + text_field(record, "isl"));
}

std::uint64_t digest_of_ppcg_stages() {
  const auto folder = find_data("corpora/ppcg-polybench/stages");
  if (!folder) return 0;
  std::uint64_t sum = 0;
  for (const std::string& file : files_under(*folder)) {
    JsonReader reader(file);
    for (nlohmann::json record; reader.next(record);) sum += stage_line_digest(record, file);
  }
  return sum;
}

Grade note_sets(Dataset& dataset, const std::vector<SetFinding>& sets, const std::string& where) {
  Grade whole;
  for (const SetFinding& set : sets) {
    whole.include(set.grade);
    for (const ConstraintFinding& constraint : set.constraints)
      dataset.note_reason(constraint, where);
  }
  return whole;
}

class JsonSurvey {
 public:
  explicit JsonSurvey(const Options& options) : options_(options) {}

  void read(const JsonFile& input) {
    const std::string& file = input.path;
    input_ = input.is_named ? file : std::filesystem::path(file).parent_path().string();
    JsonReader reader(file);
    for (nlohmann::json record; reader.next(record);) {
      try {
        add(record, file, reader);
      } catch (const InputError& error) {
        throw InputError(reader.file(), reader.line(), error.what());
      }
      if (pending_.size() == kStageLinesAtOnce) count_stage_lines(file);
      progress_.advance();
    }
    count_stage_lines(file);
  }

  /// Only the bundled PPCG data, whole and unchanged, is compared with the paper.
  std::vector<Dataset> finish() {
    std::vector<Dataset> datasets;
    for (Entry& entry : entries_) {
      if (entry.dataset.kind == "stages" && entry.digest == digest_of_ppcg_stages())
        entry.dataset.source = "ppcg";
      entry.dataset.name = title_of(entry.inputs);
      datasets.push_back(std::move(entry.dataset));
    }
    return datasets;
  }

 private:
  struct Entry {
    std::filesystem::path folder;
    Dataset dataset;
    std::uint64_t digest = 0;
    std::vector<std::string> inputs = {};
  };

  Entry& entry_for(const std::string& file, const std::string& kind) {
    const std::filesystem::path folder =
        file == "-" ? "-" : std::filesystem::path(file).parent_path();
    auto entry = std::find_if(entries_.begin(), entries_.end(), [&](const Entry& other) {
      return other.folder == folder && other.dataset.kind == kind;
    });
    if (entry == entries_.end()) entry = entries_.insert(entry, Entry{folder, {"", kind}});
    if (entry->inputs.empty() || entry->inputs.back() != input_) entry->inputs.push_back(input_);
    return *entry;
  }

  void add(const nlohmann::json& record, const std::string& file, const JsonReader& reader) {
    const std::string program = program_of(record, file);
    std::string id = id_of(record);
    if (id.empty()) id = file_stem(file) + ':' + std::to_string(reader.line());
    if (is_stage_line(record)) {
      entry_for(file, "stages").digest += stage_line_digest(record, file);
      pending_.push_back({program, text_field(record, "stage"),
                          lower_case(text_field(record, "kind")), text_field(record, "isl"), id,
                          reader.file(), reader.line()});
    } else {
      Case query = read_case(record);
      query.id = id;
      add_query(entry_for(file, "queries").dataset, program, query, options_);
    }
  }

  void count_stage_lines(const std::string& file) {
    if (pending_.empty()) return;
    Dataset& dataset = entry_for(file, "stages").dataset;
    const std::vector<std::vector<SetFinding>> findings = classify_stage_lines(pending_, options_);
    for (std::size_t k = 0; k < pending_.size(); ++k) {
      const StageLine& line = pending_[k];
      const Grade whole = note_sets(dataset, findings[k], line.id);
      dataset.tally(line.program).add_union(findings[k], whole);
      dataset.tally(line.program, line.stage).add_union(findings[k], whole);
    }
    pending_.clear();
  }

  const Options& options_;
  /// The file that is being read if the user named it, and else its folder.
  std::string input_;
  std::vector<Entry> entries_;
  std::vector<StageLine> pending_;
  Progress progress_{"surveying"};
};

}  // namespace

void add_query(Dataset& dataset, const std::string& program, const Case& query,
               const Options& options) {
  std::vector<SetFinding> sets;
  std::vector<Argument> arguments = query.args;
  if (arguments.empty()) {
    for (const Set* member : query.flat_sets()) arguments.emplace_back(*member);
  }
  for (const Argument& argument : arguments) {
    for (SetFinding& set : classify_set(argument, options)) sets.push_back(std::move(set));
  }
  Grade whole = note_sets(dataset, sets, query.id);
  if (query.op != Op::is_empty) whole.reach = reach_of(operation(query.op).core(query, options));
  const auto count = [&](Tally& tally, std::uint64_t calls) {
    tally.add_union(sets, whole);
    tally.calls.add(whole, calls);
  };
  count(dataset.tally(program), query.count);
  for (const auto& [stage, calls] : query.stage_counts) count(dataset.tally(program, stage), calls);
  if (query.stage_counts.empty())
    count(dataset.tally(program, query.stage.empty() ? "queries" : query.stage), query.count);
}

std::vector<Dataset> survey_json_files(const std::vector<JsonFile>& files, const Options& options) {
  JsonSurvey survey(options);
  for (const JsonFile& file : files) survey.read(file);
  std::vector<Dataset> datasets = survey.finish();
  if (datasets.empty() && !files.empty())
    throw InputError(files.front().path, 1, "it holds nothing to survey");
  return datasets;
}

}  // namespace sdbm::harness
