#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "sdbm/function.h"
#include "sdbm/union_relation.h"

// Reads isl notation, with isl's meaning, but no rational set. As in isl, `mod` binds tighter than
// a factor or a sign before a name: `2i mod 3` is `2 * (i mod 3)`, and `-i mod 3` is `-(i mod 3)`.
// And `a < b` is `a + 1 <= b` for fractions too, so `i / 2 > 0` is `i >= 2`.
//
// The time is linear in the text and in the matrices that it spells, unless it has a conjunction of
// many disjunctions, or a negation. Those draw on the budget.

namespace sdbm {

/// Text that is no isl notation, or is past a limit below. what() gives the place and the cause.
class ParseError : public Error {
 public:
  ParseError(std::size_t line, std::size_t column, const std::string& cause)
      : Error("line " + std::to_string(line) + ", column " + std::to_string(column) + ": " + cause),
        line_(line),
        column_(column),
        cause_(cause) {}

  /// Both from 1.
  std::size_t line() const { return line_; }
  std::size_t column() const { return column_; }
  const std::string& cause() const { return cause_; }

 private:
  std::size_t line_;
  std::size_t column_;
  std::string cause_;
};

struct ParseLimits {
  static constexpr std::size_t kBytes = std::size_t{64} << 20;
  /// Of brackets, and of operators that apply to one another.
  static constexpr std::size_t kDepth = 256;
  /// That can be named at one place.
  static constexpr std::size_t kVariables = 8192;
  static constexpr std::size_t kDigits = 10'000;
};

/// In one space.
Result<Relation> parse_relation(std::string_view text, const Options& options = {});
Result<UnionRelation> parse_union(std::string_view text, const Options& options = {});
/// Such as `{ [i] -> [i mod 4, 2i] : i >= 0 }`, or any single-valued relation. As in isl, the
/// values of pieces that overlap are added.
Result<Function> parse_function(std::string_view text, const Options& options = {});

/// Undoes what a terminal, a web page or a paper does to isl notation: it drops colour codes and
/// characters without width, and spells other spaces and signs such as `≤` and `→` in ASCII. The
/// functions above start with it.
std::string without_decoration(std::string_view text);

}  // namespace sdbm
