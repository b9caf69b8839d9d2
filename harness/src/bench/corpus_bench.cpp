#include "bench/corpus_bench.h"

#include <algorithm>

#include "bench/plan.h"
#include "bench/rounds.h"
#include "bench/screen.h"

namespace sdbm::harness {
namespace {

constexpr const char* kMainGroup = "isl";
/// The control needs enough cases to fill its chunks.
constexpr std::ptrdiff_t kLeastControlCases = 1000;

/// The extra time for another backend, as a share of the corpora's.
double extra_share(const std::string& backend) { return backend == "paper" ? 0.15 : 0.7; }

void enter_contenders(Trial& trial, const BenchSettings& settings) {
  trial.contenders.push_back(registered("sdbm", settings.backends));
  trial.contenders.push_back(registered("hybrid", settings.backends));
  enter_baseline(trial, "isl", settings.backends);
  for (Contender& contender : trial.contenders) contender.group = kMainGroup;
  for (const std::string& other : settings.others) enter_baseline(trial, other, settings.backends);
}

/// The core meets `expect` on every case first, which is cheap. Then isl judges the core, and
/// every other contender is judged by those two, on the cases that isl answered.
Screening screening_of(Trial& trial, Contender& contender) {
  Screening screening{&trial, &contender};
  const Contender* core = trial.find("sdbm");
  const Contender* isl = trial.find("isl");
  const auto core_answered = [core](std::size_t position) { return core->answered(position); };
  screening.must_not_fail = &contender == core;
  if (&contender == core) return screening;
  screening.most = (&contender == isl ? core : isl)->screened.size();
  screening.is_oracle = &contender == isl;
  if (&contender != isl) screening.admits = [isl](std::size_t at) { return isl->answered(at); };
  if (contender.group == kMainGroup) {
    screening.other = core->make;
    screening.ask_other = core_answered;
  } else {
    screening.other = trial.find("hybrid")->make;
  }
  return screening;
}

void enter_timer_control(Workload& workload) {
  Contender control = *workload.trial.find("sdbm");
  std::erase_if(control.timed, [&](std::uint32_t at) { return !workload.in_domain[at]; });
  if (std::ssize(control.timed) < kLeastControlCases) return;
  control.name = kTimerControl;
  control.whole_chunks = true;
  workload.trial.contenders.push_back(std::move(control));
}

}  // namespace

double corpus_seconds(const std::vector<Workload>& workloads, const BenchSettings& settings) {
  if (settings.seconds > 0) return settings.seconds;
  double cases = 0;
  for (const Workload& workload : workloads) cases += static_cast<double>(workload.numbers.size());
  return std::max(settings.quick ? 10.0 : 90.0, cases / 500);
}

std::vector<std::string> check_workloads(std::vector<Workload>& workloads,
                                         const BenchSettings& settings) {
  for (Workload& workload : workloads) enter_contenders(workload.trial, settings);
  std::vector<std::string> failures;
  const auto check = [&](const std::string& name, StrideEncoding encoding, double share) {
    std::vector<Screening> screenings;
    for (Workload& workload : workloads) {
      for (Contender& contender : workload.trial.contenders) {
        if (contender.name != name || contender.encoding != encoding) continue;
        screenings.push_back(screening_of(workload.trial, contender));
      }
    }
    // The core's own budget should end a query before the clock does, or coverage would vary.
    const double per_case = settings.seconds_per_case() * (name == "sdbm" ? 4 : 1);
    const ScreenLimits limits{share * corpus_seconds(workloads, settings), per_case};
    for (std::string& failure : screen(screenings, settings.backends, limits)) {
      failures.push_back(std::move(failure));
    }
  };
  check("sdbm", StrideEncoding::existential, 0.12);
  check("isl", StrideEncoding::existential, 0.18);
  if (!failures.empty()) return failures;
  check("isl", StrideEncoding::substituted, 0.1);
  check("hybrid", StrideEncoding::existential, 0.1);
  for (const std::string& other : settings.others) {
    check(other, StrideEncoding::existential, 0.1 * extra_share(other));
    check(other, StrideEncoding::substituted, 0.1 * extra_share(other));
  }
  return failures;
}

void time_workloads(std::vector<Workload>& workloads, const BenchSettings& settings,
                    double seconds_spent) {
  std::vector<Trial*> trials;
  trials.reserve(workloads.size());
  for (Workload& workload : workloads) trials.push_back(&workload.trial);
  double shares = 1;
  for (const std::string& other : settings.others) shares += extra_share(other);
  const double whole = shares * corpus_seconds(workloads, settings);
  const double seconds = std::max(whole - seconds_spent, whole / 5);

  const Schedule schedule = make_schedule(settings, seconds, 2 * workloads.size());
  const double per_round = schedule.seconds_per_round() / shares;
  plan(trials, kMainGroup, per_round);
  for (const std::string& other : settings.others) {
    plan(trials, other, extra_share(other) * per_round, "isl");
  }
  if (!settings.quick) std::ranges::for_each(workloads, enter_timer_control);
  run_rounds(trials, schedule);
}

}  // namespace sdbm::harness
