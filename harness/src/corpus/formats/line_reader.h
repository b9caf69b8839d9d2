#pragma once

#include <memory>
#include <optional>
#include <string>

#include "corpus/text_source.h"
#include "support/input_error.h"

namespace sdbm::harness {

/// The lines of a file, however it was saved or pasted. Each function throws InputError with the
/// file and line, after which the file has ended.
class LineReader {
 public:
  explicit LineReader(std::string file) : file_(std::move(file)) {}

  /// Without its end. None after the last.
  std::optional<std::string> next();
  /// The next that has anything before a `#`, without that comment and the blanks around it.
  std::optional<std::string> next_filled();
  /// All that are left, each ended by a line feed.
  std::string rest();

  const std::string& file() const { return file_; }
  /// Of the last line, from 1.
  std::size_t line() const { return line_; }
  [[noreturn]] void give_up(const std::string& cause);

 private:
  bool read_more();

  std::string file_;
  std::unique_ptr<ByteSource> source_;
  std::string buffer_;
  std::size_t position_ = 0;
  std::size_t line_ = 0;
  bool has_ended_ = false;
};

}  // namespace sdbm::harness
