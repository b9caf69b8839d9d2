#include "bench/workload.h"

#include <algorithm>
#include <map>

#include "corpus/case_reader.h"
#include "corpus/paths.h"
#include "operations/case_writer.h"
#include "sdbm/recognize.h"
#include "support/layout.h"
#include "support/progress.h"
#include "support/random.h"

namespace sdbm::harness {
namespace {

constexpr std::size_t kQuickLines = 1500;
/// A peer can take a thousand times as long as isl.
constexpr std::size_t kPeerLines = 1000;
constexpr std::size_t kQuickPeerLines = 200;

bool is_in_domain(const Case& item) {
  return std::ranges::all_of(item.flat_sets(), [](const Set* set) {
    return set->parts().size() == 1 && is_sdbm_as_written(set->parts().front());
  });
}

/// A guess at a line's share of the time, from the line alone.
double importance_of(const Case& item) {
  double entries = 32;
  for (const Set* set : item.flat_sets()) {
    for (const ConstraintMatrix& part : set->parts())
      entries += static_cast<double>(part.rows() * part.columns());
  }
  return entries * static_cast<double>(item.count);
}

std::size_t most_lines(const BenchSettings& settings) {
  if (settings.sample != 0) return settings.sample;
  return settings.quick ? kQuickLines : SIZE_MAX - 1;
}

/// Priority sampling (Duffield, Lund and Thorup): a line's priority is its importance over a
/// uniform random number, and a sample of n is the n highest. Given the next priority t, a line's
/// chance was its importance over t, at most 1. So the lines that decide a total are nearly always
/// in.
class Sampler {
 public:
  Sampler(Workload workload, const BenchSettings& settings)
      : workload_(std::move(workload)), settings_(settings), most_(most_lines(settings)) {}

  void add(Case item) {
    const std::uint32_t number = seen_++;
    const bool in_domain = is_in_domain(item);
    workload_.digest.add(question_of(item));
    if (is_ours(number)) workload_.all.add(item);
    if (is_ours(number) && in_domain) workload_.inside.add(item);
    const double uniform =
        (static_cast<double>(Random(settings_.seed, number).next() >> 11) + 1) * 0x1p-53;
    const double priority = importance_of(item) / uniform;
    lines_.emplace(priority, Line{std::move(item), number, in_domain});
    if (lines_.size() > most_ + 1) lines_.erase(std::prev(lines_.end()));
  }

  Workload finish() && {
    Race& race = workload_.race;
    workload_.is_sample = seen_ > most_;
    const std::vector<float> chances = chances_in(most_);
    const std::vector<float> few =
        chances_in(std::min(most_, settings_.quick ? kQuickPeerLines : kPeerLines));
    for (auto& [priority, line] : lines_) {
      if (race.cases.size() == chances.size() || !is_ours(line.number)) continue;
      race.cases.push_back(std::move(line.item));
      workload_.numbers.push_back(line.number);
      workload_.in_domain.push_back(line.in_domain);
    }
    for (const std::string& name : contender_names(settings_)) {
      race.enter(name, settings_.backends, is_peer(name, settings_) ? few : chances);
    }
    return std::move(workload_);
  }

 private:
  struct Line {
    Case item;
    std::uint32_t number;
    bool in_domain;
  };

  bool is_ours(std::uint32_t number) const {
    return !settings_.shard || settings_.shard->owns(number);
  }

  /// For this shard's lines in the sample of this size.
  std::vector<float> chances_in(std::size_t size) const {
    const auto end = std::next(lines_.begin(), std::min(size, lines_.size()));
    std::vector<float> chances;
    for (auto place = lines_.begin(); place != end; ++place) {
      if (!is_ours(place->second.number)) continue;
      chances.push_back(
          end == lines_.end() ? 1 : std::min(1.0, importance_of(place->second.item) / end->first));
    }
    return chances;
  }

  Workload workload_;
  const BenchSettings& settings_;
  std::size_t most_;
  std::uint32_t seen_ = 0;
  std::multimap<double, Line, std::greater<>> lines_;
};

}  // namespace

std::vector<std::string> contender_names(const BenchSettings& settings) {
  if (settings.instructions) return {"sdbm", "hybrid"};
  std::vector<std::string> names = backend_names();
  std::erase_if(names, [&](const std::string& name) {
    return !is_always_timed(name) && std::ranges::count(settings.others, name) == 0;
  });
  for (const auto& [name, words] : settings.backends.solvers) names.push_back(name);
  return names;
}

std::vector<Workload> read_workloads(const BenchSettings& settings) {
  std::vector<Workload> workloads;
  std::set<std::string> names;
  Progress progress("Reading");
  require_files(settings.paths);
  for (const std::string& path : without_bare_mlir(settings.paths)) {
    const std::string corpus = corpus_label(path, names);
    const std::string title = resolve_bundled_corpus(path) != path ? path.substr(1) : corpus;
    std::map<Op, Sampler> by_op;
    for_each_case({path}, [&](Case&& item) {
      auto place = by_op.find(item.op);
      if (place == by_op.end())
        place = by_op.try_emplace(item.op, Workload{corpus, title, item.op}, settings).first;
      place->second.add(std::move(item));
      progress.advance();
      return !interrupted();
    });
    if (interrupted()) break;
    if (by_op.empty()) throw InputError(path, 1, "there are no cases to time");
    for (auto& [op, sampler] : by_op) workloads.push_back(std::move(sampler).finish());
  }
  return workloads;
}

std::string digest_text(const TextDigest& digest) {
  const std::string digits = digest.hex();
  return digits.substr(std::min(digits.find_first_not_of('0'), digits.size() - 1));
}

std::string question_of(Case item) {
  item.id.clear();
  item.expect.reset();
  return case_line(item);
}

}  // namespace sdbm::harness
