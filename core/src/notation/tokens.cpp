#include "notation/tokens.h"

#include <algorithm>
#include <array>

#include "model/identifiers.h"

namespace sdbm::detail {
namespace {

using Spelling = std::pair<std::string_view, Symbol>;

constexpr auto kKeywordSpellings = std::to_array<Spelling>({
    {"and", Symbol::conjunction},
    {"or", Symbol::disjunction},
    {"not", Symbol::negation},
    {"implies", Symbol::implies},
    {"exists", Symbol::exists},
    {"true", Symbol::truth},
    {"false", Symbol::falsity},
    {"mod", Symbol::mod},
    {"floor", Symbol::floor},
    {"ceil", Symbol::ceil},
    {"floord", Symbol::floord},
    {"ceild", Symbol::ceild},
    {"min", Symbol::min},
    {"max", Symbol::max},
    {"nan", Symbol::nan},
    {"rat", Symbol::other_keyword},
    {"infty", Symbol::other_keyword},
    {"infinity", Symbol::other_keyword},
});

/// The longer first.
constexpr auto kSignSpellings = std::to_array<Spelling>({
    {"<<=", Symbol::lex_at_most}, {">>=", Symbol::lex_at_least},
    {"<=", Symbol::at_most},      {">=", Symbol::at_least},
    {"->", Symbol::arrow},        {"<<", Symbol::lex_less},
    {">>", Symbol::lex_greater},  {"!=", Symbol::not_equal},
    {"//", Symbol::floor_divide}, {"&&", Symbol::conjunction},
    {"/\\", Symbol::conjunction}, {"||", Symbol::disjunction},
    {"\\/", Symbol::disjunction}, {"=", Symbol::equal},
    {"<", Symbol::less},          {">", Symbol::greater},
    {"&", Symbol::conjunction},   {"|", Symbol::disjunction},
    {"!", Symbol::negation},      {"%", Symbol::mod},
});

Symbol symbol_of_word(std::string_view word) {
  for (const auto& [keyword, symbol] : kKeywordSpellings) {
    if (std::ranges::equal(word, keyword, {}, to_lower)) return symbol;
  }
  return Symbol::name;
}

/// Past spaces, comments and a backslash that ends a line.
std::size_t next_visible(std::string_view text, std::size_t at) {
  for (; at < text.size(); ++at) {
    const char c = text[at];
    if (c == '#') {
      at = std::min(text.find('\n', at), text.size() - 1);
    } else if (c != ' ' && (c < '\t' || c > '\r') && !text.substr(at).starts_with("\\\n")) {
      break;
    }
  }
  return at;
}

std::string shown(std::string_view token) {
  constexpr std::size_t kMostShown = 40;
  return std::string("'")
      .append(token.substr(0, kMostShown))
      .append(token.size() > kMostShown ? "...'" : "'");
}

}  // namespace

Tokens::Tokens(std::string_view text) : text_(text) {
  if (text.size() > ParseLimits::kBytes)
    fail_at(0, "the text has more than " + std::to_string(ParseLimits::kBytes) + " bytes");
  if (std::ranges::any_of(
          text, [](char c) { return c == '\x1b' || static_cast<unsigned char>(c) >= 0x80; })) {
    plain_ = without_decoration(text);
    text_ = plain_;
  }
  MeteredVector<std::size_t> open;
  tokens_.reserve(std::min<std::size_t>(text_.size() / 2, 1 << 16) + 1);
  for (std::size_t offset = next_visible(text_, 0); offset < text_.size();) {
    const Token token = tokens_.emplace_back(scan(offset));
    bool is_condition = token.symbol >= Symbol::conjunction && token.symbol <= Symbol::lex_greater;
    if (token.symbol == sign('(')) open.push_back(tokens_.size() - 1);
    if (token.symbol == sign(')') && !open.empty()) {
      is_condition = tokens_[open.back()].holds_condition;
      open.pop_back();
    }
    if (is_condition && !open.empty()) tokens_[open.back()].holds_condition = true;
    offset = next_visible(text_, offset + token.size);
  }
  tokens_.push_back({static_cast<std::uint32_t>(text_.size()), 0, Symbol::end});
}

Tokens::Token Tokens::scan(std::size_t offset) const {
  const std::string_view rest = text_.substr(offset);
  const auto token = [&](std::size_t size, Symbol symbol) {
    return Token{static_cast<std::uint32_t>(offset), static_cast<std::uint32_t>(size), symbol};
  };
  if (is_digit(rest[0]))
    return token(std::ranges::find_if_not(rest, is_digit) - rest.begin(), Symbol::number);
  if (is_word_character(rest[0])) {
    std::size_t size = std::ranges::find_if_not(rest, is_word_character) - rest.begin();
    while (size < rest.size() && rest[size] == '\'') ++size;
    return token(size, size == 1 ? Symbol::name : symbol_of_word(rest.substr(0, size)));
  }
  if (std::string_view(",[]():;+*{}?^").find(rest[0]) != std::string_view::npos)
    return token(1, sign(rest[0]));
  for (const auto& [spelling, symbol] : kSignSpellings) {
    if (rest[0] == spelling[0] && rest.starts_with(spelling)) return token(spelling.size(), symbol);
  }
  if (rest[0] == '-' || rest[0] == '/') return token(1, sign(rest[0]));
  const auto byte = static_cast<unsigned char>(rest[0]);
  fail_at(offset, byte > ' ' && byte < 0x7f
                      ? "unexpected " + shown(rest.substr(0, 1))
                      : "unexpected byte " + std::to_string(byte) + "; isl notation is ASCII");
}

bool Tokens::is_word() const {
  return peek() != Symbol::end && peek() != Symbol::number && is_word_character(text()[0]);
}

bool Tokens::accept(Symbol symbol) {
  if (peek() != symbol) return false;
  skip();
  return true;
}

void Tokens::expect(Symbol symbol, std::string_view spelling) {
  if (!accept(symbol)) fail_for_lack_of(shown(spelling));
}

Integer Tokens::take_digits() {
  if (peek() != Symbol::number) fail_for_lack_of("a number");
  if (text().size() > ParseLimits::kDigits)
    fail("a number has more than " + std::to_string(ParseLimits::kDigits) + " digits");
  Integer number = *Integer::parse(text());
  skip();
  return number;
}

Integer Tokens::take_number() {
  Integer base = take_digits();
  if (!accept('^')) return base;
  const std::size_t offset = at(0).offset;
  Integer exponent = take_digits();
  if (base > 1 && exponent * (base.bit_width() - 1) > 4 * ParseLimits::kDigits)
    fail_at(offset, "a number has more than " + std::to_string(ParseLimits::kDigits) + " digits");
  if (base <= 1) return exponent == 0 ? 1 : base;
  Integer power = 1;
  for (std::int64_t bits = exponent.to_int64(); bits > 0; bits /= 2) {
    if (bits % 2 != 0) power *= base;
    if (bits > 1) base *= base;
  }
  return power;
}

std::size_t Tokens::variables_ahead() const {
  std::size_t count = 0;
  int depth = 0;
  for (std::size_t ahead = 0; peek(ahead) != Symbol::end; ++ahead) {
    const Symbol symbol = peek(ahead);
    if (symbol == sign('}') || (symbol == sign(';') && depth <= 0)) break;
    if (symbol == sign('[') || symbol == sign('(')) ++depth;
    if (symbol == sign(']') || symbol == sign(')')) --depth;
    if (symbol == sign('[') || symbol == sign(',') || symbol == Symbol::exists) ++count;
  }
  return count;
}

void Tokens::fail_for_lack_of(std::string_view expected) const {
  fail("expected " + std::string(expected) + ", but " +
       (peek() == Symbol::end ? "the text ends" : "found " + shown(text())));
}

void fail_in(std::string_view document, const char* place, const std::string& cause) {
  const std::string_view before = document.substr(0, place - document.data());
  // rfind() gives npos, which is -1, on the first line.
  throw ParseError(1 + std::ranges::count(before, '\n'), before.size() - before.rfind('\n'), cause);
}

void Tokens::fail_at(std::size_t offset, const std::string& cause) const {
  fail_in(text_, text_.data() + offset, cause);
}

Tokens::Level::Level(Tokens& tokens) : tokens_(tokens) {
  if (tokens.depth_ == ParseLimits::kDepth)
    tokens.fail("there are more than " + std::to_string(ParseLimits::kDepth) +
                " levels of nesting");
  ++tokens.depth_;
}

}  // namespace sdbm::detail
