// Usage: sdbm-sequences FIRST COUNT
//
// Runs the random sequences of isl calls that have these seeds, and prints every result, one step a
// line. A sequence that reaches its limit on isl's operations ends with the line `limit`.

#include <isl/options.h>
#include <isl/val.h>

#include <cstdio>
#include <cstdlib>

#include "sequence.h"

namespace sdbm::sequences {
namespace {

/// For each step. It bounds the time that a sequence takes, in the same way on every machine.
constexpr unsigned long kMostOperations = 30'000;

/// Options that change which point isl finds.
void choose_options(isl_ctx* context, Draw& draw) {
  if (draw.one_in(8)) isl_options_set_gbr_only_first(context, 1);
  if (!draw.one_in(8)) return;
  std::string program = "sequences";
  std::string option = draw.one_in(2) ? "--gbr=once" : "--gbr=never";
  std::array words = {program.data(), option.data()};
  isl_ctx_parse_options(context, words.size(), words.data(), 0);
}

/// False if it reached the limit.
bool run_step(Sequence& sequence, const Step& step, unsigned long most_operations) {
  isl_ctx_reset_operations(sequence.context);
  isl_ctx_set_max_operations(sequence.context, most_operations);
  sequence.output = step.name;
  step.run(sequence);
  const isl_error error = isl_ctx_last_error(sequence.context);
  isl_ctx_reset_error(sequence.context);
  // A later error may have taken the place of the limit's, so ask whether one more is allowed.
  isl_val_free(isl_val_zero(sequence.context));
  if (isl_ctx_last_error(sequence.context) == isl_error_quota) {
    std::puts("limit");
    return false;
  }
  if (error != isl_error_none) sequence.output += " error " + std::to_string(error);
  std::puts(sequence.output.c_str());
  return true;
}

void run_steps(isl_ctx* context, std::uint64_t seed) {
  Draw draw(seed);
  choose_options(context, draw);
  // A low limit shows whether it is ever reached sooner.
  const unsigned long most_operations = draw.one_in(10) ? draw.between(50, 2000) : kMostOperations;
  Sequence sequence(context, draw);
  for (int count = draw.between(2, 8); count > 0; --count) {
    if (!run_step(sequence, steps()[draw.below(static_cast<int>(steps().size()))], most_operations))
      return;
  }
  run_step(sequence, {"pool", [](Sequence& own) { own.print_pool(); }}, most_operations);
}

void run_sequence(std::uint64_t seed) {
  std::printf("sequence %llu\n", static_cast<unsigned long long>(seed));
  std::fflush(stdout);
  // The second time, the accelerator remembers every call.
  for (int repeat = 0; repeat < 2; ++repeat) {
    isl_ctx* context = isl_ctx_alloc();
    isl_options_set_on_error(context, ISL_ON_ERROR_CONTINUE);
    if (repeat > 0) std::puts("again");
    run_steps(context, seed);
    isl_ctx_free(context);
  }
}

}  // namespace
}  // namespace sdbm::sequences

int main(int argc, char** argv) {
  if (argc != 3) {
    std::fputs("Usage: sdbm-sequences FIRST COUNT\n", stderr);
    return 2;
  }
  const std::uint64_t first = std::strtoull(argv[1], nullptr, 10);
  const std::uint64_t count = std::strtoull(argv[2], nullptr, 10);
  for (std::uint64_t seed = first; seed < first + count; ++seed)
    sdbm::sequences::run_sequence(seed);
  return 0;
}
