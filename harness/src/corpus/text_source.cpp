#include "corpus/text_source.h"

#include <fcntl.h>
#include <iconv.h>
#include <zlib.h>

#include <array>
#include <cerrno>
#include <cstring>
#include <string_view>

#include "support/descriptor.h"
#include "support/input_error.h"
#include "support/interrupt.h"

namespace sdbm::harness {
namespace {

constexpr std::size_t kPieceBytes = 1 << 16;

class FileSource : public ByteSource {
 public:
  explicit FileSource(const std::string& file)
      : descriptor_(file == "-" ? dup(STDIN_FILENO) : open(file.c_str(), O_RDONLY | O_CLOEXEC)) {
    if (descriptor_.get() < 0) fail();
  }

  bool read(std::string& out) override {
    ssize_t size = 0;
    while ((size = ::read(descriptor_.get(), piece_.data(), piece_.size())) < 0) {
      if (errno != EINTR || interrupted()) fail();
    }
    out.append(piece_.data(), size);
    return size > 0;
  }

 private:
  [[noreturn]] static void fail() {
    throw InputError(std::string("cannot read it: ") + std::strerror(errno));
  }

  Descriptor descriptor_;
  std::array<char, kPieceBytes> piece_;
};

/// A source whose first bytes have been looked at.
class PeekedSource : public ByteSource {
 public:
  explicit PeekedSource(std::unique_ptr<ByteSource> source) : source_(std::move(source)) {
    while (start_.size() < 4 && source_->read(start_)) continue;
  }
  std::string_view start() const { return start_; }

  bool read(std::string& out) override {
    if (start_.empty()) return source_->read(out);
    out += std::exchange(start_, {});
    return true;
  }

 private:
  std::unique_ptr<ByteSource> source_;
  std::string start_;
};

// zlib's gzread would drop, without a word, plain text that was appended to a gzip file.
class GzipSource : public ByteSource {
 public:
  explicit GzipSource(std::unique_ptr<ByteSource> source) : source_(std::move(source)) {
    constexpr int kGzipOnly = 16;
    if (inflateInit2(&stream_, kGzipOnly + MAX_WBITS) != Z_OK) throw std::bad_alloc();
  }
  ~GzipSource() override { inflateEnd(&stream_); }

  bool read(std::string& out) override {
    while (true) {
      if (status_ != Z_OK && status_ != Z_STREAM_END) throw InputError("the gzip data is damaged");
      if (stream_.avail_in == 0 && !refill()) {
        if (status_ == Z_STREAM_END) return false;
        throw InputError("the gzip file is cut off");
      }
      if (status_ == Z_STREAM_END) inflateReset(&stream_);
      stream_.next_out = reinterpret_cast<Bytef*>(piece_.data());
      stream_.avail_out = piece_.size();
      status_ = inflate(&stream_, Z_NO_FLUSH);
      out.append(piece_.data(), piece_.size() - stream_.avail_out);
      if (stream_.avail_out < piece_.size()) return true;
    }
  }

 private:
  bool refill() {
    input_.clear();
    const bool more = source_->read(input_);
    stream_.next_in = reinterpret_cast<Bytef*>(input_.data());
    stream_.avail_in = input_.size();
    return more;
  }

  std::unique_ptr<ByteSource> source_;
  std::string input_;
  z_stream stream_ = {};
  int status_ = Z_OK;
  std::array<char, kPieceBytes> piece_;
};

class WideTextSource : public ByteSource {
 public:
  WideTextSource(std::unique_ptr<ByteSource> source, const char* encoding)
      : source_(std::move(source)), encoding_(encoding), converter_(iconv_open("UTF-8", encoding)) {
    if (converter_ == reinterpret_cast<iconv_t>(-1)) {
      throw InputError("this system cannot convert " + encoding_ + "; save the file as UTF-8");
    }
  }
  ~WideTextSource() override { iconv_close(converter_); }

  bool read(std::string& out) override {
    while (true) {
      char* from = input_.data();
      std::size_t left = input_.size();
      char* to = piece_.data();
      std::size_t room = piece_.size();
      const bool stopped = iconv(converter_, &from, &left, &to, &room) == std::size_t(-1);
      const bool invalid = stopped && errno == EILSEQ;
      input_.erase(0, input_.size() - left);
      out.append(piece_.data(), to);
      if (to != piece_.data()) return true;
      if (invalid) throw InputError("the text is not valid " + encoding_);
      if (source_->read(input_)) continue;
      if (input_.empty()) return false;
      throw InputError("the " + encoding_ + " text is cut off inside a character");
    }
  }

 private:
  std::unique_ptr<ByteSource> source_;
  std::string encoding_;
  iconv_t converter_;
  std::string input_;
  std::array<char, kPieceBytes> piece_;
};

/// Without a mark, the zero bytes of the first character tell, since that is ASCII.
const char* wide_encoding(std::string_view start) {
  if (start.size() < 2) return nullptr;
  const auto zero = [start](std::size_t k) { return k < start.size() && start[k] == 0; };
  if (start.starts_with("\xff\xfe") || (!zero(0) && zero(1))) {
    return zero(2) && zero(3) ? "UTF-32LE" : "UTF-16LE";
  }
  if (start.starts_with("\xfe\xff") || zero(0)) return zero(1) ? "UTF-32BE" : "UTF-16BE";
  return nullptr;
}

}  // namespace

std::unique_ptr<ByteSource> open_text(const std::string& file) {
  auto source = std::make_unique<PeekedSource>(std::make_unique<FileSource>(file));
  if (source->start().starts_with("\x1f\x8b")) {
    source = std::make_unique<PeekedSource>(std::make_unique<GzipSource>(std::move(source)));
  }
  const char* encoding = wide_encoding(source->start());
  if (encoding == nullptr) return source;
  return std::make_unique<WideTextSource>(std::move(source), encoding);
}

}  // namespace sdbm::harness
