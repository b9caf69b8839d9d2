#include <malloc.h>

#include <algorithm>
#include <cstring>

#include "bench/race.h"
#include "bench/sweep.h"
#include "support/input_error.h"
#include "support/isolate.h"
#include "support/progress.h"

namespace sdbm::harness {
namespace {

/// A pass is cut into slices, so that all contenders meet the machine in the same moods.
constexpr std::size_t kLeastSliceCases = 125;
constexpr std::size_t kMostSlices = 16;
constexpr int kMostDeaths = 3;

/// One slice of one pass of one contender.
struct Step {
  const Race* race;
  Contender* contender;
  std::size_t round;
  std::size_t pass;
  std::size_t slice;
  std::size_t slices;
};

/// Within a round and a race, the steps are in an order that the seed gives.
std::vector<Step> all_steps(const std::vector<Race*>& races, std::size_t rounds,
                            std::uint64_t seed) {
  std::vector<Step> steps;
  Random random(seed, 1);
  for (std::size_t round = 0; round < rounds; ++round) {
    for (Race* race : races) {
      std::vector<Step> shuffled;
      for (Contender& contender : race->contenders) {
        const auto timed = static_cast<std::size_t>(
            std::ranges::count(contender.qualified, Outcome::ok, &Qualified::outcome));
        const std::size_t slices =
            std::clamp<std::size_t>(timed / kLeastSliceCases / contender.passes, 1, kMostSlices);
        for (std::size_t k = 0; timed > 0 && k < slices * contender.passes; ++k) {
          shuffled.push_back(
              {race, &contender, round, round * contender.passes + k / slices, k % slices, slices});
        }
      }
      random.shuffle(shuffled);
      steps.insert(steps.end(), shuffled.begin(), shuffled.end());
    }
  }
  return steps;
}

/// Each pass has an order of its own.
std::vector<std::size_t> positions_of(const Step& step, std::uint64_t seed) {
  std::vector<std::size_t> order =
      Random(seed, 2 + step.pass).permutation(step.contender->qualified.size());
  std::erase_if(order, [&](std::size_t position) { return !step.contender->answered(position); });
  return {order.begin() + order.size() * step.slice / step.slices,
          order.begin() + order.size() * (step.slice + 1) / step.slices};
}

/// In the child.
std::string run_step(const Step& step, const BenchSettings& settings, std::uint64_t number) {
  // Handing freed memory back to the kernel would charge isl for page faults after each chunk.
  mallopt(M_TRIM_THRESHOLD, 1 << 30);
  mallopt(M_MMAP_THRESHOLD, 32 << 20);
  std::vector<const Case*> cases;
  for (const std::size_t position : positions_of(step, settings.seed))
    cases.push_back(&step.race->cases[position]);
  Random random(settings.seed, ~number);
  const std::vector<float> laps =
      sweep(*step.contender->backend, cases, step.contender->whole_chunks, random);
  return {reinterpret_cast<const char*>(laps.data()), laps.size() * sizeof(float)};
}

/// Each case has ended in time once, so only a hang takes this long.
double seconds_for_a_step(const std::vector<Race*>& races, const BenchSettings& settings) {
  double most_ns = 0;
  for (const Race* race : races) {
    for (const Contender& contender : race->contenders) {
      double ns = 0;
      for (const Qualified& each : contender.qualified) ns += each.cost_ns;
      most_ns = std::max(most_ns, ns);
    }
  }
  return 10 + 2 * settings.timeout + 4e-9 * most_ns;
}

void store_laps(const Step& step, const std::string& bytes, std::uint64_t seed) {
  Contender& contender = *step.contender;
  contender.laps.resize((step.round + 1) * contender.passes);
  std::vector<float>& laps = contender.laps[step.pass];
  laps.resize(contender.qualified.size());
  const char* next = bytes.data();
  for (const std::size_t position : positions_of(step, seed)) {
    std::memcpy(&laps[position], std::exchange(next, next + sizeof(float)), sizeof(float));
  }
}

std::string cases_of(const Race& race) {
  const Case& first = race.cases.front();
  return std::string("the ") + op_name(first.op) + " cases that include " + first.id;
}

}  // namespace

std::vector<std::string> run_rounds(const std::vector<Race*>& races, std::size_t rounds,
                                    const BenchSettings& settings, Deadline& deadline) {
  std::vector<Step> steps = all_steps(races, rounds, settings.seed);
  Progress progress("Timing", steps.size());
  std::vector<std::string> notes;
  std::size_t done = 0;
  for (int deaths = 0; done < steps.size() && !deadline.stops_work();) {
    std::optional<std::string> death;
    const auto task = [&, first = done](std::uint64_t k) {
      return run_step(steps[first + k], settings, first + k);
    };
    const auto receive = [&](std::uint64_t /*k*/, const Isolated& result) {
      if (result.end != Isolated::End::finished) {
        death = result.text;
        return false;
      }
      store_laps(steps[done++], result.text, settings.seed);
      progress.advance();
      return done < steps.size() && !deadline.stops_work();
    };
    run_isolated(steps.size() - done, task, receive,
                 {.seconds = seconds_for_a_step(races, settings)});
    if (!death || interrupted()) continue;
    Contender* const dead = steps[done].contender;
    const std::string where = dead->name + " on " + cases_of(*steps[done].race);
    // A solver's time can depend on the cases before, so a peer may hang on one that it answered.
    if (is_peer(dead->name, settings)) {
      notes.push_back("There is no time for " + where + ", where it stopped answering: " + *death +
                      ".");
      dead->laps.clear();
      steps.erase(std::remove_if(steps.begin() + done, steps.end(),
                                 [dead](const Step& step) { return step.contender == dead; }),
                  steps.end());
    } else if (++deaths == kMostDeaths) {
      throw InputError("the process that does the timing keeps dying, last in " + where + ": " +
                       *death);
    }
  }
  const std::size_t whole = done < steps.size() ? steps[done].round : rounds;
  for (Race* race : races) {
    for (Contender& each : race->contenders)
      each.laps.resize(std::min(each.laps.size(), whole * each.passes));
  }
  return notes;
}

}  // namespace sdbm::harness
