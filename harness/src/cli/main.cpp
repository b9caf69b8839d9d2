#include "cli/commands.h"

namespace sdbm::harness {
namespace {

constexpr CommandEntry kCommands[] = {
    {"accelerate", "Run an unchanged program with a faster isl", define_accelerate},
    {"query", "Answer one operation on sets in isl notation", define_query},
    {"eval", "Write one answer line per case", define_eval},
    {"bench", "Check, then time the core against isl", define_bench},
    {"compare", "Give a regression verdict on two results files", define_compare},
    {"gen", "Write seeded random cases", define_gen},
    {"report", "Draw figures, tables and HTML pages from results files", define_report},
    {"corpora", "List the bundled corpora", define_corpora},
    {"survey", "Count how much of a compiler's data is SDBM", define_survey},
    {"record", "Record the queries that a program puts to isl", define_record},
    {"record-mlir", "Record the emptiness checks that MLIR makes", define_record_mlir},
    {"check", "Cross-check a backend against isl and the expected answers", define_check},
    {"merge", "Put the shards of a check or a benchmark together", define_merge},
};

}  // namespace
}  // namespace sdbm::harness

int main(int argc, char** argv) {
  return sdbm::harness::run_program(sdbm::harness::kCommands, argc, argv);
}
