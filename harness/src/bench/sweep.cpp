#include "bench/sweep.h"

#include <alloca.h>

#include <array>

#include "results/statistics.h"
#include "support/stopwatch.h"

namespace sdbm::harness {
namespace {

constexpr std::size_t kEmptyLapsPerChunk = 8;
constexpr double kMostWarmUpSeconds = 1e-3;

/// The same sets with their equalities, and their inequalities, in the opposite order.
Case with_rows_reversed(Case item) {
  for (Argument& set : item.args) {
    Set reversed = Set::nothing(set.dims());
    for (const ConstraintMatrix& part : set.parts()) {
      ConstraintMatrix rows(part.dims(), part.locals());
      for (std::size_t row = part.rows(); row-- > 0;) {
        rows.add(part.row(row), row < part.equalities());
      }
      reversed.add_part(std::move(rows));
    }
    set = std::move(reversed);
  }
  return item;
}

template <std::size_t... Bit>
void branch_on_each_bit(std::uint64_t bits, std::index_sequence<Bit...> /*unused*/) {
  const auto branch = [](bool taken) {
    if (taken) keep_alive(0);
  };
  (branch((bits >> Bit & 1) != 0), ...);
}

/// Fills the branch predictor's tables with noise, or it would learn a small corpus by heart.
void scramble_branch_predictor(Random& random) {
  for (int i = 0; i < 1024; ++i) branch_on_each_bit(random.next(), std::make_index_sequence<64>());
}

/// The mean of the laps that nothing interrupted. A median would inherit the clock's coarse steps.
float typical_lap(const std::vector<float>& laps) {
  const double most = 2 * median({laps.begin(), laps.end()}) + 20;
  double sum = 0;
  double count = 0;
  for (const float lap : laps) {
    if (lap > most) continue;
    sum += lap;
    ++count;
  }
  return static_cast<float>(sum / count);
}

/// Times `steps` runs of `stride` cases each; a stride of 0 times the clock and the call alone.
[[gnu::noinline]] void time_laps(Batch& batch, std::size_t steps, std::size_t stride, float* laps) {
  Stopwatch watch;
  watch.lap();
  for (std::size_t step = 0; step < steps; ++step) {
    keep_alive(batch.run(step * stride, (step + 1) * stride));
    laps[step] = watch.lap();
  }
}

/// The first cases bring the code that they need back into the caches. The noise then makes the
/// branch predictor forget them, and their mirror images teach it only what such cases have in
/// common. A backend that is slow on them has no need of that.
void warm_up(Backend& backend, std::span<const Case* const> cases, Random& random) {
  const auto rehearse = [&backend](const Case& item) {
    float ignored = 0;
    time_laps(*backend.prepare(std::array{&item}), 1, 1, &ignored);
  };
  const double end = wall_seconds() + kMostWarmUpSeconds;
  std::size_t done = 0;
  while (done < std::min(kChunk, cases.size()) && wall_seconds() < end) rehearse(*cases[done++]);
  if (backend.is_a_program()) return;
  if (wall_seconds() > end) --done;
  scramble_branch_predictor(random);
  for (const Case* item : cases.first(std::min(done, cases.size())))
    rehearse(with_rows_reversed(*item));
}

}  // namespace

std::vector<float> sweep(Backend& backend, std::span<const Case* const> cases, bool whole_chunks,
                         Random& random) {
  // Where in its page the stack lies changes times by a few percent, and is fixed for a process.
  keep_alive(alloca(16 * random.size(1, 256)));
  warm_up(backend, cases, random);
  std::vector<float> times(cases.size());
  std::vector<float> empty_laps;
  for (std::size_t first = 0; first < cases.size(); first += kChunk) {
    const std::size_t size = std::min(kChunk, cases.size() - first);
    const std::unique_ptr<Batch> batch = backend.prepare(cases.subspan(first, size));
    std::array<float, kChunk> laps{};
    time_laps(*batch, kEmptyLapsPerChunk, 0, laps.data());
    empty_laps.insert(empty_laps.end(), laps.begin() + 1, laps.begin() + kEmptyLapsPerChunk);
    time_laps(*batch, whole_chunks ? 1 : size, whole_chunks ? size : 1, laps.data());
    if (whole_chunks) laps.fill(laps[0] / static_cast<float>(size));
    for (std::size_t k = 0; k < size; ++k) times[first + k] = batch->own_ns(k).value_or(laps[k]);
  }
  if (backend.is_a_program()) return times;
  const float clock = typical_lap(empty_laps) / (whole_chunks ? kChunk : 1);
  for (float& time : times) time -= clock;
  return times;
}

double clock_cost_ns() {
  std::vector<float> laps(4096);
  Stopwatch watch;
  for (float& lap : laps) lap = watch.lap();
  return typical_lap(laps);
}

}  // namespace sdbm::harness
