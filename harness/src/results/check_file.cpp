#include "results/check_file.h"

#include <nlohmann/json.hpp>

#include "corpus/json_reader.h"
#include "model/value_reader.h"
#include "results/bench_file.h"
#include "results/bench_merge.h"
#include "results/environment.h"
#include "support/input_error.h"
#include "support/text.h"

namespace sdbm::harness {
namespace {

nlohmann::json counts_json(const CheckCounts& counts) {
  nlohmann::json object;
  for (const CountName& count : kCountNames) object[count.name] = counts.*count.member;
  return object;
}

nlohmann::json failure_json(const CheckFailure& failure) {
  constexpr std::array kNames = {"agreed", "outside", "limit", "unchecked",
                                 "wrong",  "crashed", "hung"};
  nlohmann::json object = {{"corpus", failure.corpus},
                           {"id", failure.id},
                           {"verdict", kNames.at(static_cast<std::size_t>(failure.verdict.kind))},
                           {"detail", failure.verdict.detail}};
  if (!failure.shrunk.empty()) object["case"] = failure.shrunk;
  return object;
}

/// The lists of single cases in a file.
constexpr std::pair<const char*, std::vector<CheckFailure> CheckResults::*> kCaseLists[] = {
    {"failures", &CheckResults::failures},
    {"isl_faults", &CheckResults::isl_faults},
    {"unchecked", &CheckResults::unchecked}};

/// Puts in all but those lists, and gives the file's text.
std::string finish_check_file(nlohmann::json file, const CheckResults& results,
                              const Shard& shard) {
  file["schema"] = 1;
  file["kind"] = "check";
  file["shard"] = {{"index", shard.index}, {"count", shard.count}};
  file["partial"] = results.partial;
  file["seconds"] = results.seconds;
  file["input_errors"] = results.input_errors;
  file["summary"] = counts_json(results.total());
  file["totals"] = nlohmann::json::array();
  for (const CheckRow& row : results.rows) {
    file["totals"].push_back(counts_json(row.counts));
    file["totals"].back().update({{"corpus", row.corpus}, {"op", row.op}});
  }
  return file.dump(1, ' ', false, nlohmann::json::error_handler_t::replace) + '\n';
}

Shard add_check_shard(const nlohmann::json& part, const nlohmann::json& first,
                      CheckResults& whole) {
  if (part.at("settings") != first.at("settings")) {
    throw InputError("this shard has other settings than the first file");
  }
  const bool partial = part.at("partial").get<bool>();
  const std::string digest = part.value("input_digest", "");
  if (!partial && whole.input_digest.empty()) whole.input_digest = digest;
  if (!partial && digest != whole.input_digest)
    throw InputError("this shard read other cases than the rest");
  for (const nlohmann::json& row : require_list(part.at("totals"), "totals")) {
    CheckCounts counts;
    for (const CountName& count : kCountNames) {
      // The first releases did not count isl's faults.
      if (count.member != &CheckCounts::isl_wrong || row.contains(count.name))
        counts.*count.member = read_natural(row.at(count.name), count.name);
    }
    whole.row(row.at("corpus").get<std::string>(), row.at("op").get<std::string>()) += counts;
  }
  require_list(part.at("failures"), "failures");
  for (const auto& [name, list] : kCaseLists)
    require_list(part.value(name, nlohmann::json::array()), name);
  whole.partial = whole.partial || partial;
  whole.seconds += part.at("seconds").get<double>();
  // Every shard reads every line.
  whole.input_errors =
      std::max(whole.input_errors, read_natural(part.at("input_errors"), "input_errors"));
  return {read_natural(part.at("shard").at("index"), "shard.index"),
          read_natural(part.at("shard").at("count"), "shard.count")};
}

Merged merge_checks(const std::vector<nlohmann::json>& parts,
                    const std::vector<std::string>& files) {
  CheckResults whole;
  std::vector<Shard> shards;
  nlohmann::json file = parts.front();
  file.erase("input_digest");
  for (const auto& [name, list] : kCaseLists) file[name] = nlohmann::json::array();
  for (std::size_t k = 0; k < parts.size(); ++k) {
    try {
      shards.push_back(add_check_shard(parts[k], parts.front(), whole));
    } catch (const InputError& error) {
      throw InputError(files[k], 1, error.what());
    } catch (const nlohmann::json::exception& error) {
      throw InputError(files[k], 1, "damaged results: " + printable(error.what()));
    }
    for (const auto& [name, list] : kCaseLists) {
      for (const nlohmann::json& entry : parts[k].value(name, nlohmann::json::array()))
        file[name].push_back(entry);
    }
  }
  require_every_shard(shards, files);
  return {finish_check_file(std::move(file), whole, {}), whole.summary(),
          whole.total().failures() > 0};
}

std::string results_kind(const nlohmann::json& part, const std::string& file) {
  const nlohmann::json* schema = find_field(part, "schema");
  if (schema == nullptr || *schema != 1)
    throw InputError(file, 1, "this is no results file of schema 1");
  if (part.contains("speedups")) return "bench";
  if (const nlohmann::json* kind = find_field(part, "kind"); kind && *kind == "check")
    return "check";
  throw InputError(file, 1, "only the results of check and bench can be merged");
}

}  // namespace

std::string check_results_text(const CheckResults& results, const nlohmann::json& settings,
                               const Options& options, const Shard& shard) {
  nlohmann::json file = environment_json(options);
  file["settings"] = settings;
  if (!results.input_digest.empty()) file["input_digest"] = results.input_digest;
  for (const auto& [name, list] : kCaseLists) {
    file[name] = nlohmann::json::array();
    for (const CheckFailure& entry : results.*list) file[name].push_back(failure_json(entry));
  }
  return finish_check_file(std::move(file), results, shard);
}

Merged merge_results(const std::vector<std::string>& files) {
  std::vector<nlohmann::json> parts;
  std::string kind;
  for (const std::string& file : files) {
    const std::string own_kind = results_kind(parts.emplace_back(read_json_file(file)), file);
    if (kind.empty()) kind = own_kind;
    if (own_kind != kind)
      throw InputError(file, 1,
                       "results of " + own_kind + " cannot be merged with those of " + kind);
  }
  if (kind == "check") return merge_checks(parts, files);
  const nlohmann::json whole = merge_bench(parts, files);
  const bool wrong = whole.value(nlohmann::json::json_pointer("/check/wrong"), 0) > 0;
  return {results_text(whole),
          whole.value("partial", false) ? "Partial: a shard stopped early.\n" : "", wrong};
}

}  // namespace sdbm::harness
