#include "notation/yaml.h"

#include <algorithm>

#include "model/identifiers.h"
#include "notation/tokens.h"

namespace sdbm::detail {
namespace {

class YamlReader {
 public:
  YamlReader(std::string_view document, std::size_t most_depth)
      : text_(document), most_depth_(most_depth) {
    skip(0);
  }

  Yaml read_document() {
    if (text_.substr(at_).starts_with("---")) skip(3);
    Yaml root = read_value(0);
    if (at_ < text_.size()) fail("there is more text after the tree, or its indentation is uneven");
    return root;
  }

 private:
  char peek() const { return at_ < text_.size() ? text_[at_] : '\0'; }
  std::size_t column() const { return at_ - line_start_; }
  [[noreturn]] void fail(const std::string& cause) const {
    fail_in(text_, text_.data() + at_, cause);
  }

  /// So many characters, and then any spaces and comments.
  void skip(std::size_t count) {
    for (at_ += count; at_ < text_.size(); ++at_) {
      if (peek() == '#')
        at_ = std::min(text_.find('\n', at_), text_.size() - 1);
      else if (peek() != ' ' && (peek() < '\t' || peek() > '\r'))
        break;
      if (peek() == '\n') line_start_ = at_ + 1;
    }
  }
  bool accept(char c) {
    if (peek() != c) return false;
    skip(1);
    return true;
  }
  void expect(char c) {
    if (!accept(c)) fail(std::string("expected '").append(1, c).append("'"));
  }

  std::string_view read_scalar() {
    const std::string_view rest = text_.substr(at_);
    if (peek() != '"') {
      const std::size_t size = std::ranges::find_if_not(rest, is_word_character) - rest.begin();
      if (size == 0) fail("expected a key or a value");
      skip(size);
      return rest.substr(0, size);
    }
    const std::size_t end = rest.find('"', 1);
    if (end == std::string_view::npos) fail("this string has no end");
    skip(end + 1);
    return rest.substr(1, end - 1);
  }

  Yaml read_entry(std::size_t depth) {
    const std::string_view key = read_scalar();
    expect(':');
    Yaml value = read_value(depth + 1);
    value.key = key;
    return value;
  }

  bool is_at_key() {
    const std::pair saved(at_, line_start_);
    read_scalar();
    const bool is_key = peek() == ':';
    std::tie(at_, line_start_) = saved;
    return is_key;
  }

  Yaml read_value(std::size_t depth) {
    if (depth > most_depth_) fail("there are too many levels of nesting");
    meter.take(sizeof(Yaml));
    Yaml node = {Yaml::Kind::list, text_.substr(at_, 0)};
    const std::size_t indent = column();
    if (const char opening = peek(); accept('[') || accept('{')) {
      const char closing = opening == '[' ? ']' : '}';
      if (opening == '{') node.kind = Yaml::Kind::mapping;
      while (peek() != closing) {
        node.items.push_back(opening == '[' ? read_value(depth + 1) : read_entry(depth));
        if (!accept(',')) break;
      }
      expect(closing);
    } else if (opening == '-') {
      while (column() == indent && accept('-')) node.items.push_back(read_value(depth + 1));
    } else if (is_at_key()) {
      node.kind = Yaml::Kind::mapping;
      while (at_ < text_.size() && column() == indent && peek() != '-')
        node.items.push_back(read_entry(depth));
    } else {
      node = {Yaml::Kind::scalar, read_scalar()};
    }
    return node;
  }

  std::string_view text_;
  std::size_t most_depth_;
  std::size_t at_ = 0;
  std::size_t line_start_ = 0;
};

}  // namespace

Yaml read_yaml(std::string_view document, std::size_t most_depth) {
  return YamlReader(document, most_depth).read_document();
}

}  // namespace sdbm::detail
