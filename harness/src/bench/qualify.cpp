#include <algorithm>
#include <array>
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

  /// In the child. The reply starts with the time that the backend takes to build its objects.
  std::string work(const Task& task) {
    const Case& item = race_.cases[task.position];
    const std::string& name = race_.contenders[task.contender].name;
    float construction_ns = 0;
    if (!race_.contenders[task.contender].is_core && !is_bridge_backend(name) &&
        !backend_of(task).is_a_program()) {
      Stopwatch watch;
      backend_of(task).prepare(std::array{&item}).reset();
      construction_ns = watch.lap();
    }
    const double judge_seconds = too_hard_to_judge_ == &item ? 0 : timeout_;
    const bool is_new = std::exchange(last_case_, &item) != &item;
    return std::string(reinterpret_cast<const char*>(&construction_ns), sizeof construction_ns) +
           (is_new ? examiner_.work(backend_of(task), item, judge_seconds)
                   : examiner_.work_again(backend_of(task), item, judge_seconds));
  }

  void record(const Task& task, const Isolated& result) {
    Contender& contender = race_.contenders[task.contender];
    const Case& item = race_.cases[task.position];
    float construction_ns = 0;
    Verdict verdict;
    if (result.end == Isolated::End::finished) {
      std::memcpy(&construction_ns, result.text.data(), sizeof construction_ns);
      verdict = Examiner::unpack(result.text.substr(sizeof construction_ns));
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
    const Qualified qualified = {verdict.outcome,     verdict.kind,    verdict.route,
                                 verdict.rows,        construction_ns, verdict.cost_ns,
                                 verdict.has_own_time};
    if (contender.backend->is_a_program() && verdict.outcome >= Outcome::limit &&
        contender.first_loss.empty())
      contender.first_loss = item.id + ": " + verdict.detail;
    Rival& rival = rivals_[task.contender];
    (task.is_rival ? rival.qualified[task.position] : contender.qualified.emplace_back()) =
        qualified;
    if (!task.has_rival) return;
    const double query_ns =
        verdict.cost_ns > 0 ? std::max(1.0F, verdict.cost_ns - construction_ns) : 1e9 * timeout_;
    (task.is_rival ? rival.query_ns : rival.existential_query_ns) +=
        static_cast<double>(item.count) * query_ns;
  }

  void keep_faster_encoding(Contender& contender, const Rival& rival) const {
    if (rival.qualified.empty()) return;
    contender.substituted_over_existential = rival.query_ns / rival.existential_query_ns;
    contender.substitutes =
        strides_.empty() ? contender.substituted_over_existential < 1 : strides_ == "substituted";
    if (!contender.substitutes) return;
    contender.backend = contender.substituted;
    for (const auto& [position, qualified] : rival.qualified)
      contender.qualified[position] = qualified;
  }

  Race& race_;
  double timeout_;
  std::string strides_;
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
