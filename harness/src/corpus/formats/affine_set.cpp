#include "corpus/formats/affine_set.h"

#include <algorithm>
#include <charconv>
#include <nlohmann/json.hpp>

#include "corpus/case_reader.h"
#include "corpus/formats/case_file.h"
#include "corpus/formats/line_reader.h"
#include "model/limits.h"
#include "support/text.h"

namespace sdbm::harness {
namespace {

constexpr std::string_view kAffineSetKeyword = "affine_set";

bool continues_a_name(char c) {
  return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_' || c == '$' || c == '.';
}

/// Blanks and comments.
void skip_mlir_blanks(std::string_view& text) {
  for (;;) {
    text.remove_prefix(std::min(text.find_first_not_of(" \t\r\n"), text.size()));
    if (!text.starts_with("//")) return;
    text.remove_prefix(std::min(text.find('\n'), text.size()));
  }
}

/// In MLIR the operators of a product bind alike, and from the left; a sign binds tighter.
class LiteralReader {
 public:
  explicit LiteralReader(std::string_view& text) : text_(text) {}

  std::string read() {
    expect(kAffineSetKeyword);
    expect("<");
    expect("(");
    const std::string dims = declare('d', ")");
    const std::string symbols = accept("[") ? declare('s', "]") : "";
    expect(":");
    expect("(");
    std::vector<std::string> constraints;
    while (!accept(")")) {
      if (!constraints.empty()) expect(",");
      constraints.push_back(read_constraint());
    }
    expect(">");
    return (symbols.empty() ? "" : '[' + symbols + "] -> ") + "{ [" + dims +
           "] : " + (constraints.empty() ? "true" : joined(constraints, " and ")) + " }";
  }

 private:
  struct Expression {
    explicit Expression(std::string notation) : text(std::move(notation)) {}
    explicit Expression(const Integer& number)
        : text('(' + number.to_string() + ')'), value(number) {}

    std::string text;
    std::optional<Integer> value;
  };

  [[noreturn]] void fail_for_lack_of(const std::string& expected) const {
    const std::string_view found = text_.substr(0, text_.find_first_of(" \n"));
    throw InputError("in an affine_set, expected " + expected + ", but " +
                     (found.empty() ? "the text ends" : "found " + excerpt(found)));
  }

  std::string_view next_word() {
    skip_mlir_blanks(text_);
    return text_.substr(0, std::ranges::find_if_not(text_, continues_a_name) - text_.begin());
  }

  bool accept(std::string_view token) {
    const std::string_view word = next_word();
    if (continues_a_name(token[0]) ? word != token : !text_.starts_with(token)) return false;
    text_.remove_prefix(token.size());
    return true;
  }

  void expect(std::string_view token) {
    if (!accept(token)) fail_for_lack_of('\'' + std::string(token) + '\'');
  }

  std::string declare(char letter, std::string_view end) {
    std::vector<std::string> ours;
    while (!accept(end)) {
      if (!ours.empty()) expect(",");
      const std::string_view name = next_word();
      ours.push_back(letter + std::to_string(ours.size()));
      if (name.empty() || std::isdigit(static_cast<unsigned char>(name[0])) != 0 ||
          !names_.emplace(name, ours.back()).second)
        fail_for_lack_of("a new name");
      if (names_.size() > kMaxNotationVariables)
        throw past_limit("variables", kMaxNotationVariables);
      text_.remove_prefix(name.size());
    }
    return joined(ours, ", ");
  }

  std::string read_constraint() {
    const std::string left = read_sum(0).text;
    for (const std::string sign : {">", "<", "="}) {
      if (!accept(sign)) continue;
      expect("=");
      return left + (sign == "=" ? " = " : ' ' + sign + "= ") + read_sum(0).text;
    }
    fail_for_lack_of("'>=', '<=' or '=='");
  }

  Expression read_sum(std::size_t depth) {
    Expression sum = read_product(depth);
    for (bool adds = accept("+"); adds || accept("-"); adds = accept("+")) {
      const Expression term = read_product(depth);
      if (sum.value && term.value) {
        sum = Expression(adds ? *sum.value + *term.value : *sum.value - *term.value);
        continue;
      }
      sum.value.reset();
      sum.text += (adds ? " + " : " - ") + term.text;
      if (sum.text.size() > kMaxNotationBytes)
        throw past_limit("bytes in a set", kMaxNotationBytes);
    }
    return sum;
  }

  static Expression divided(const Expression& left, std::string_view how, const Expression& right) {
    if (!right.value || *right.value <= 0)
      throw InputError("the set is not affine: " + std::string(how) + " needs a positive constant");
    const Integer& divisor = *right.value;
    if (left.value && how == "mod") return Expression(floor_mod(*left.value, divisor));
    if (left.value)
      return Expression(how == "floordiv" ? floor_div(*left.value, divisor)
                                          : -floor_div(-*left.value, divisor));
    if (how == "mod") return Expression("((" + left.text + ") mod " + divisor.to_string() + ')');
    return Expression((how == "floordiv" ? "floor((" : "ceil((") + left.text + ") / " +
                      divisor.to_string() + ')');
  }

  static Expression multiplied(const Expression& left, const Expression& right) {
    if (!left.value && !right.value)
      throw InputError("the set is not affine: a product needs a constant factor");
    if (left.value && right.value) return Expression(*left.value * *right.value);
    const Expression& factor = left.value ? left : right;
    return Expression('(' + factor.value->to_string() + " * (" + (left.value ? right : left).text +
                      "))");
  }

  Expression read_product(std::size_t depth) {
    Expression product = read_operand(depth);
    for (;; ++depth) {
      const std::string_view word = next_word();
      const bool divides = word == "mod" || word == "floordiv" || word == "ceildiv";
      if (!accept(divides ? word : "*")) return product;
      const Expression right = read_operand(depth);
      product = divides ? divided(product, word, right) : multiplied(product, right);
    }
  }

  Expression read_operand(std::size_t depth) {
    if (depth > kMaxNesting) throw past_limit("nested brackets and operators", kMaxNesting);
    if (accept("-")) return multiplied(Expression(Integer(-1)), read_operand(depth + 1));
    if (accept("(")) {
      Expression inside = read_sum(depth + 1);
      expect(")");
      if (!inside.value) inside.text = '(' + inside.text + ')';
      return inside;
    }
    const std::string_view word = next_word();
    const auto known = names_.find(word);
    const std::optional<Integer> number = number_in(word);
    if (known == names_.end() && !number) fail_for_lack_of("a dim, a symbol or a number");
    text_.remove_prefix(word.size());
    return number ? Expression(*number) : Expression(known->second);
  }

  /// MLIR's have 64 bits, and may be hexadecimal.
  static std::optional<Integer> number_in(std::string_view word) {
    const bool is_hexadecimal = word.starts_with("0x");
    word.remove_prefix(is_hexadecimal ? 2 : 0);
    std::uint64_t value = 0;
    const auto [end, error] =
        std::from_chars(word.begin(), word.end(), value, is_hexadecimal ? 16 : 10);
    return error == std::errc() && end == word.end() ? std::optional<Integer>(value) : std::nullopt;
  }

  std::string_view& text_;
  std::map<std::string_view, std::string> names_;
};

/// The literals outside comments and strings.
class AffineSetFile final : public CaseFile {
 public:
  explicit AffineSetFile(const std::string& file) : lines_(file) {}

  std::optional<Case> next() override {
    if (!std::exchange(has_read_, true)) left_ = counted_ = text_ = lines_.rest();
    if (!find_literal()) return std::nullopt;
    const std::size_t first_line = line_now();
    std::string notation;
    try {
      notation = take_affine_set(left_);
    } catch (const InputError& error) {
      throw InputError(lines_.file(), line_now(), error.what());
    }
    return read_case_at(notation, lines_.file(), first_line);
  }

  std::string assumption() const override { return "each affine_set is taken as an is_empty case"; }

 private:
  std::size_t line_now() {
    line_ += std::count(counted_.begin(), left_.begin(), '\n');
    counted_ = left_;
    return line_;
  }

  bool find_literal() {
    for (skip_mlir_blanks(left_); !left_.empty(); skip_mlir_blanks(left_)) {
      std::size_t size = 1;
      if (left_[0] == '"') {
        while (size < left_.size() && left_[size] != '"' && left_[size] != '\n')
          size += left_[size] == '\\' ? 2 : 1;
        ++size;
      } else if (continues_a_name(left_[0]) ||
                 std::string_view("#%@!^").find(left_[0]) != std::string_view::npos) {
        size = std::find_if_not(left_.begin() + 1, left_.end(), continues_a_name) - left_.begin();
        if (left_.substr(0, size) == kAffineSetKeyword && left_.substr(size).starts_with('<'))
          return true;
      }
      left_.remove_prefix(std::min(size, left_.size()));
    }
    return false;
  }

  LineReader lines_;
  bool has_read_ = false;
  std::string text_;
  std::string_view left_;
  /// Where `line_` was last right.
  std::string_view counted_;
  std::size_t line_ = 1;
};

}  // namespace

bool is_affine_set(std::string_view text) { return trimmed(text).starts_with(kAffineSetKeyword); }

std::string take_affine_set(std::string_view& text) { return LiteralReader(text).read(); }

std::unique_ptr<CaseFile> open_affine_sets(const std::string& file) {
  return std::make_unique<AffineSetFile>(file);
}

}  // namespace sdbm::harness
