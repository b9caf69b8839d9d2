#pragma once

#include <memory>
#include <string>

namespace sdbm::harness {

/// A stream of bytes, in pieces. Failures are InputErrors without a place.
class ByteSource {
 public:
  virtual ~ByteSource() = default;
  /// Appends at least one byte, or returns false at the end.
  virtual bool read(std::string& out) = 0;
};

/// A file, or standard input for `-`, as UTF-8. gzip, UTF-16 and UTF-32 are known by their first
/// bytes. A byte-order mark is passed on.
std::unique_ptr<ByteSource> open_text(const std::string& file);

}  // namespace sdbm::harness
