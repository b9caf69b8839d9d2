#include "corpus/formats/line_reader.h"

#include <algorithm>

#include "model/limits.h"
#include "sdbm/parse.h"
#include "support/text.h"

namespace sdbm::harness {

void LineReader::give_up(const std::string& cause) {
  has_ended_ = true;
  throw InputError(file_, std::max<std::size_t>(line_, 1), cause);
}

bool LineReader::read_more() {
  try {
    if (!source_) source_ = open_text(file_);
    return source_->read(buffer_);
  } catch (const InputError& error) {
    ++line_;
    give_up(error.what());
  }
}

std::optional<std::string> LineReader::next() {
  if (has_ended_) return std::nullopt;
  const auto ends_a_line = [](char c) { return c == '\n' || c == '\r'; };
  std::size_t end = position_;
  // A line's end may be two bytes.
  for (bool has_more = true; has_more; has_more = read_more()) {
    end = std::find_if(buffer_.begin() + end, buffer_.end(), ends_a_line) - buffer_.begin();
    if (end + 1 < buffer_.size()) break;
    buffer_.erase(0, position_);
    end -= std::exchange(position_, 0);
    if (end > kMaxRecordBytes) give_up(past_limit("bytes in one line", kMaxRecordBytes).what());
  }
  if (position_ == buffer_.size()) return std::nullopt;
  std::string text =
      without_decoration(std::string_view(buffer_).substr(position_, end - position_));
  position_ = std::min(buffer_.size(), end + (buffer_.compare(end, 2, "\r\n") == 0 ? 2 : 1));
  ++line_;
  constexpr char kDosEndOfFile = '\x1a';
  std::erase(text, kDosEndOfFile);
  return text;
}

std::optional<std::string> LineReader::next_filled() {
  for (std::size_t blank = 0; const std::optional<std::string> text = next(); ++blank) {
    const std::string_view content = trimmed(std::string_view(*text).substr(0, text->find('#')));
    if (!content.empty()) return std::string(content);
    if (blank == kMaxRecordLines) give_up(past_limit("lines without a case", blank).what());
  }
  return std::nullopt;
}

std::string LineReader::rest() {
  std::string all;
  while (const std::optional<std::string> text = next()) {
    all.append(*text).push_back('\n');
    if (all.size() > kMaxRecordBytes)
      give_up(past_limit("bytes in the file", kMaxRecordBytes).what());
    if (line_ > kMaxRecordLines) give_up(past_limit("lines in the file", kMaxRecordLines).what());
  }
  return all;
}

}  // namespace sdbm::harness
