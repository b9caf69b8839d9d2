#include "survey/paper.h"

#include <cmath>
#include <nlohmann/json.hpp>
#include <sstream>

#include "corpus/json_reader.h"
#include "support/input_error.h"
#include "support/layout.h"

namespace sdbm::harness {
namespace {

struct FigureValue {
  double value;
  std::optional<double> deviation = {};
};

/// What a figure is about: some stages of each program, one program, or every program.
std::vector<const Tally*> scope_of(const nlohmann::json& figure, const Dataset& dataset) {
  std::vector<const Tally*> tallies;
  if (figure.contains("program")) {
    const auto program = dataset.programs.find(figure["program"]);
    if (program != dataset.programs.end()) tallies.push_back(&program->second.total);
    return tallies;
  }
  if (!figure.contains("stages")) return dataset.tallies();
  for (const std::string stage : figure["stages"]) {
    for (const Tally* tally : dataset.tallies(stage)) tallies.push_back(tally);
  }
  return tallies;
}

Level level_of(const nlohmann::json& figure) {
  const std::string level = figure.value("level", "sets");
  if (level == "calls") return &Tally::calls;
  return level == "constraints" ? &Tally::constraints : &Tally::sets;
}

std::optional<FigureValue> measure_figure(const nlohmann::json& figure, const Dataset& dataset) {
  std::vector<const Tally*> tallies = scope_of(figure, dataset);
  if (tallies.empty() && figure.contains("program")) return std::nullopt;
  const std::string measure = figure.at("measure");
  if (measure == "mean_of_rest") {
    std::erase_if(tallies, [](const Tally* tally) { return tally->grade.fit != Fit::outside; });
  }
  if (measure == "mean" || measure == "mean_of_rest") {
    const std::optional<Spread> spread = spread_of(tallies, level_of(figure));
    return spread ? std::optional(FigureValue{spread->mean, spread->deviation}) : std::nullopt;
  }
  const Counts counts = sum_of(tallies, level_of(figure));
  const std::uint64_t harmonic = counts.sdbm() - counts.of(Fit::general);
  const std::map<std::string, std::optional<double>> values = {
      {"files", dataset.files},
      {"programs", tallies.size()},
      {"programs_all_sdbm", programs_of(tallies).sdbm()},
      {"total", counts.total()},
      {"general", counts.of(Fit::general)},
      {"percent", percent_of(counts.sdbm(), counts.total())},
      {"percent_harmonic", percent_of(harmonic, counts.total())},
      {"percent_harmonic_of_sdbm", percent_of(harmonic, counts.sdbm())}};
  const std::optional<double> value = values.at(measure);
  return value ? std::optional(FigureValue{*value}) : std::nullopt;
}

/// To one decimal, as the paper prints its figures.
nlohmann::ordered_json figure_json(const FigureValue& figure, const std::string& unit) {
  const auto rounded = [](double value) { return std::round(value * 10) / 10; };
  std::ostringstream text;
  text.precision(15);
  text << rounded(figure.value) << (unit == "percent" ? "%" : "");
  nlohmann::ordered_json json = {{"value", rounded(figure.value)}};
  if (figure.deviation) {
    json["deviation"] = rounded(*figure.deviation);
    text << " ± " << rounded(*figure.deviation);
  }
  json["text"] = text.str();
  return json;
}

nlohmann::ordered_json compare_figure(const nlohmann::json& figure, const nlohmann::json& group,
                                      const Dataset* dataset) {
  const std::string unit = figure.contains("percent") ? "percent" : "count";
  FigureValue quoted = {figure.at(unit)};
  if (figure.contains("deviation")) quoted.deviation = figure["deviation"].get<double>();
  nlohmann::ordered_json row = {{"id", figure.at("id")},
                                {"group", group.at("group")},
                                {"description", figure.at("description")}};
  if (figure.contains("stages") && figure["stages"].size() == 1) row["stage"] = figure["stages"][0];
  row["unit"] = unit;
  row["paper"] = figure_json(quoted, unit);

  const auto ours = dataset != nullptr ? measure_figure(figure, *dataset) : std::nullopt;
  row["ours"] = ours ? figure_json(*ours, unit) : nullptr;
  if (!ours) {
    row["status"] = "needs_inputs";
    row["how"] = dataset != nullptr ? "The inputs given hold nothing that this figure counts."
                                    : group.at("needs");
    return row;
  }
  // Equal numbers from other inputs or another method are chance, not a reproduction.
  const bool reproduced = group.value("same_inputs", false) && row["ours"] == row["paper"];
  row["status"] = reproduced ? "reproduced" : "approximated";
  row["how"] = figure.value("how", group.value("how", ""));
  if (!reproduced && figure.contains("cause")) row["how"] = figure["cause"];
  return row;
}

}  // namespace

nlohmann::ordered_json compare_with_paper(const std::vector<Dataset>& datasets) {
  const auto file = find_data("corpora/paper/figures.json");
  if (!file) throw InputError("this installation lacks corpora/paper/figures.json");
  const nlohmann::json paper = read_json_file(*file);
  nlohmann::ordered_json figures = nlohmann::ordered_json::array();
  for (const nlohmann::json& group : paper.at("groups")) {
    const auto dataset = std::find_if(datasets.begin(), datasets.end(), [&](const Dataset& entry) {
      return group.at("source") == entry.source;
    });
    for (const nlohmann::json& figure : group.at("figures")) {
      figures.push_back(
          compare_figure(figure, group, dataset == datasets.end() ? nullptr : &*dataset));
    }
  }
  return {{"citation", paper.at("citation")}, {"quoted", true}, {"figures", std::move(figures)}};
}

}  // namespace sdbm::harness
