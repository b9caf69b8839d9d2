#include "bench/instructions.h"

#include <csignal>
#include <fstream>
#include <nlohmann/json.hpp>

#include "corpus/case_reader.h"
#include "operations/case_writer.h"
#include "support/output_file.h"
#include "support/process.h"

/// callgrind finds this function by name, counts inside it and writes a file after each call.
extern "C" [[gnu::noinline, gnu::used]] void sdbm_counted_region(sdbm::harness::Batch* batch,
                                                                 std::size_t size) {
  sdbm::harness::keep_alive(batch->run(0, size));
}

namespace sdbm::harness {
namespace {

/// Writes one scope's cases to the file and returns their row, or null if there are none.
nlohmann::json write_counted_cases(const Workload& workload, bool in_domain, std::size_t most,
                                   const std::string& file) {
  const std::vector<Qualified>& qualified = workload.race.find("sdbm")->qualified;
  std::string lines;
  TextDigest digest;
  std::size_t cases = 0;
  for (std::size_t at = 0; at < qualified.size() && cases < most; ++at) {
    // A case that burns the whole budget would drown the others.
    if (workload.in_domain[at] != in_domain || qualified[at].outcome == Outcome::limit) continue;
    lines += case_line(workload.race.cases[at]) + "\n";
    digest.add(question_of(workload.race.cases[at]));
    ++cases;
  }
  if (cases == 0) return nullptr;
  write_file(file, lines);
  return {{"corpus", workload.corpus},
          {"op", op_name(workload.op)},
          {"scope", in_domain ? "in_domain" : "out_of_domain"},
          {"cases", cases},
          {"digest", digest.hex()}};
}

/// False if the run was interrupted.
bool run_valgrind(const std::vector<std::string>& words) {
  ProcessEnd end;
  try {
    end = run_process(words);
  } catch (const InputError&) {
    throw InputError("--instructions needs valgrind on the PATH (Debian: apt install valgrind)");
  }
  if (end.was_interrupted) std::raise(SIGTERM);
  if (end.status != 0 && !interrupted())
    throw InputError("valgrind failed; its messages are above");
  return !interrupted();
}

std::uint64_t read_callgrind_total(const std::string& file) {
  std::ifstream in(file);
  for (std::string line; std::getline(in, line);) {
    if (line.starts_with("totals:")) return std::stoull(line.substr(line.find(' ')));
  }
  throw InputError("callgrind counted nothing: --instructions needs a program with its symbols");
}

}  // namespace

nlohmann::json count_instructions(const std::vector<Workload>& workloads,
                                  const BenchSettings& settings) {
  const ScratchFolder scratch;
  const std::string folder = scratch.path().string() + "/";
  const Options& core = settings.backends.core;
  // valgrind has no AVX-512.
  const Target target = core.target == Target::avx512 ? Target::best : core.target;
  std::vector<std::string> words = {"valgrind",
                                    "--quiet",
                                    "--tool=callgrind",
                                    "--toggle-collect=sdbm_counted_region",
                                    "--dump-after=sdbm_counted_region",
                                    "--callgrind-out-file=" + folder + "count",
                                    std::filesystem::read_symlink("/proc/self/exe"),
                                    "bench",
                                    "--under-callgrind",
                                    "--out=-",
                                    "--budget=" + std::to_string(core.budget),
                                    "--target=" + std::string(target_name(target))};
  nlohmann::json rows = nlohmann::json::array();
  for (const Workload& workload : workloads) {
    for (const bool in_domain : {true, false}) {
      const std::string file = folder + std::to_string(rows.size()) + ".jsonl";
      auto row = write_counted_cases(workload, in_domain, settings.quick ? 250 : 2000, file);
      if (row.is_null()) continue;
      rows.push_back(std::move(row));
      words.push_back(file);
    }
  }
  if (rows.empty() || !run_valgrind(words)) return nlohmann::json::array();
  for (std::size_t i = 0; i < rows.size(); ++i) {
    rows[i]["count"] = read_callgrind_total(folder + "count." + std::to_string(i + 1));
  }
  return rows;
}

void run_counted_region(const BenchSettings& settings) {
  const std::unique_ptr<Backend> core = make_backend("sdbm", settings.backends);
  for (const std::string& file : settings.paths) {
    const std::vector<Case> cases = read_cases({file});
    std::vector<const Case*> all;
    all.reserve(cases.size());
    for (const Case& item : cases) all.push_back(&item);
    // Once before, so that growing the scratch memory and binding symbols are not counted.
    core->prepare(all)->run(0, all.size());
    sdbm_counted_region(core->prepare(all).get(), all.size());
  }
}

}  // namespace sdbm::harness
