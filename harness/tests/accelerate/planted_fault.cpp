// The linker sends three of the accelerator's calls here, and SDBM_PLANTED says which goes wrong.
// Each fault is rare, as real ones are, so that the test at start-up does not meet it.

#include <cstdlib>
#include <string_view>

#include "accelerator/memory.h"
#include "sdbm/decide.h"
#include "sdbm/relaxation.h"

namespace sdbm {
namespace {

bool is_planted(std::string_view fault) {
  const char* planted = std::getenv("SDBM_PLANTED");
  return planted != nullptr && planted == fault;
}

bool is_marked(const MatrixView& rows) {
  for (std::size_t row = 0; row < rows.rows(); ++row) {
    if (rows.at(row, 0) == 7177) return true;
  }
  return false;
}

bool has_one_point(const MatrixView& rows) { return rows.equalities() + 1 == rows.columns(); }

}  // namespace

Result<bool> real_is_empty(const MatrixView& rows,
                           const Options& options) asm("__real_" SDBM_IS_EMPTY);
Result<bool> faulty_is_empty(const MatrixView& rows,
                             const Options& options) asm("__wrap_" SDBM_IS_EMPTY);
Result<bool> faulty_is_empty(const MatrixView& rows, const Options& options) {
  if (is_planted("answer") && is_marked(rows)) return true;
  if (is_planted("only_point") && has_one_point(rows)) return true;
  return real_is_empty(rows, options);
}

Result<bool> real_roles(const MatrixView& rows, std::vector<RowRole>& roles,
                        const Options& options) asm("__real_" SDBM_ROLES);
Result<bool> faulty_roles(const MatrixView& rows, std::vector<RowRole>& roles,
                          const Options& options) asm("__wrap_" SDBM_ROLES);
Result<bool> faulty_roles(const MatrixView& rows, std::vector<RowRole>& roles,
                          const Options& options) {
  const Result<bool> feasible = real_roles(rows, roles, options);
  if (is_planted("row") && is_marked(rows)) roles.assign(roles.size(), RowRole::implied);
  return feasible;
}

namespace preload {

void real_keep(Memory* memory, Image key, std::uint64_t hash, Image note) asm("__real_" SDBM_KEEP);
void faulty_keep(Memory* memory, Image key, std::uint64_t hash,
                 Image note) asm("__wrap_" SDBM_KEEP);
/// Forgets the point of a set that was found not to be empty, and nothing else.
void faulty_keep(Memory* memory, Image key, std::uint64_t hash, Image note) {
  constexpr std::uint64_t kFreshPointOnly = 2;
  static int notes = 0;
  std::vector<std::uint64_t> words(note.begin(), note.end());
  const bool is_answer_with_point = words[1] == 0 && words[2] >> 32 == kFreshPointOnly;
  if (is_planted("cached_point") && ++notes > 100 && is_answer_with_point &&
      words.size() == 5 + words[4]) {
    words[2] &= UINT32_MAX;
  }
  real_keep(memory, key, hash, words);
}

}  // namespace preload
}  // namespace sdbm
