#include "cli/commands.h"
#include "query/commands.h"

namespace sdbm::harness {

Action define_convert(Command& command) {
  auto& paths = command.state<std::vector<std::string>>();
  auto& out = command.state<std::string>();
  auto& as_smtlib = command.state<bool>();
  out = "-";
  command.paths(paths).required();
  command.option("--out", out, "Where to write; .smt2 means --smt2, and .gz compresses")
      .value_name("FILE");
  command.flag("--smt2", as_smtlib, "Write SMT-LIB 2 instead of JSON lines");
  command.details(
      "In SMT-LIB, unsat means that a set is empty, that an inclusion or equality holds, or that "
      "expect is the right set. Each check has the :status that expect implies.");
  command.example("sdbm convert --smt2 sdbm-failures | z3 -in");
  command.example("sdbm convert --out cases.jsonl problem.smt2 sets.polylib");
  return [&] { return run_convert(paths, out, as_smtlib); };
}

}  // namespace sdbm::harness
