#include "results/bench_merge.h"

#include <algorithm>
#include <map>
#include <nlohmann/json.hpp>

#include "results/bench_file.h"
#include "results/ratio.h"
#include "support/input_error.h"
#include "support/shard.h"

namespace sdbm::harness {
namespace {

using MergeRow = std::function<void(nlohmann::json&, const nlohmann::json&)>;

/// Merges rows that agree in all these fields, and appends the others.
void merge_rows(nlohmann::json& rows, const nlohmann::json& more,
                const std::vector<std::string>& fields, const MergeRow& merge) {
  const auto key_of = [&](const nlohmann::json& row) {
    std::string key;
    for (const std::string& field : fields) key += row.value(field, nlohmann::json()).dump();
    return key;
  };
  std::map<std::string, std::size_t> places;
  for (std::size_t i = 0; i < rows.size(); ++i) places[key_of(rows[i])] = i;
  for (const nlohmann::json& row : more) {
    const auto place = places.find(key_of(row));
    if (place == places.end()) {
      rows.push_back(row);
    } else {
      merge(rows[place->second], row);
    }
  }
}

/// Adds numbers and joins lists, in depth. Anything else keeps its first value.
void add_up(nlohmann::json& sum, const nlohmann::json& more) {
  if (sum.is_null()) {
    sum = more;
  } else if (sum.is_object()) {
    for (const auto& [key, value] : more.items()) {
      const bool is_a_ratio =
          key == "scaled_over_as_given" || key == "other_encoding_with_building";
      if (!is_a_ratio) add_up(sum[key], value);
    }
  } else if (sum.is_array()) {
    for (const nlohmann::json& value : more) sum.push_back(value);
  } else if (sum.is_number_integer()) {
    sum = sum.get<std::uint64_t>() + more.get<std::uint64_t>();
  } else if (sum.is_number()) {
    sum = sum.get<double>() + more.get<double>();
  }
}

void merge_workload(nlohmann::json& workload, const nlohmann::json& more) {
  if (workload.at("digest") != more.at("digest")) {
    throw std::invalid_argument("its corpus " + more.at("corpus").dump() + " has other cases");
  }
  for (const char* key : {"lines", "calls", "in_domain", "routes", "backends", "cases"}) {
    add_up(workload.at(key), more.at(key));
  }
  for (const char* key : {"notable", "found_empty"}) {
    if (more.contains(key)) add_up(workload[key], more.at(key));
  }
}

void merge_ratio(nlohmann::json& row, const nlohmann::json& more) {
  Ratio ratio = Ratio::from_json(row);
  ratio.absorb(Ratio::from_json(more));
  row.update(ratio.to_json());
}

void merge_count(nlohmann::json& row, const nlohmann::json& more) {
  for (const char* key : {"cases", "count"}) add_up(row.at(key), more.at(key));
  row["digest"] = row.at("digest").get<std::string>() + "+" + more.at("digest").get<std::string>();
}

/// What must be the same in all shards, by the name that a message gives it.
std::map<std::string, nlohmann::json> identity_of(const nlohmann::json& part) {
  std::vector<std::string> backends;
  for (const auto& entry : part.at("backends").items()) backends.push_back(entry.key());
  return {{"version of sdbm", part.at("build").at("version")},
          {"isl", part.at("versions").at("isl")},
          {"label", part.at("label")},
          {"method", part.at("settings").value("method", 1)},
          {"choice of --quick", part.at("settings").at("quick")},
          {"choice of --sample", part.at("settings").value("sample", 0)},
          {"seed", part.at("settings").at("seed")},
          {"list of backends", backends}};
}

void merge_part(nlohmann::json& whole, const nlohmann::json& part) {
  for (const auto& [what, value] : identity_of(part)) {
    if (identity_of(whole).at(what) != value)
      throw std::invalid_argument("its " + what + " differs");
  }
  const bool partial = whole.at("partial").get<bool>() || part.at("partial").get<bool>();
  const std::size_t before = whole.at("workloads").size();
  merge_rows(whole["workloads"], part.at("workloads"), {"corpus", "op"}, merge_workload);
  if (!partial && (whole["workloads"].size() != before || part.at("workloads").size() != before)) {
    throw std::invalid_argument("it ran other corpora");
  }
  for (const char* list : {"speedups", "breakdown", "bridge", "solvers"}) {
    if (!part.contains(list)) continue;
    merge_rows(whole[list], part.at(list),
               {"corpus", "op", "scope", "backend", "baseline", "by", "name"}, merge_ratio);
  }
  merge_rows(whole["instructions"], part.at("instructions"), {"corpus", "op", "scope"},
             merge_count);
  add_up(whole["experiments"], part.at("experiments"));
  add_up(whole["check"], part.at("check"));
  if (part.contains("unchecked")) add_up(whole["unchecked"], part.at("unchecked"));
  for (const nlohmann::json& note : part.value("notes", nlohmann::json::array())) {
    nlohmann::json& notes = whole["notes"];
    if (std::find(notes.begin(), notes.end(), note) == notes.end()) notes.push_back(note);
  }
  whole["partial"] = partial;
  if (part.contains("stopped_by")) whole["stopped_by"] = part.at("stopped_by");
  if (part.at("machine").at("cpu") != whole.at("machine").at("cpu")) {
    whole["machine"]["cpu"] = "several kinds";
  }
}

Shard shard_of_bench(const nlohmann::json& part, const std::string& file) {
  require_bench_results(part, file);
  const nlohmann::json shard = part.value("shard", nlohmann::json());
  for (const char* key : {"index", "count"}) {
    if (!shard.contains(key) || !shard.at(key).is_number_integer() || shard.at(key) < 1) {
      throw InputError(file, 1, "this is no shard: it was not written with --shard");
    }
  }
  return {shard.at("index"), shard.at("count")};
}

}  // namespace

nlohmann::json merge_bench(const std::vector<nlohmann::json>& parts,
                           const std::vector<std::string>& files) {
  std::vector<Shard> shards;
  std::map<std::uint64_t, std::size_t> in_order;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    shards.push_back(shard_of_bench(parts[i], files[i]));
    in_order[shards.back().index] = i;
  }
  require_every_shard(shards, files);

  nlohmann::json whole;
  for (const auto& [index, i] : in_order) {
    try {
      if (index == 1) whole = parts[i];
      if (index > 1) merge_part(whole, parts[i]);
      finish_results(whole);
    } catch (const std::exception& error) {
      throw InputError(files[i], 1, std::string("cannot merge this shard: ") + error.what());
    }
  }
  whole.erase("shard");
  return whole;
}

}  // namespace sdbm::harness
