#include "spool.h"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <climits>
#include <cstdio>
#include <cstdlib>
#include <string>

#include "record/spool_format.h"

namespace sdbm::preload {
namespace {

std::array<char, PATH_MAX> spool_folder;
// Digests whose text is in the spool. Forgetting one only costs a longer line.
std::array<std::atomic<std::uint64_t>, std::size_t{1} << 16> spooled;

/// Runs at load time, before the program can clear its environment.
[[gnu::constructor]] void find_spool_folder() {
  const char* folder = std::getenv(harness::spool::kFolderVariable);
  if (folder != nullptr) std::snprintf(spool_folder.data(), spool_folder.size(), "%s", folder);
}

bool append_line(const std::string& line) {
  const std::string path = std::string(spool_folder.data()) + "/" + std::to_string(gettid());
  const int file = open(path.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0600);
  if (file < 0) return false;
  // The first newline ends whatever a killed thread with the same number left unfinished.
  const std::string text = "\n" + line + "\n";
  const bool whole = write(file, text.data(), text.size()) == std::ssize(text);
  close(file);
  return whole;
}

template <class Items, class Print>
std::string joined(const Items& items, std::string_view separator, Print print) {
  std::string text;
  for (const auto& item : items) {
    if (&item != &*items.begin()) text += separator;
    text += print(item);
  }
  return text;
}

std::string json_rows(const std::vector<Row>& rows) {
  // Up to 15 digits are exact in a double, and so in every JSON reader.
  const auto entry = [](const std::string& digits) {
    return digits.size() > 15 ? '"' + digits + '"' : digits;
  };
  return '[' +
         joined(rows, ",", [&](const Row& row) { return '[' + joined(row, ",", entry) + ']'; }) +
         ']';
}

std::string json_matrix(const Snapshot& set) {
  Disjunct nothing = {.equalities = {Row(1 + set.dims, "0")}};
  nothing.equalities[0][0] = "1";
  const Disjunct& rows = set.disjuncts.empty() ? nothing : set.disjuncts.front();
  return R"({"dims":)" + std::to_string(set.dims) + R"(,"locals":)" + std::to_string(rows.locals) +
         R"(,"eq":)" + json_rows(rows.equalities) + R"(,"ineq":)" + json_rows(rows.inequalities) +
         '}';
}

std::string variable_list(std::size_t begin, std::size_t end) {
  std::string text;
  for (std::size_t k = begin; k < end; ++k) text += (k > begin ? ", x" : "x") + std::to_string(k);
  return text;
}

std::string notation_of(const Row& row) {
  std::string text = row.front();
  for (std::size_t k = 1; k < row.size(); ++k) {
    if (row[k] == "0") continue;
    text += row[k].front() == '-' ? " - " + row[k].substr(1) : " + " + row[k];
    text += 'x' + std::to_string(k - 1);
  }
  return text;
}

std::string notation_of(const Disjunct& disjunct, std::size_t dims) {
  std::string text = "true";
  for (const Row& row : disjunct.equalities) text += " and " + notation_of(row) + " = 0";
  for (const Row& row : disjunct.inequalities) text += " and " + notation_of(row) + " >= 0";
  if (disjunct.locals == 0) return '(' + text + ')';
  return "(exists (" + variable_list(dims, dims + disjunct.locals) + " : " + text + "))";
}

/// A case holds a union in isl notation only. isl's printer is of no use: it runs queries on the
/// program's objects, and the points that they cache can steer its later results.
std::string json_notation(const Snapshot& set) {
  const std::string body = joined(set.disjuncts, " or ", [&](const Disjunct& disjunct) {
    return notation_of(disjunct, set.dims);
  });
  return "\"{ [" + variable_list(0, set.dims) + "] : " + (body.empty() ? "false" : body) + " }\"";
}

}  // namespace

bool is_recording() { return spool_folder.front() != '\0'; }

void spool_query(std::string_view op, std::span<const Snapshot> arguments, bool answer) {
  if (std::any_of(arguments.begin(), arguments.end(), [](auto& set) { return set.rational; })) {
    append_line(std::string(harness::spool::kRational));
    return;
  }
  const bool has_union = std::any_of(arguments.begin(), arguments.end(),
                                     [](auto& set) { return set.disjuncts.size() > 1; });
  const std::string text = R"("op":")" + std::string(op) + R"(","args":[)" +
                           joined(arguments, ",", has_union ? json_notation : json_matrix) +
                           R"(],"expect":)" + (answer ? "true" : "false");
  const std::uint64_t digest = harness::spool::digest(text);
  std::atomic<std::uint64_t>& slot = spooled[digest % spooled.size()];
  if (slot.load() == digest) {
    append_line(std::to_string(digest));
  } else if (append_line(std::to_string(digest) + ' ' + text)) {
    slot.store(digest);
  }
}

}  // namespace sdbm::preload
