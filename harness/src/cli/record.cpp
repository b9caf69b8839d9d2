#include "record/record.h"

#include "cli/commands.h"

namespace sdbm::harness {

Action define_record(Command& command) {
  auto& out = command.state<std::string>();
  auto& words = command.state<std::vector<std::string>>();
  command.option("--out", out, "The cases to write (.jsonl or .jsonl.gz)")
      .required()
      .value_name("FILE");
  auto& ops = command.state<std::vector<std::string>>();
  command.option("--op", ops, "Keep only these operations").value_name("OP");
  command.trailing_command(words).required();
  command.details(
      "Records the questions and the operations on sets and relations of COMMAND and of every "
      "process that it "
      "starts, if they use a shared isl. Exits with the status of COMMAND.");
  command.example("sdbm record --out mine.jsonl.gz -- gcc -O2 -floop-nest-optimize -c kernel.c");
  command.example("sdbm record --out mine.jsonl.gz -- make -j8");
  return [&] {
    std::vector<Op> kept;
    kept.reserve(ops.size());
    for (const std::string& name : ops) kept.push_back(parse_op(name));
    return record_command(words, out, kept);
  };
}

}  // namespace sdbm::harness
