#include <filesystem>
#include <iostream>
#include <set>

#include "cli/commands.h"
#include "corpus/paths.h"
#include "support/input_error.h"
#include "support/layout.h"

namespace sdbm::harness {
namespace {

int list_bundled_corpora() {
  const auto top = find_data("corpora");
  if (!top) throw InputError("share/sdbm/corpora is missing from this installation");
  std::set<std::filesystem::path> folders;
  for (const std::string& file : files_under(top->string())) {
    folders.insert(std::filesystem::path(file).parent_path());
  }
  for (const auto& folder : folders) {
    std::cout << '@' << folder.lexically_relative(*top).string() << '\t' << folder.string() << '\n';
  }
  return kExitFine;
}

}  // namespace

Action define_corpora(Command& command) {
  command.details("Prints each name and its folder. Any command takes such a name as a PATH.");
  command.example("sdbm corpora");
  command.example("sdbm check @known @ppcg-polybench/queries");
  return list_bundled_corpora;
}

}  // namespace sdbm::harness
