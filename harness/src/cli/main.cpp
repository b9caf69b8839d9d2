#include "cli/commands.h"

namespace sdbm::harness {
namespace {

constexpr CommandEntry kCommands[] = {
    {"eval", "Write one answer line per case", define_eval},
    {"gen", "Write seeded random cases", define_gen},
    {"report", "Draw figures, tables and one HTML page from results files", define_report},
    {"corpora", "List the bundled corpora", define_corpora},
};

}  // namespace
}  // namespace sdbm::harness

int main(int argc, char** argv) {
  return sdbm::harness::run_program(sdbm::harness::kCommands, argc, argv);
}
