#include "accelerate/mlir_opt.h"
#include "cli/commands.h"

namespace sdbm::harness {
namespace {

constexpr CommandEntry kCommands[] = {
    {"accelerate", "Run an unchanged program with a faster isl", define_accelerate},
    {"mlir-opt", "Run mlir-opt with a faster Presburger library", define_mlir_opt},
    {"query", "Answer one operation on sets in isl notation", define_query},
    {"eval", "Write one answer line per case", define_eval},
    {"bench", "Check, then time the library against isl", define_bench},
    {"compare", "Give a regression verdict on two results files", define_compare},
    {"gen", "Write seeded random cases", define_gen},
    {"convert", "Write cases as JSON lines or as SMT-LIB", define_convert},
    {"report", "Draw figures, tables and HTML pages from results files", define_report},
    {"corpora", "List the bundled corpora", define_corpora},
    {"survey", "Count how much of a compiler's data is SDBM", define_survey},
    {"record", "Record the queries that a program puts to isl", define_record},
    {"record-mlir", "Record the emptiness checks that MLIR makes", define_record_mlir},
    {"check", "Cross-check a backend against isl and the expected answers", define_check},
    {"merge", "Put the shards of a check or a benchmark together", define_merge},
};

int run_mlir_opt(std::span<char*> given) {
  std::vector<std::string> words = sort_mlir_opt_arguments(given.subspan(2));
  // Declaring the commands would add a tenth to the time of a small test.
  if (words.front() == "--") {
    return run_action("mlir-opt", [&]() -> int {
      become_mlir_opt({words.begin() + 1, words.end()});
    });
  }
  std::vector<char*> sorted = {given[0], given[1]};
  for (std::string& word : words) sorted.push_back(word.data());
  return run_program(kCommands, static_cast<int>(sorted.size()), sorted.data());
}

}  // namespace
}  // namespace sdbm::harness

int main(int argc, char** argv) {
  if (argc > 1 && argv[1] == std::string_view("mlir-opt"))
    return sdbm::harness::run_mlir_opt({argv, argv + argc});
  return sdbm::harness::run_program(sdbm::harness::kCommands, argc, argv);
}
