#include "cli/commands.h"
#include "query/commands.h"

namespace sdbm::harness {
namespace {

struct EvalArguments {
  std::vector<std::string> paths;
  AnswerSettings settings;
  bool keep_going = false;
};

}  // namespace

Action define_eval(Command& command) {
  auto& arguments = command.state<EvalArguments>();
  command.paths(arguments.paths).required();
  command.flag("--explain", arguments.settings.explain,
               "Add a proof to each answer that a set is empty");
  command.flag("--keep-going", arguments.keep_going, "Report every bad case, and answer the rest");
  command.backend_choice(arguments.settings.backend, arguments.settings.options);
  command.example("sdbm eval @known");
  command.example("sdbm gen hsdbm | sdbm eval --backend isl -");
  return
      [&arguments] { return run_eval(arguments.paths, arguments.settings, arguments.keep_going); };
}

}  // namespace sdbm::harness
