#include <unistd.h>

#include <cstdlib>

#include "cli/commands.h"
#include "corpus/writer.h"
#include "generate/generator.h"
#include "generate/option_text.h"
#include "operations/operation.h"
#include "support/input_error.h"
#include "support/interrupt.h"
#include "support/output_file.h"
#include "support/progress.h"
#include "support/text.h"

namespace sdbm::harness {
namespace {

struct GenArguments {
  std::string name = "hsdbm";
  std::vector<std::string> corpus;
  std::string out = "-";
  std::uint64_t count = 100;
  std::uint64_t seed = 1;
  std::uint64_t first = 0;
  std::vector<std::string> ops;
  // Text, so that an option that was left out can be told from every value.
  std::string variables;
  std::string density;
  std::vector<std::string> strides;
  std::string magnitude;
  std::string lcm;
  bool bounded = false;
  bool unbounded = false;
  bool respell = false;
};

std::string describe_generators() {
  constexpr std::size_t kNameWidth = 14;
  std::string text = "Generators:";
  for (GeneratorInfo& info : generator_list()) {
    info.name.resize(kNameWidth, ' ');
    text += "\n  " + info.name + info.summary;
  }
  return text;
}

double parse_density(const std::string& text) {
  char* end = nullptr;
  const double density = std::strtod(text.c_str(), &end);
  if (*end != '\0') throw InputError("--density takes a number, not " + excerpt(text));
  return density;
}

GeneratorOptions to_generator_options(const GenArguments& given) {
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

int write_generated_cases(const GenArguments& given) {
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

}  // namespace

Action define_gen(Command& command) {
  auto& given = command.state<GenArguments>();
  command.option("GENERATOR", given.name, "The kind of case; see below");
  command.option("PATH", given.corpus, "The corpus to cut, for cuts and mixed");
  command.option("--count", given.count, "How many cases to write");
  command.option("--seed", given.seed, "The same seed gives the same bytes on every platform");
  command.option("--first", given.first, "The number of the first case");
  command.option("--op", given.ops, "Operations to draw from (default: is_empty; mixed: all)")
      .value_name("OP");
  command.option("--variables", given.variables, "Variables in a set").value_name("N");
  command.option("--density", given.density, "Differences per variable").value_name("X");
  command.option("--strides", given.strides, "Strides to draw from, such as 1,4,2^40")
      .value_name("N");
  command.option("--magnitude", given.magnitude, "About how far from zero the points lie")
      .value_name("N");
  command.option("--lcm", given.lcm, "D, the least common multiple of the strides").value_name("N");
  command.flag("--bounded", given.bounded, "Give every variable a lower and an upper bound");
  command.flag("--unbounded", given.unbounded, "Give no variable a bound");
  command.flag("--respell", given.respell, "Write rows in varied, equivalent ways");
  command.option("--out", given.out, "Where to write; .gz compresses").value_name("FILE");
  command.details(describe_generators());
  command.example("sdbm gen hsdbm --variables 16 --count 1000 --seed 7 --out random.jsonl");
  command.example("sdbm gen sdbm --op is_subset --strides 1,2,3,6 | sdbm check -");
  command.example("sdbm gen cuts @ppcg-polybench/queries --count 5000 --out cuts.jsonl.gz");
  return [&given] { return write_generated_cases(given); };
}

}  // namespace sdbm::harness
