#include "recorder/spool.h"

#include <algorithm>
#include <atomic>
#include <string>

#include "protocol/matrix_json.h"
#include "protocol/spool_format.h"
#include "session/shared_folder.h"

namespace sdbm::preload {
namespace {

constinit SharedFolder spool_folder;
// Digests whose text is in the spool. Forgetting one only costs a longer line.
std::array<std::atomic<std::uint64_t>, std::size_t{1} << 16> spooled;

/// Runs at load time, before the program can clear its environment.
[[gnu::constructor]] void find_spool_folder() {
  if (!spool_folder.exists()) spool_folder.find(harness::spool::kFolderVariable);
}

bool append_line(const std::string& line) {
  return spool_folder.append_line(std::to_string(gettid()), line);
}

std::string json_set(const Snapshot& set) {
  return set.parts.size() == 1 ? harness::json_matrix(set.parts[0])
                               : harness::json_union(set.dims, set.parts);
}

void spool_call(const std::string& text) {
  const std::uint64_t digest = harness::spool::digest(text);
  std::atomic<std::uint64_t>& slot = spooled[digest % spooled.size()];
  if (slot.load() == digest) {
    append_line(std::to_string(digest));
  } else if (append_line(std::to_string(digest) + ' ' + text)) {
    slot.store(digest);
  }
}

}  // namespace

bool is_recording() {
  // Another library's constructor may call isl before ours has run.
  find_spool_folder();
  return spool_folder.exists();
}

void spool_query(std::string_view op, std::span<const Snapshot> arguments,
                 const std::string& fields) {
  if (std::any_of(arguments.begin(), arguments.end(), [](auto& set) { return set.rational; })) {
    append_line(std::string(harness::spool::kRational));
    return;
  }
  const auto argument = [&](std::size_t k) { return json_set(arguments[k]); };
  spool_call(harness::case_fields(op, harness::json_list(arguments.size(), argument)) + fields);
}

void spool_notation(std::string_view op, std::span<const std::string> arguments) {
  spool_call(harness::notation_case(op, arguments));
}

}  // namespace sdbm::preload
