#include "bench/workload_results.h"

#include <nlohmann/json.hpp>
#include <set>

#include "bench/timing.h"
#include "corpus/paths.h"
#include "isl/notation.h"
#include "model/value_writer.h"
#include "operations/case_writer.h"
#include "results/statistics.h"
#include "support/text.h"

namespace sdbm::harness {
namespace {

constexpr const char* kTimerControl = "timer control";
/// The control needs enough cases to fill its chunks.
constexpr std::ptrdiff_t kLeastControlCases = 1000;
/// More kernels or stages than this are not a grouping at all.
constexpr std::size_t kMostGroups = 500;
/// Fewer cases of a sample cannot say how far they are from the rest.
constexpr std::size_t kLeastSampledCases = 10;
/// The file spells out so many of the slowest and of the losing cases, unless they are huge.
constexpr std::size_t kNotableCases = 8;
constexpr std::size_t kMostNotableBytes = 50'000;
constexpr std::size_t kMostAnswerBytes = 600;
/// Of the unchecked cases.
constexpr std::size_t kMostNamed = 100;

nlohmann::json tally_json(const Volume& tally) {
  return {{"lines", tally.lines}, {"calls", tally.calls}};
}

std::size_t variables_of(const Case& item) {
  std::size_t most = 0;
  for (const Set* set : item.flat_sets()) {
    for (const auto& matrix : set->parts()) most = std::max(most, matrix.columns() - 1);
  }
  return most;
}

/// The part of the id before its first `/`, or else the name of the case's file.
std::string kernel_of(const Case& item) {
  const std::size_t slash = item.id.find('/');
  return slash == std::string::npos ? file_stem(item.file) : item.id.substr(0, slash);
}

nlohmann::json backend_json(const Timing& timing) {
  const Contender& contender = *timing.contender;
  nlohmann::json entry = {{"encoding", contender.substitutes ? "scaled" : "as_given"},
                          {"tried", contender.qualified.size()}};
  for (const Outcome outcome : {Outcome::ok, Outcome::outside, Outcome::limit, Outcome::error}) {
    entry[outcome_name(outcome)] =
        std::ranges::count(contender.qualified, outcome, &Qualified::outcome);
  }
  entry["timed"] = contender.laps.empty() ? 0 : entry["ok"].get<std::size_t>();
  if (contender.backend->is_a_program()) {
    const auto own = std::ranges::count(contender.qualified, true, &Qualified::has_own_time);
    entry["clock"] = own == entry["ok"] ? "solver" : "both";
    if (own == 0) entry["clock"] = "harness";
  }
  if (contender.substituted_over_existential > 0) {
    entry["scaled_over_as_given"] = rounded(contender.substituted_over_existential, 3);
    entry["other_encoding_with_building"] = rounded(contender.other_over_chosen_with_building, 3);
  }
  return entry;
}

class WorkloadWriter {
 public:
  explicit WorkloadWriter(const Workload& workload)
      : workload_(workload), race_(workload.race), core_(*race_.find("sdbm")) {
    for (const Contender& contender : race_.contenders) {
      if (!contender.whole_chunks) timings_.emplace(contender.name, Timing(contender));
    }
    for (std::uint32_t at = 0; at < core_.qualified.size(); ++at) sort_into_groups(at);
  }

  void write(nlohmann::json& results) const {
    results["workloads"].push_back(workload_json());
    for (const auto& [name, timing] : timings_) {
      if (timing.contender->is_core || is_bridge_backend(name)) continue;
      add_both_scopes(results["speedups"], name, all_, names());
      if ((name == "mlir" || name == "mlir-isempty") && timings_.contains("mlir-header"))
        add_row(results["bridge"], "all", "mlir-header", name, all_, names());
      if (timing.contender->backend->is_a_program()) add_solver(results, *timing.contender);
      if (!is_isl_backend(name)) continue;
      add_row(results["bridge"], "all", "bridge" + name.substr(3), name, all_, names());
      add_breakdown(results["breakdown"], name);
    }
    for (std::size_t at = 0; at < core_.qualified.size(); ++at) {
      for (const char* key : {"cases", check_key(at)})
        results["check"][key] = results["check"][key].get<std::uint64_t>() + 1;
      if (check_key(at) != std::string_view("unchecked")) continue;
      nlohmann::json entry = names();
      entry["id"] = race_.cases[at].id;
      if (results["unchecked"].size() < kMostNamed) results["unchecked"].push_back(entry);
    }
  }

 private:
  nlohmann::json names() const {
    return {{"corpus", workload_.corpus}, {"op", op_name(workload_.op)}};
  }

  void add_solver(nlohmann::json& results, const Contender& solver) const {
    for (const auto& [name, timing] : timings_) {
      if (is_isl_backend(name))
        add_row(results["solvers"], "all", solver.name, name, all_, names());
    }
    if (solver.first_loss.empty()) return;
    const auto lost = std::ranges::count_if(
        solver.qualified, [](const Qualified& each) { return each.outcome >= Outcome::limit; });
    results["notes"].push_back(solver.name + " has no time for " + std::to_string(lost) +
                               " of the " + op_name(workload_.op) + " cases of " + workload_.title +
                               ". The first is " + solver.first_loss + '.');
  }

  nlohmann::json workload_json() const {
    nlohmann::json entry = tally_json(workload_.all);
    entry.update(names());
    entry.update({{"title", workload_.title},
                  {"digest", digest_text(workload_.digest)},
                  {"in_domain", tally_json(workload_.inside)},
                  {"cases", columns_json()},
                  {"found_empty", found_empty_json()},
                  {"notable", notable_json()}});
    for (const char* route : {"as_written", "reduced", "searched", "undecided"}) {
      entry["routes"][route] = tally_json(routes_.contains(route) ? routes_.at(route) : Volume());
    }
    for (const auto& [name, timing] : timings_) entry["backends"][name] = backend_json(timing);
    const Contender* control = race_.find(kTimerControl);
    if (control == nullptr || control->laps.empty()) return entry;
    Weights lines = all_;
    for (auto& [position, weight] : lines) weight = control->chances[position];
    const Ratio ratio = ratio_of(timings_.at("sdbm"), Timing(*control), lines);
    entry["timer_check"] = {
        {"case_by_case_ns", rounded(median(ratio.backend_ns) / ratio.calls, 4)},
        {"whole_chunks_ns", rounded(median(ratio.baseline_ns) / ratio.calls, 4)}};
    return entry;
  }

  void sort_into_groups(std::uint32_t at) {
    const Case& item = race_.cases[at];
    const auto count = static_cast<double>(item.count);
    const char* route = core_.answered(at)
                            ? route_name(core_.qualified[at].route.value_or(Route::as_written))
                            : "undecided";
    routes_[route].add(item);
    all_[at] = groups_["route"][route][at] = groups_["kernel"][kernel_of(item)][at] = count;
    if (item.stage_counts.empty() && !item.stage.empty()) groups_["stage"][item.stage][at] = count;
    for (const auto& [stage, calls] : item.stage_counts)
      groups_["stage"][stage][at] = static_cast<double>(calls);
  }

  void add_breakdown(nlohmann::json& rows, const std::string& baseline) const {
    for (const auto& [by, groups] : groups_) {
      if (groups.size() > kMostGroups) continue;
      for (const auto& [name, weights] : groups) {
        nlohmann::json fields = names();
        fields.update({{"by", by}, {"name", name}});
        if (by != "route") add_both_scopes(rows, baseline, weights, fields);
        if (by == "route")
          add_row(rows, "all", name == "undecided" ? "hybrid" : "sdbm", baseline, weights, fields);
      }
    }
  }

  void add_row(nlohmann::json& rows, const char* scope, const std::string& backend,
               const std::string& baseline, const Weights& weights, nlohmann::json fields) const {
    const Ratio ratio = ratio_of(timings_.at(backend), timings_.at(baseline), weights);
    const bool is_sample = ratio.lines > static_cast<double>(ratio.cases);
    if (ratio.cases == 0 || (is_sample && ratio.cases < kLeastSampledCases)) return;
    fields["scope"] = scope;
    fields.update(ratio.to_json());
    rows.push_back(std::move(fields));
  }

  void add_both_scopes(nlohmann::json& rows, const std::string& baseline, const Weights& weights,
                       const nlohmann::json& fields) const {
    Weights inside = weights;
    std::erase_if(inside, [&](const auto& entry) { return !workload_.in_domain[entry.first]; });
    add_row(rows, "in_domain", "sdbm", baseline, inside, fields);
    add_row(rows, "all", "hybrid", baseline, weights, fields);
  }

  nlohmann::json columns_json() const {
    std::map<std::uint32_t, std::size_t> timed;
    for (std::size_t at = 0; at < race_.cases.size(); ++at) {
      if (std::ranges::any_of(timings_, [at](const auto& entry) { return entry.second.has(at); }))
        timed[workload_.numbers[at]] = at;
    }
    const auto column = [&](const std::function<nlohmann::json(std::size_t)>& cell) {
      nlohmann::json cells = nlohmann::json::array();
      for (const auto& [number, at] : timed) cells.push_back(cell(at));
      return cells;
    };
    nlohmann::json columns;
    columns["number"] = column([&](std::size_t at) { return workload_.numbers[at]; });
    columns["id"] = column([&](std::size_t at) { return race_.cases[at].id; });
    columns["count"] = column([&](std::size_t at) { return race_.cases[at].count; });
    columns["variables"] = column([&](std::size_t at) { return variables_of(race_.cases[at]); });
    columns["in_domain"] = column([&](std::size_t at) { return workload_.in_domain[at] ? 1 : 0; });
    if (workload_.is_sample)
      columns["chance"] = column([&](std::size_t at) { return rounded(core_.chances[at]); });
    for (const auto& entry : timings_) {
      columns["ns"][entry.first] = column([&](std::size_t at) -> nlohmann::json {
        if (!entry.second.has(at)) return nullptr;
        return std::llround(entry.second.mean_ns(at));
      });
    }
    return columns;
  }

  nlohmann::json found_empty_json() const {
    nlohmann::json found = nlohmann::json::object();
    for (const auto& [name, timing] : timings_) {
      for (std::size_t at = 0; at < timing.rounds.size(); ++at) {
        const Construction& construction = timing.contender->qualified[at].construction;
        if (!timing.has(at) || !construction.finds_empty) continue;
        found[name]["number"].push_back(workload_.numbers[at]);
        found[name]["construction_ns"].push_back(std::llround(construction.ns));
      }
    }
    return found;
  }

  /// The cases on which the core takes longest, and those on which it is furthest behind an isl.
  nlohmann::json notable_json() const {
    const Timing& ours = timings_.at("hybrid");
    std::multimap<double, std::size_t, std::greater<>> slowest;
    std::multimap<double, std::size_t, std::greater<>> losing;
    for (std::size_t at = 0; at < race_.cases.size(); ++at) {
      if (!ours.has(at)) continue;
      slowest.emplace(ours.mean_ns(at), at);
      double behind = 0;
      for (const auto& [name, isl] : timings_) {
        if (is_isl_backend(name) && isl.has(at))
          behind = std::max(behind, ours.mean_ns(at) - isl.mean_ns(at));
      }
      if (behind > 0) losing.emplace(behind, at);
    }
    std::set<std::size_t> chosen;
    for (const auto* ranking : {&slowest, &losing}) {
      std::size_t left = kNotableCases;
      for (auto place = ranking->begin(); place != ranking->end() && left-- > 0; ++place)
        chosen.insert(place->second);
    }
    nlohmann::json list = nlohmann::json::array();
    for (const std::size_t at : chosen) {
      const std::string line = case_line(race_.cases[at]);
      if (line.size() > kMostNotableBytes) continue;
      const std::vector<std::string> sets = isl_notations(race_.cases[at]);
      list.push_back({{"number", workload_.numbers[at]}, {"sets", sets}, {"line", line}});
      if (core_.answered(at))
        list.back()["answer"] =
            shortened(json_text(core_.backend->answer(race_.cases[at]).value), kMostAnswerBytes);
    }
    return list;
  }

  const char* check_key(std::size_t at) const {
    for (const Contender& contender : race_.contenders) {
      if (at < contender.qualified.size() && Verdict{contender.qualified[at].verdict}.is_failure())
        return "wrong";
    }
    if (!core_.answered(at)) return outcome_name(core_.qualified[at].outcome);
    return core_.qualified[at].verdict == Verdict::Kind::agreed ? "agreed" : "unchecked";
  }

  const Workload& workload_;
  const Race& race_;
  const Contender& core_;
  std::map<std::string, Timing> timings_;
  Weights all_;
  std::map<std::string, Volume> routes_;
  /// By "kernel", "stage" or "route", then by name.
  std::map<std::string, std::map<std::string, Weights>> groups_;
};

}  // namespace

void add_workload_results(nlohmann::json& results, const Workload& workload) {
  WorkloadWriter(workload).write(results);
}

void enter_timer_control(Workload& workload) {
  if (std::ranges::count(workload.in_domain, true) < kLeastControlCases) return;
  Contender control = *workload.race.find("sdbm");
  for (std::size_t at = 0; at < control.qualified.size(); ++at) {
    if (!workload.in_domain[at]) control.qualified[at].outcome = Outcome::outside;
  }
  control.name = kTimerControl;
  control.whole_chunks = true;
  workload.race.contenders.push_back(std::move(control));
}

}  // namespace sdbm::harness
