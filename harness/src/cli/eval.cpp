#include <unistd.h>

#include <algorithm>
#include <iostream>

#include "cli/commands.h"
#include "corpus/case_reader.h"
#include "corpus/writer.h"
#include "operations/explain.h"
#include "support/progress.h"

namespace sdbm::harness {
namespace {

struct EvalArguments {
  std::vector<std::string> paths;
  std::string backend = "sdbm";
  BackendOptions options;
  bool keep_going = false;
  bool explain = false;
};

int run_eval(const EvalArguments& arguments) {
  const std::unique_ptr<Backend> backend = make_backend(arguments.backend, arguments.options);
  // Another program may be waiting for each answer before it sends the next case.
  const bool interactive = std::ranges::count(arguments.paths, "-") > 0;
  const bool answers_on_terminal = isatty(STDOUT_FILENO) != 0;
  Progress progress("eval");
  int status = kExitFine;
  const auto report = [&](const InputError& error) {
    progress.clear();
    std::cerr << error.what() << '\n';
    status = kExitBadInput;
  };
  const auto answer = [&](Case&& item) {
    const Answer found = backend->answer(item);
    std::cout << (arguments.explain ? explained_line(item, found, arguments.options.core)
                                    : answer_line(item, found))
              << '\n';
    if (interactive) std::cout.flush();
    if (!answers_on_terminal) progress.advance();
    return std::cout.good();
  };
  for_each_case(arguments.paths, answer, arguments.keep_going ? report : InputErrorHandler());
  return status;
}

}  // namespace

Action define_eval(Command& command) {
  auto& arguments = command.state<EvalArguments>();
  command.paths(arguments.paths).required();
  command.flag("--explain", arguments.explain, "Add a proof to each answer that a set is empty");
  command.flag("--keep-going", arguments.keep_going, "Report every bad line, and answer the rest");
  command.backend_choice(arguments.backend, arguments.options);
  command.example("sdbm eval @known");
  command.example("sdbm gen hsdbm | sdbm eval --backend isl -");
  return [&arguments] { return run_eval(arguments); };
}

}  // namespace sdbm::harness
