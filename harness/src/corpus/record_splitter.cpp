#include "corpus/record_splitter.h"

#include <sys/mman.h>

#include <algorithm>
#include <iostream>
#include <utility>

#include "corpus/object_scanner.h"
#include "corpus/paths.h"
#include "isl/pasted_text.h"
#include "model/limits.h"
#include "sdbm/parse.h"
#include "support/text.h"

namespace sdbm::harness {
namespace {

constexpr std::size_t kMostLabelsNamed = 20;

bool ends_line(char c) { return c == '\n' || c == '\r'; }

std::size_t length_to_line_end(std::string_view text) {
  return std::find_if(text.begin(), text.end(), ends_line) - text.begin();
}

/// Growing by steps would hold two copies at once, and pages that are never touched cost nothing.
/// Large pages matter because faulting small ones in takes longer than reading the text.
void reserve_longest_record(std::string& text) {
  if (text.capacity() > kMaxRecordBytes) return;
  text.reserve(kMaxRecordBytes + 1);
  constexpr std::size_t kLargePage = std::size_t{2} << 20;
  const std::size_t offset =
      kLargePage - reinterpret_cast<std::uintptr_t>(text.data()) % kLargePage;
  madvise(text.data() + offset, kMaxRecordBytes - kLargePage, MADV_HUGEPAGE);
}

}  // namespace

RecordSplitter::RecordSplitter(std::string file, bool limit_lists)
    : path_(std::move(file)), name_(path_ == "-" ? "<stdin>" : path_), limit_lists_(limit_lists) {
  const std::string extension = file_extension(path_);
  if (extension == ".jsonl" || extension == ".json") syntax_ = Syntax::json;
  if (extension == ".isl") syntax_ = Syntax::notation;
}

bool RecordSplitter::next() {
  if (recovery_ == Recovery::give_up) return false;
  try {
    recover();
    return read_record();
  } catch (const InputError& error) {
    if (error.located()) throw;
    throw InputError(name_, text_.empty() ? line_ : record_line_, error.what());
  }
}

bool RecordSplitter::read_record() {
  while (skip_blanks()) {
    record_line_ = line_;
    if (syntax_ == Syntax::unknown)
      syntax_ = looks_like_notation() ? Syntax::notation : Syntax::json;
    if (is_notation()) {
      if (read_notation()) return true;
      continue;
    }
    const char c = ahead(1).front();
    if (c == '{') {
      read_object();
      return true;
    }
    if (c != ',' && c != (in_array_ ? ']' : '[')) {
      recovery_ = Recovery::next_line;
      const std::string_view rest = ahead(1);
      throw InputError("expected a JSON object, but found " +
                       excerpt(rest.substr(0, length_to_line_end(rest))));
    }
    if (c != ',') in_array_ = !in_array_;
    skip(1);
  }
  if (const std::size_t labels = std::exchange(labels_, 0); labels > kMostLabelsNamed) {
    std::cerr << printable(name_) << ": skipped " << labels - kMostLabelsNamed
              << " more lines that hold no set\n";
  }
  if (!std::exchange(in_array_, false)) return false;
  throw InputError("the file is cut off: its JSON array is never closed");
}

void RecordSplitter::read_object() {
  recovery_ = Recovery::next_object;
  ObjectScanner scanner(limit_lists_);
  for (std::string_view rest = ahead(1); !rest.empty(); rest = ahead(1)) {
    const std::size_t taken = scanner.scan(rest);
    keep(taken);
    if (scanner.finished()) {
      recovery_ = Recovery::none;
      return;
    }
    if (taken == rest.size()) continue;
    if (scanner.in_string()) break;
    skip_line();
    text_ += '\n';
    if (starts_another_case()) {
      recovery_ = Recovery::none;
      break;
    }
  }
  throw InputError(scanner.in_string() ? "the line is cut off inside a string"
                                       : "the JSON object is cut off: a bracket is never closed");
}

bool RecordSplitter::read_notation() {
  recovery_ = Recovery::next_line;
  keep_line();
  const std::string line = without_decoration(std::exchange(text_, {}));
  text_ = set_in_line(line);
  const std::string_view label = trimmed(line);
  if (text_.empty() && !label.empty() && !label.starts_with('#') && ++labels_ <= kMostLabelsNamed) {
    std::cerr << printable(name_) << ':' << line_
              << ": skipped, as it holds no set: " << excerpt(label) << '\n';
  }
  // A set goes on until its brace is closed, or until another one starts.
  while (!text_.empty() && text_.find('}') == std::string::npos && !ahead(1).empty()) {
    take_line_end();
    if (text_.find('{') != std::string::npos && next_line_has('{')) break;
    text_ += '\n';
    keep_line();
  }
  recovery_ = Recovery::none;
  return !text_.empty();
}

bool RecordSplitter::next_line_has(char wanted) {
  for (std::size_t k = 0; k < kMaxNotationBytes && k < ahead(k + 1).size(); ++k) {
    const char c = ahead(k + 1)[k];
    if (c == wanted || ends_line(c)) return c == wanted;
  }
  return false;
}

void RecordSplitter::keep_line() {
  for (std::string_view rest = ahead(1); !rest.empty() && !ends_line(rest[0]); rest = ahead(1)) {
    keep(length_to_line_end(rest));
    if (text_.size() > kMaxNotationBytes) {
      throw past_limit("bytes in a line of isl notation", kMaxNotationBytes);
    }
  }
}

/// Files that were joined have byte-order marks in the middle. Returns false at the end.
bool RecordSplitter::skip_blanks() {
  constexpr std::string_view kByteOrderMark = "\xef\xbb\xbf";
  constexpr char kDosEndOfFile = '\x1a';
  for (std::string_view rest = ahead(1); !rest.empty(); rest = ahead(1)) {
    const char c = rest.front();
    if (c == ' ' || c == '\t') {
      skip(std::min(rest.find_first_not_of(" \t"), rest.size()));
    } else if (c == '#' || ends_line(c)) {
      skip_line();
    } else if (c == kDosEndOfFile) {
      skip(1);
    } else if (c == kByteOrderMark[0] && ahead(3).starts_with(kByteOrderMark)) {
      skip(3);
    } else {
      return true;
    }
  }
  return false;
}

void RecordSplitter::skip_line() {
  for (std::string_view rest = ahead(1); !rest.empty(); rest = ahead(1)) {
    if (ends_line(rest.front())) return take_line_end();
    skip(length_to_line_end(rest));
  }
}

void RecordSplitter::recover() {
  text_.clear();
  skipped_ = 0;
  lines_taken_ = 0;
  const Recovery recovery = std::exchange(recovery_, Recovery::none);
  if (recovery == Recovery::none) return;
  skip_line();
  if (recovery == Recovery::next_line) return;
  // The brackets of an enclosing array may go by unseen.
  while (!ahead(1).empty() && ahead(1).front() != '{' && !(in_array_ && ahead(1).front() == ']')) {
    skip_line();
  }
  if (ahead(1).empty()) in_array_ = false;
}

/// The first brace tells, whatever labels come before it: in JSON a name in quotes follows.
bool RecordSplitter::looks_like_notation() {
  bool after_brace = false;
  bool only_brackets = true;
  for (std::size_t k = 0; k < kMaxNotationBytes && k < ahead(k + 1).size(); ++k) {
    const char c = ahead(k + 1)[k];
    if (c == ' ' || c == '\t' || ends_line(c)) continue;
    if (after_brace)
      return c != '"' && c != '#' && !(c == '}' && only_brackets && ahead(1).front() == '[');
    after_brace = c == '{';
    only_brackets &= c == '[' || c == '{';
  }
  return false;
}

/// An object at the very start of a line is the next case, unless it is a matrix.
bool RecordSplitter::starts_another_case() {
  if (!limit_lists_ || !ahead(2).starts_with("{\"")) return false;
  const std::string_view key = ahead(10).substr(2);
  return !(key.starts_with("dims\"") || key.starts_with("locals\"") || key.starts_with("eq\"") ||
           key.starts_with("ineq\""));
}

std::string_view RecordSplitter::ahead(std::size_t size) {
  if (buffer_.size() - position_ < size) {
    buffer_.erase(0, std::exchange(position_, 0));
    const Recovery recovery = std::exchange(recovery_, Recovery::give_up);
    if (!source_) source_ = open_text(path_);
    while (buffer_.size() < size && source_->read(buffer_)) continue;
    recovery_ = recovery;
  }
  return std::string_view(buffer_).substr(position_);
}

void RecordSplitter::take_line_end() {
  skip(ahead(1).front() == '\r' && ahead(2).starts_with("\r\n") ? 2 : 1);
  ++line_;
  if (++lines_taken_ <= kMaxRecordLines) return;
  recovery_ = Recovery::give_up;
  throw past_limit("lines in or before one case", kMaxRecordLines);
}

void RecordSplitter::keep(std::size_t size) {
  if (text_.size() + size > kMaxRecordBytes) {
    throw past_limit("bytes in one line or object", kMaxRecordBytes);
  }
  if (text_.size() + size > kMaxStringBytes) reserve_longest_record(text_);
  text_.append(buffer_, position_, size);
  position_ += size;
}

void RecordSplitter::skip(std::size_t size) {
  position_ += size;
  skipped_ += size;
  if (skipped_ <= kMaxRecordBytes) return;
  recovery_ = Recovery::give_up;
  throw past_limit("bytes without a case", kMaxRecordBytes);
}

}  // namespace sdbm::harness
