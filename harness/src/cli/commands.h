#pragma once

#include "cli/command.h"

namespace sdbm::harness {

Action define_accelerate(Command& command);
Action define_mlir_opt(Command& command);
/// The options of `sdbm mlir-opt` may stand among mlir-opt's. Gives them, `--`, and the others.
std::vector<std::string> sort_mlir_opt_arguments(std::span<char* const> words);
Action define_query(Command& command);
Action define_convert(Command& command);
Action define_eval(Command& command);
Action define_gen(Command& command);
Action define_check(Command& command);
Action define_merge(Command& command);
Action define_report(Command& command);
Action define_corpora(Command& command);
Action define_survey(Command& command);
Action define_record(Command& command);
Action define_record_mlir(Command& command);
Action define_bench(Command& command);
Action define_compare(Command& command);

}  // namespace sdbm::harness
