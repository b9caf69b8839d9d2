#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>
#include <map>

#include "bench/race.h"
#include "operations/operation.h"
#include "support/progress.h"
#include "trial/examiner.h"

namespace sdbm::harness {
namespace {

bool has_two_encodings(const Case& item) {
  return operation(item.op).substitutable != Substitutable::none &&
         std::ranges::any_of(item.args, [](const Set& set) {
           return std::ranges::any_of(set.parts(),
                                      [](const auto& rows) { return rows.locals() > 0; });
         });
}

/// The quickest of a few tries, since the first finds cold caches and the query will not.
Construction time_construction(Backend& backend, const Case& item) {
  constexpr float kLongEnoughNs = 1e5;
  Construction best = {.ns = INFINITY};
  for (int tries = 0; tries < 3; ++tries) {
    Stopwatch watch;
    best.finds_empty = backend.prepare(std::array{&item})->has_found_an_empty_set();
    best.ns = std::min<float>(best.ns, watch.lap());
    if (best.ns > kLongEnoughNs) break;
  }
  return best;
}

class Qualifier {
 public:
  Qualifier(Race& race, const BenchSettings& settings)
      : race_(race),
        timeout_(settings.timeout),
        strides_(settings.strides),
        examiner_(race.reference
                      ? Judge(race.reference, "the library without short cuts", settings.backends)
                      : Judge(settings.backends),
                  timeout_),
        rivals_(race.contenders.size()) {
    for (std::uint32_t position = 0; position < race.cases.size(); ++position) {
      for (std::size_t k = 0; k < race.contenders.size(); ++k) {
        if (position >= race.contenders[k].chances.size()) continue;
        const bool has_rival =
            race.contenders[k].substituted && has_two_encodings(race.cases[position]);
        tasks_.push_back({position, k, has_rival, false});
        if (has_rival) tasks_.push_back({position, k, true, true});
      }
    }
  }

  std::vector<std::string> run(Deadline& deadline) {
    Progress progress("Checking", tasks_.size());
    const auto receive = [&](std::uint64_t index, const Isolated& result) {
      if (!interrupted()) record(tasks_[index], result);
      progress.advance();
      return index + 1 == tasks_.size() || !deadline.stops_work();
    };
    if (tasks_.empty() || deadline.stops_work()) return {};
    run_isolated(tasks_.size(), [this](std::uint64_t index) { return work(tasks_[index]); },
                 receive, {.seconds = timeout_});
    for (std::size_t k = 0; k < rivals_.size(); ++k)
      keep_faster_encoding(race_.contenders[k], rivals_[k]);
    return std::move(failures_);
  }

 private:
  struct Task {
    std::uint32_t position;
    std::size_t contender;
    bool has_rival;
    bool is_rival;  ///< With strides substituted.
  };

  /// A contender with strides substituted, on the cases where that differs.
  struct Rival {
    std::map<std::uint32_t, Qualified> qualified;
    double query_ns = 0;
    double existential_query_ns = 0;
  };

  Backend& backend_of(const Task& task) const {
    const Contender& contender = race_.contenders[task.contender];
    return task.is_rival ? *contender.substituted : *contender.backend;
  }

  /// In the child. The reply starts with a Construction.
  std::string work(const Task& task) {
    const Case& item = race_.cases[task.position];
    const std::string& name = race_.contenders[task.contender].name;
    Construction construction;
    if (!race_.contenders[task.contender].is_core && !is_bridge_backend(name) &&
        !backend_of(task).is_a_program()) {
      construction = time_construction(backend_of(task), item);
    }
    const double judge_seconds = too_hard_to_judge_ == &item ? 0 : timeout_;
    const bool is_new = std::exchange(last_case_, &item) != &item;
    return std::string(reinterpret_cast<const char*>(&construction), sizeof construction) +
           (is_new ? examiner_.work(backend_of(task), item, judge_seconds)
                   : examiner_.work_again(backend_of(task), item, judge_seconds));
  }

  void record(const Task& task, const Isolated& result) {
    Contender& contender = race_.contenders[task.contender];
    const Case& item = race_.cases[task.position];
    Construction construction;
    Verdict verdict;
    if (result.end == Isolated::End::finished) {
      std::memcpy(&construction, result.text.data(), sizeof construction);
      verdict = Examiner::unpack(result.text.substr(sizeof construction));
    } else {
      verdict = examiner_.blame(backend_of(task), item, result, timeout_);
      too_hard_to_judge_ = &item;
    }
    // Another library may fail on a case, which is then left out.
    const bool may_fail =
        !contender.backend->promises_to_end() && verdict.outcome == Outcome::error;
    if (may_fail || !contender.backend->is_exact()) verdict.kind = Verdict::Kind::unchecked;
    if (verdict.is_failure() && std::exchange(last_failure_, &item) != &item) {
      verdict.detail = contender.name + ": " + verdict.detail;
      failures_.push_back(describe_failure(item, verdict));
    }
    const Qualified qualified = {verdict.outcome,     verdict.kind, verdict.route,
                                 verdict.rows,        construction, verdict.cost_ns,
                                 verdict.has_own_time};
    if (contender.backend->is_a_program() && verdict.outcome >= Outcome::limit &&
        contender.first_loss.empty())
      contender.first_loss = item.id + ": " + verdict.detail;
    Rival& rival = rivals_[task.contender];
    (task.is_rival ? rival.qualified[task.position] : contender.qualified.emplace_back()) =
        qualified;
    if (!task.has_rival) return;
    const double query_ns =
        verdict.cost_ns > 0 ? std::max(1.0F, verdict.cost_ns - construction.ns) : 1e9 * timeout_;
    (task.is_rival ? rival.query_ns : rival.existential_query_ns) +=
        static_cast<double>(item.count) * query_ns;
  }

  void keep_faster_encoding(Contender& contender, const Rival& rival) const {
    if (rival.qualified.empty()) return;
    contender.substituted_over_existential = rival.query_ns / rival.existential_query_ns;
    contender.substitutes = contender.substituted_over_existential < 1;
    for (const std::string& whose : {std::string(), contender.name + '='}) {
      if (std::ranges::count(strides_, whose + "existential") > 0) contender.substitutes = false;
      if (std::ranges::count(strides_, whose + "substituted") > 0) contender.substitutes = true;
    }
    std::vector<Qualified> other = contender.qualified;
    for (const auto& [position, qualified] : rival.qualified) other[position] = qualified;
    if (contender.substitutes) {
      contender.backend = contender.substituted;
      std::swap(contender.qualified, other);
    }
    contender.other_over_chosen_with_building =
        whole_cost_ns(contender, other) / whole_cost_ns(contender, contender.qualified);
  }

  double whole_cost_ns(const Contender& contender, std::span<const Qualified> qualified) const {
    double sum = 1;
    for (std::size_t at = 0; at < qualified.size(); ++at) {
      const double chance = contender.chances[at] > 0 ? contender.chances[at] : 1;
      if (contender.answered(at) && qualified[at].cost_ns == 0) sum += 1e9 * timeout_;
      if (contender.answered(at))
        sum += static_cast<double>(race_.cases[at].count) / chance * qualified[at].cost_ns;
    }
    return sum;
  }

  Race& race_;
  double timeout_;
  std::vector<std::string> strides_;
  Examiner examiner_;
  std::vector<Task> tasks_;
  std::vector<Rival> rivals_;
  std::vector<std::string> failures_;
  const Case* last_case_ = nullptr;
  const Case* last_failure_ = nullptr;
  /// A new child learns from this not to ask the judge again.
  const Case* too_hard_to_judge_ = nullptr;
};

}  // namespace

std::vector<std::string> qualify(Race& race, const BenchSettings& settings, Deadline& deadline) {
  return Qualifier(race, settings).run(deadline);
}

}  // namespace sdbm::harness
