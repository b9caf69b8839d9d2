#include "generate/planted.h"

namespace sdbm::harness::generate {
namespace {

std::vector<Integer> distinct_primes(Random& random, std::size_t count) {
  std::vector<Integer> primes = {3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59};
  primes.resize(count + 4);
  random.shuffle(primes);
  primes.resize(count);
  return primes;
}

/// Strides pq, qr, rp and so on. No stride divides another, yet each shares a factor with two, so
/// that a system can be closed and GCD-tight and still empty.
Drawn interlocked_strides(Random& random, std::size_t dims, Goal goal) {
  const std::vector<Integer> primes = distinct_primes(random, dims);
  Plan plan = make_plan(random, {}, {.variables = dims, .magnitude = 128, .bounds = Bounds::none});
  plan.graph = Graph::complete;
  for (std::size_t k = 0; k < dims; ++k) plan.stride[k] = primes[k] * primes[(k + 1) % dims];
  return plant(random, plan, goal);
}

/// Simultaneous approximation, which is what makes the problem NP-hard: variables with prime
/// strides must all lie close together, somewhere in a range that has even odds of holding such a
/// place.
Drawn close_multiples(Random& random, std::size_t dims, Goal goal) {
  const std::vector<Integer> primes = distinct_primes(random, dims);
  const Integer window = random.between(1, 2);
  Integer period = 1;
  Integer within_window = 1;
  Integer off_its_start = 1;
  for (const Integer& prime : primes) {
    period *= prime;
    within_window *= window + 1;
    off_its_start *= window;
  }
  const Integer mean_gap = ceil_div(period, within_window - off_its_start);
  const Integer range = goal == Goal::inhabited ? 3 * mean_gap : floor_div(6 * mean_gap, 10);

  System system(dims);
  for (std::size_t k = 0; k < dims; ++k) {
    const Variable x(k);
    system.add(x % primes[k] == random.between(0, primes[k] - 1));
    system.add(x >= 0).add(x <= range + window);
    for (std::size_t other = 0; other < dims; ++other) {
      if (other != k) system.add(x - Variable(other) <= window);
    }
  }
  return {std::move(system)};
}

}  // namespace

Drawn draw_hard(Random& random, const GeneratorOptions& options, Goal goal) {
  const std::size_t dims = options.variables.value_or(4);
  if (dims == 1 || random.one_in(2)) return interlocked_strides(random, dims, goal);
  return close_multiples(random, dims, goal);
}

}  // namespace sdbm::harness::generate
