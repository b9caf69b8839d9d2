#include "support/output_file.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <zlib.h>

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <iostream>

#include "support/input_error.h"
#include "support/text.h"

namespace sdbm::harness {

OutputFile::OutputFile(std::string path) : path_(std::move(path)), descriptor_(open_descriptor()) {
  if (descriptor_.get() < 0) fail();
  const char* mode = path_.ends_with(".gz") ? "wb" : "wbT";
  stream_ = gzdopen(fcntl(descriptor_.get(), F_DUPFD_CLOEXEC, 0), mode);
  if (stream_ == nullptr) fail();
}

OutputFile::~OutputFile() {
  if (stream_ != nullptr) gzclose(stream_);
  if (!temporary_.empty()) unlink(temporary_.c_str());
}

int OutputFile::open_descriptor() {
  namespace fs = std::filesystem;
  if (path_ == "-" || path_ == "/dev/stdout") {
    std::cout.flush();
    return fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
  }
  struct stat earlier = {};
  const bool exists = stat(path_.c_str(), &earlier) == 0;
  // A device or a pipe must not be replaced, and opening a folder fails as it should.
  if (path_.empty() || (exists && !S_ISREG(earlier.st_mode))) {
    return open(path_.c_str(), O_WRONLY | O_CLOEXEC);
  }
  std::error_code ignored;
  const fs::path target = exists ? fs::canonical(path_) : fs::path(path_);
  fs::create_directories(target.parent_path(), ignored);
  target_ = target;
  for (int attempt = 0;; ++attempt) {
    const fs::path temporary = target.parent_path() / (".sdbm-" + std::to_string(getpid()) + "-" +
                                                       std::to_string(attempt) + ".tmp");
    const int number = open(temporary.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (number < 0 && errno == EEXIST) continue;
    if (number < 0) return number;
    temporary_ = temporary;
    if (exists) fchmod(number, earlier.st_mode & 0777);
    return number;
  }
}

void OutputFile::require_writable(const std::string& path) {
  // Opening a named pipe and closing it again would send its reader away.
  std::error_code missing;
  if (!std::filesystem::is_fifo(path, missing)) const OutputFile probe(path);
}

void OutputFile::write(std::string_view text) {
  if (!text.empty() && gzfwrite(text.data(), 1, text.size(), stream_) != text.size()) fail();
}

void OutputFile::commit() {
  if (gzclose(std::exchange(stream_, nullptr)) != Z_OK) fail();
  if (temporary_.empty()) return;
  if (fsync(descriptor_.get()) != 0 || rename(temporary_.c_str(), target_.c_str()) != 0) fail();
  temporary_.clear();
}

void OutputFile::fail() const {
  throw InputError("cannot write " + printable(path_) + ": " + std::strerror(errno));
}

void write_file(const std::string& path, std::string_view text) {
  OutputFile file(path);
  file.write(text);
  file.commit();
}

}  // namespace sdbm::harness
