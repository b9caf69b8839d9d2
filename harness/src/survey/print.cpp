#include <iomanip>
#include <nlohmann/json.hpp>
#include <ostream>
#include <sstream>

#include "support/table.h"
#include "support/text.h"
#include "survey/results.h"

namespace sdbm::harness {
namespace {

using SurveyPart = nlohmann::ordered_json;

constexpr std::size_t kReasonsShown = 6;
constexpr std::size_t kStagesShown = 20;
constexpr std::size_t kLongestExample = 60;

std::string shown_text(const SurveyPart& text) { return printable(text.get<std::string>()); }

std::string to_one_decimal(const SurveyPart& number, const char* unit) {
  if (number.is_null()) return "-";
  std::ostringstream text;
  text << std::fixed << std::setprecision(1) << number.get<double>() << unit;
  return text.str();
}

std::string mean_text(const SurveyPart& level) {
  std::ostringstream text;
  text << to_one_decimal(level["mean"], "%");
  if (!level["deviation"].is_null())
    text << " ± " << std::setw(4) << to_one_decimal(level["deviation"], "");
  return text.str();
}

/// A column for each level that has anything.
void print_levels(const SurveyPart& total, std::ostream& out) {
  TextTable rows;
  for (const char* label : {"", "", "total", "DBM", "harmonic", "general", "outside", "SDBM",
                            "  mean per program", "  deviation", "reduced", "decided"}) {
    rows.push_back({label});
  }
  for (const auto& [name, level] : total.items()) {
    if (level["total"] == 0) continue;
    // The heading of requested_sets takes two rows.
    const std::size_t second_word = name.find('_') + 1;
    std::vector<std::string> column = {name.substr(0, second_word == 0 ? 0 : second_word - 1),
                                       name.substr(second_word)};
    for (const char* key : {"total", "dbm", "harmonic", "general", "outside"})
      column.push_back(level[key].dump());
    column.push_back(to_one_decimal(level["percent"], "%"));
    column.push_back(to_one_decimal(level["mean"], "%"));
    column.push_back(to_one_decimal(level["deviation"], ""));
    for (const char* key : {"reduced", "decided"})
      column.push_back(level.contains(key) ? level[key].dump() : "-");
    for (std::size_t k = 0; k < rows.size(); ++k) rows[k].push_back(column[k]);
  }
  if (!total.contains("requested_sets")) rows.erase(rows.begin());
  print_table(rows, 'l' + std::string(rows.front().size() - 1, 'r'), out);
}

/// In their order; of many, only those with the most sets.
void print_stages(const SurveyPart& stages, std::ostream& out) {
  std::vector<const SurveyPart*> shown;
  for (const SurveyPart& stage : stages) shown.push_back(&stage);
  std::stable_sort(shown.begin(), shown.end(), [](const SurveyPart* a, const SurveyPart* b) {
    return (*a)["sets"]["total"] > (*b)["sets"]["total"];
  });
  shown.resize(std::min(shown.size(), kStagesShown));
  std::sort(shown.begin(), shown.end());

  TextTable rows = {{"", "", "all", "all", "SDBM", "SDBM"},
                    {"stage", "programs", "SDBM", "decided", "constraints", "sets"}};
  for (const SurveyPart* stage : shown) {
    const SurveyPart& programs = (*stage)["programs"];
    const auto all_sdbm =
        programs["total"].get<std::uint64_t>() - programs["outside"].get<std::uint64_t>();
    rows.push_back({shown_text((*stage)["stage"]), programs["total"].dump(),
                    std::to_string(all_sdbm), programs["decided"].dump(),
                    mean_text((*stage)["constraints"]), mean_text((*stage)["sets"])});
  }
  if (stages.size() > shown.size())
    rows.push_back({"(" + std::to_string(stages.size() - shown.size()) + " more in --out)"});
  print_table(rows, "lrrrrr", out);
}

void print_reasons(const SurveyPart& reasons, std::ostream& out) {
  TextTable rows = {{"outside because of", "constraints", "example"}};
  for (const SurveyPart& reason : reasons) {
    if (rows.size() > kReasonsShown) break;
    std::string example = shown_text(reason["example"]);
    if (example.size() > kLongestExample) example = excerpt(example);
    rows.push_back({reason["reason"], reason["constraints"].dump(),
                    example + " (" + shown_text(reason["where"]) + ')'});
  }
  if (rows.size() > 1) print_table(rows, "lrl", out);
}

/// `said` has the notes that were printed before, and gains the new ones.
void print_dataset(const SurveyPart& dataset, std::string& said, std::ostream& out) {
  print_wrapped("", shown_text(dataset["name"]), out);
  out << '\n';
  if (dataset.contains("cause")) {
    print_wrapped("  ", "Not measured. " + shown_text(dataset["cause"]), out);
    out << '\n';
    return;
  }
  if (dataset["programs"].empty()) {
    out << "  There are none.\n\n";
  } else {
    print_levels(dataset["total"], out);
  }
  if (dataset["stages"].size() > 1) print_stages(dataset["stages"], out);
  print_reasons(dataset["reasons"], out);
  const std::size_t before = said.size();
  for (const std::string note : dataset["notes"]) {
    if (said.find(note) != std::string::npos) continue;
    print_wrapped("  ", note, out);
    said += note;
  }
  if (said.size() > before) out << '\n';
}

/// Only the figures whose inputs were given, each followed by the number of its note. Gives
/// the notes.
std::string print_paper(const SurveyPart& figures, std::ostream& out) {
  std::vector<TextTable> groups;
  std::vector<std::string> notes;
  for (const SurveyPart& figure : figures) {
    std::string status = figure["status"];
    if (status == "needs_inputs") continue;
    if (groups.empty() || figure["group"] != groups.back()[0][0])
      groups.push_back({{figure["group"], "paper", "ours", "status"}});
    std::replace(status.begin(), status.end(), '_', ' ');
    if (status != "reproduced") {
      auto note = std::find(notes.begin(), notes.end(), figure["how"]);
      if (note == notes.end()) note = notes.insert(note, figure["how"]);
      status += " [" + std::to_string(note - notes.begin() + 1) + ']';
    }
    groups.back().push_back({"  " + figure["description"].get<std::string>(),
                             figure["paper"]["text"],
                             figure["ours"].is_null() ? "-" : figure["ours"]["text"], status});
  }
  if (groups.empty()) return "";
  out << "Beside the paper\n\n";
  for (const TextTable& group : groups) print_table(group, "lrrr", out);
  for (std::size_t k = 0; k < notes.size(); ++k)
    print_wrapped("  [" + std::to_string(k + 1) + "] ", notes[k], out);
  if (!notes.empty()) out << '\n';
  return joined(notes, " ");
}

}  // namespace

void print_survey(const nlohmann::ordered_json& results, std::ostream& out) {
  std::string said = print_paper(results["paper"]["figures"], out);
  for (const char* list : {"datasets", "not_measured"}) {
    for (const SurveyPart& dataset : results[list]) print_dataset(dataset, said, out);
  }
}

}  // namespace sdbm::harness
