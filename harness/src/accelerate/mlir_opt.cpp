#include "accelerate/mlir_opt.h"

#include <algorithm>

#include "support/input_error.h"
#include "support/layout.h"
#include "support/process.h"

namespace sdbm::harness {
namespace {

/// A response file may name one too.
bool may_load_a_plugin(const std::string& word) {
  return word.starts_with("-load") || word.starts_with("--load") || word.starts_with('@');
}

}  // namespace

void require_mlir_opt() {
  if (find_private_file(kPlainMlirOpt)) return;
  throw InputError(
      "this build has no MLIR. Install libmlir-19-dev, llvm-19-dev and mlir-19-tools, and build "
      "again with SDBM_WITH_MLIR on");
}

void become_mlir_opt(const std::vector<std::string>& arguments) {
  require_mlir_opt();
  std::vector<std::string> words = {kPlainMlirOpt};
  words.insert(words.end(), arguments.begin(), arguments.end());
  if (std::ranges::any_of(arguments, may_load_a_plugin)) become_process(words, {});
  become_process(words, {}, *find_private_file(kPlainMlirOpt));
}

}  // namespace sdbm::harness
