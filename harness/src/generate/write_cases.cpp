#include "generate/write_cases.h"

#include <unistd.h>

#include <cstdlib>

#include "generate/generator.h"
#include "generate/option_text.h"
#include "operations/case_writer.h"
#include "operations/operation.h"
#include "support/exit_status.h"
#include "support/input_error.h"
#include "support/interrupt.h"
#include "support/output_file.h"
#include "support/progress.h"
#include "support/text.h"

namespace sdbm::harness {
namespace {

double parse_density(const std::string& text) {
  char* end = nullptr;
  const double density = std::strtod(text.c_str(), &end);
  if (*end != '\0') throw InputError("--density takes a number, not " + excerpt(text));
  return density;
}

GeneratorOptions to_generator_options(const GenSettings& given) {
  if (given.bounded && given.unbounded) throw InputError("give --bounded or --unbounded, not both");
  GeneratorOptions options = {.respell = given.respell};
  for (const std::string& name : given.ops) options.ops.push_back(parse_op(name));
  if (!given.variables.empty()) {
    // Out of range either way, which the generator reports with its own limit.
    const Integer count = parse_size_option("--variables", given.variables);
    options.variables = count > 0 && count.fits_int64() ? count.to_int64() : 0;
  }
  if (!given.density.empty()) options.density = parse_density(given.density);
  for (const std::string& stride : given.strides) {
    options.strides.push_back(parse_size_option("--strides", stride));
  }
  if (!given.magnitude.empty()) {
    options.magnitude = parse_size_option("--magnitude", given.magnitude);
  }
  if (!given.lcm.empty()) options.lcm = parse_size_option("--lcm", given.lcm);
  if (given.bounded || given.unbounded) options.bounded = given.bounded;
  options.corpus = read_sets_to_cut(given.corpus);
  return options;
}

}  // namespace

int write_generated_cases(const GenSettings& given) {
  const Generator generator(given.name, to_generator_options(given), given.seed);
  OutputFile out(given.out);
  Progress progress("gen", given.count);
  catch_interrupts();
  for (std::uint64_t made = 0; made < given.count; ++made) {
    if (interrupted()) return kExitInterrupted;
    out.write(case_line(generator.make(given.first + made)) + '\n');
    if (given.out != "-" || isatty(STDOUT_FILENO) == 0) progress.advance();
  }
  out.commit();
  return kExitFine;
}

}  // namespace sdbm::harness
