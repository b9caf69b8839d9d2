#pragma once

#include <cstddef>
#include <memory>
#include <nlohmann/json_fwd.hpp>
#include <string>

namespace sdbm::harness {

class RecordSplitter;

/// Streams the JSON objects of one file, or of standard input for `-`, however it was saved:
/// gzip, UTF-8 or UTF-16, one per line, pretty-printed or in an array, with blank and `#` lines.
/// A number such as 2.0 arrives as an integer. A line in isl notation arrives as a JSON string.
class JsonReader {
 public:
  explicit JsonReader(const std::string& file);
  ~JsonReader();

  /// False at the end. Throws InputError with file and line; the next call goes on after the fault.
  bool next(nlohmann::json& record);
  /// The file's name for messages, and the line on which the last record starts.
  const std::string& file() const;
  std::size_t line() const;

 private:
  std::unique_ptr<RecordSplitter> splitter_;
};

/// The one object that a file such as a results file holds. Throws InputError.
nlohmann::json read_json_file(const std::string& file);

}  // namespace sdbm::harness
