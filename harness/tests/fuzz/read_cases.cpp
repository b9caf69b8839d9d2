// Reads the bytes as a file with the name SDBM_FUZZED_FILE. The reader may refuse them with
// FILE:LINE. What it accepts must survive being written and read again, and JSON must hold the
// numbers that a plain parser sees.

#include <cstdlib>
#include <fstream>
#include <iostream>
#include <nlohmann/json.hpp>

#include "corpus/case_reader.h"
#include "operations/case_writer.h"
#include "support/process.h"

#ifndef SDBM_FUZZED_FILE
#define SDBM_FUZZED_FILE "cases.jsonl"
#endif

namespace sdbm::harness {
namespace {

void require(bool holds, const char* what, const std::string& detail) {
  if (holds) return;
  std::cerr << what << ": " << detail << '\n';
  std::abort();
}

void compare_rows(const nlohmann::json& rows, const ConstraintMatrix& matrix, std::size_t first,
                  std::size_t count) {
  require(rows.size() == count, "rows lost", rows.dump());
  for (std::size_t r = 0; r < count; ++r) {
    require(rows[r].size() == matrix.columns(), "a ragged row was accepted", rows[r].dump());
    for (std::size_t c = 0; c < matrix.columns(); ++c) {
      const nlohmann::json& entry = rows[r][c];
      if (!entry.is_number_integer()) continue;
      require(entry.dump() == matrix.at(first + r, c).to_string(), "misread", rows[r].dump());
    }
  }
}

void compare_with_plain_parser(std::string_view text, const Case& item) {
  const auto plain = nlohmann::json::parse(text, nullptr, /*allow_exceptions=*/false);
  if (!plain.is_object() || !plain.contains("args") || !plain["args"].is_array()) return;
  require(plain["args"].size() == item.args.size() + item.relations.size(), "arguments lost",
          case_line(item));
  for (std::size_t k = 0; k < item.args.size(); ++k) {
    const nlohmann::json& set = plain["args"][k];
    if (!set.is_object() || set.contains("union")) continue;
    const ConstraintMatrix& matrix = item.args[k].parts()[0];
    const std::size_t equalities = matrix.equalities();
    if (set.contains("eq")) compare_rows(set["eq"], matrix, 0, equalities);
    if (set.contains("ineq")) {
      compare_rows(set["ineq"], matrix, equalities, matrix.rows() - equalities);
    }
  }
}

void require_round_trip(const Case& item) {
  const std::string line = case_line(item);
  require(case_line(parse_case(line)) == line, "changed by writing and reading", line);
}

void read_as_file(std::string_view text) {
  static const ScratchFolder kFolder;
  const std::string file = kFolder.path() / SDBM_FUZZED_FILE;
  std::ofstream(file, std::ios::binary) << text;
  std::vector<Case> cases;
  const auto keep = [&](Case&& item) {
    cases.push_back(std::move(item));
    return true;
  };
  const auto refused = [](const InputError& error) {
    require(error.located(), "an error without FILE:LINE", error.what());
  };
  for_each_case({file}, keep, refused);
  for (const Case& item : cases) require_round_trip(item);
  if (cases.size() == 1 && file.ends_with(".jsonl")) compare_with_plain_parser(text, cases[0]);
}

}  // namespace
}  // namespace sdbm::harness

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  sdbm::harness::read_as_file({reinterpret_cast<const char*>(data), size});
  return 0;
}

// isl's parser loses a token on some syntax errors. The other fuzzer still sees leaked isl objects.
extern "C" const char* __lsan_default_suppressions() {  // NOLINT(readability-identifier-naming)
  return "leak:isl_malloc_or_die";
}
