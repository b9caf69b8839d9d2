#include <iomanip>
#include <nlohmann/json.hpp>
#include <ostream>
#include <sstream>

#include "support/text.h"
#include "survey/results.h"

namespace sdbm::harness {
namespace {

using SurveyPart = nlohmann::ordered_json;
using SurveyTable = std::vector<std::vector<std::string>>;

constexpr std::size_t kReasonsShown = 6;

std::size_t characters_in(const std::string& text) {
  return std::count_if(text.begin(), text.end(), [](char c) { return (c & 0xC0) != 0x80; });
}

/// `alignment` has an l or an r for each column.
void print_survey_table(const SurveyTable& rows, std::string_view alignment, std::ostream& out) {
  std::vector<std::size_t> widths(alignment.size());
  for (const auto& row : rows) {
    for (std::size_t k = 0; k < row.size(); ++k)
      widths[k] = std::max(widths[k], characters_in(row[k]));
  }
  for (const auto& row : rows) {
    std::string line;
    for (std::size_t k = 0; k < row.size(); ++k) {
      const std::string padding(widths[k] - characters_in(row[k]), ' ');
      line += "  " + (alignment[k] == 'l' ? row[k] + padding : padding + row[k]);
    }
    out << line.substr(0, line.find_last_not_of(' ') + 1) << '\n';
  }
  out << '\n';
}

std::string mean_text(const SurveyPart& level) {
  if (level["mean"].is_null()) return "-";
  std::ostringstream text;
  text << std::fixed << std::setprecision(1) << level["mean"].get<double>() << "% ± "
       << std::setw(4) << level["deviation"].get<double>();
  return text.str();
}

void print_levels(const SurveyPart& total, std::ostream& out) {
  SurveyTable rows = {{"", "total", "DBM", "harmonic", "general", "outside", "SDBM per program",
                       "reduced", "decided"}};
  for (const auto& [name, level] : total.items()) {
    if (level["total"] == 0) continue;
    auto& row = rows.emplace_back(1, name);
    for (const char* column : {"total", "dbm", "harmonic", "general", "outside"})
      row.push_back(level[column].dump());
    row.push_back(mean_text(level));
    for (const char* column : {"reduced", "decided"})
      row.push_back(level.contains(column) ? level[column].dump() : "-");
  }
  print_survey_table(rows, "lrrrrrrrr", out);
}

void print_stages(const SurveyPart& stages, std::ostream& out) {
  SurveyTable rows = {
      {"stage", "programs", "all SDBM", "all decided", "SDBM constraints", "SDBM sets"}};
  for (const SurveyPart& stage : stages) {
    const SurveyPart& programs = stage["programs"];
    const auto all_sdbm =
        programs["total"].get<std::uint64_t>() - programs["outside"].get<std::uint64_t>();
    rows.push_back({printable(stage["stage"].get<std::string>()), programs["total"].dump(),
                    std::to_string(all_sdbm), programs["decided"].dump(),
                    mean_text(stage["constraints"]), mean_text(stage["sets"])});
  }
  print_survey_table(rows, "lrrrrr", out);
}

void print_reasons(const SurveyPart& reasons, std::ostream& out) {
  SurveyTable rows = {{"outside because of", "constraints", "example"}};
  for (const SurveyPart& reason : reasons) {
    if (rows.size() > kReasonsShown) break;
    rows.push_back({reason["reason"], reason["constraints"].dump(),
                    printable(reason["example"].get<std::string>() + "  (" +
                              reason["where"].get<std::string>() + ')')});
  }
  if (rows.size() > 1) print_survey_table(rows, "lrl", out);
}

/// Only the figures that these inputs give, each followed by the number of its note.
void print_paper(const SurveyPart& figures, std::ostream& out) {
  SurveyTable rows = {{"", "paper", "ours", "status"}};
  std::vector<std::string> notes;
  std::string group;
  for (const SurveyPart& figure : figures) {
    if (figure["ours"].is_null()) continue;
    if (figure["group"] != group) rows.push_back({group = figure["group"]});
    std::string status = figure["status"];
    if (status != "reproduced") {
      if (std::find(notes.begin(), notes.end(), figure["how"]) == notes.end())
        notes.push_back(figure["how"]);
      status +=
          " [" +
          std::to_string(std::find(notes.begin(), notes.end(), figure["how"]) - notes.begin() + 1) +
          ']';
    }
    rows.push_back({"  " + figure["description"].get<std::string>(), figure["paper"]["text"],
                    figure["ours"]["text"], status});
  }
  if (rows.size() == 1) return;
  out << "Beside the paper\n\n";
  print_survey_table(rows, "lrrl", out);
  for (std::size_t k = 0; k < notes.size(); ++k) out << "  [" << k + 1 << "] " << notes[k] << '\n';
}

}  // namespace

void print_survey(const nlohmann::ordered_json& results, std::ostream& out) {
  for (const SurveyPart& dataset : results["datasets"]) {
    out << printable(dataset["name"].get<std::string>()) << "\n\n";
    print_levels(dataset["total"], out);
    if (dataset["stages"].size() > 1) print_stages(dataset["stages"], out);
    print_reasons(dataset["reasons"], out);
    for (const SurveyPart& note : dataset["notes"]) out << "  " << note.get<std::string>() << '\n';
    if (!dataset["notes"].empty()) out << '\n';
  }
  print_paper(results["paper"]["figures"], out);
}

}  // namespace sdbm::harness
