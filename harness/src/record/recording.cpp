#include "record/recording.h"

#include <algorithm>
#include <charconv>
#include <fstream>
#include <tuple>
#include <unordered_map>

#include "operations/case_writer.h"
#include "protocol/spool_format.h"
#include "support/output_file.h"

namespace sdbm::harness {
namespace {

using QueriesByDigest = std::unordered_map<std::uint64_t, RecordedQuery>;

/// False if the line is not whole.
bool add_spooled_query(std::string_view line, QueriesByDigest& queries) {
  std::uint64_t digest = 0;
  const char* end = std::from_chars(line.data(), line.data() + line.size(), digest).ptr;
  line.remove_prefix(static_cast<std::size_t>(end - line.data()));
  if (!line.empty()) {
    line.remove_prefix(1);
    if (spool::digest(line) != digest) return false;
    queries[digest].fields = line;
  }
  ++queries[digest].count;
  return true;
}

/// By operation, then small before large.
auto place_in_recording(const RecordedQuery& query) {
  const std::string_view fields = query.fields;
  return std::tuple(fields.substr(0, fields.find(',')), fields.size(), fields);
}

}  // namespace

Recording read_spool(const std::filesystem::path& folder) {
  Recording recording;
  QueriesByDigest queries;
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    std::ifstream file(entry.path());
    for (std::string line; std::getline(file, line);) {
      if (line == spool::kRational) {
        ++recording.rational_calls;
      } else if (!line.empty() && !add_spooled_query(line, queries)) {
        ++recording.lost_calls;
      }
    }
  }
  for (auto& [digest, query] : queries) {
    (query.fields.empty() ? recording.lost_calls : recording.calls) += query.count;
    if (!query.fields.empty()) recording.queries.push_back(std::move(query));
  }
  std::sort(recording.queries.begin(), recording.queries.end(), [](const auto& a, const auto& b) {
    return place_in_recording(a) < place_in_recording(b);
  });
  return recording;
}

void write_recording(const Recording& recording, const std::string& name, const std::string& path) {
  OutputFile file(path);
  std::size_t number = 0;
  for (const RecordedQuery& query : recording.queries) {
    file.write(R"({"id":)" + json_string(name + '/' + std::to_string(number++)) + ',' +
               query.fields + R"(,"count":)" + std::to_string(query.count) + "}\n");
  }
  file.commit();
}

}  // namespace sdbm::harness
