#include "isl/clauses.h"

#include <algorithm>
#include <cctype>

#include "isl/notation.h"
#include "sdbm/print.h"
#include "support/input_error.h"
#include "support/text.h"

namespace sdbm::harness {
namespace {

using Words = std::vector<std::string>;
constexpr std::size_t kMostCases = 256;

bool is_name_part(char c) {
  return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_' || c == '\'';
}

bool has_word_at(const std::string& text, std::size_t at, const std::string& word) {
  if (lower_case(text.substr(at, word.size())) != word) return false;
  const std::size_t end = at + word.size();
  return !is_name_part(word[0]) || ((at == 0 || !is_name_part(text[at - 1])) &&
                                    (end == text.size() || !is_name_part(text[end])));
}

/// The pieces between separators that no bracket encloses, with each separator after its piece.
/// An `exists` without brackets reaches to the end, so no connective after it counts.
Words cut_at(const std::string& text, const Words& separators) {
  Words pieces(1);
  int depth = 0;
  bool in_exists = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (depth == 0 && has_word_at(text, at, "exists") && separators[0] != ";") {
      in_exists = in_exists || !trimmed(std::string_view(text).substr(at + 6)).starts_with('(');
    }
    const auto is_here = [&](const std::string& word) { return has_word_at(text, at, word); };
    const auto found =
        depth == 0 && !in_exists ? std::ranges::find_if(separators, is_here) : separators.end();
    if (found != separators.end()) {
      pieces.insert(pieces.end(), {*found, ""});
      at += found->size() - 1;
      continue;
    }
    depth += int{text[at] == '(' || text[at] == '['} - int{text[at] == ')' || text[at] == ']'};
    pieces.back() += text[at];
  }
  return pieces;
}

Words pieces_of(const std::string& text, const Words& separators) {
  const Words all = cut_at(text, separators);
  Words pieces;
  for (std::size_t k = 0; k < all.size(); k += 2) pieces.emplace_back(trimmed(all[k]));
  return pieces;
}

/// What is inside the parentheses, if one pair encloses all of the text.
std::optional<std::string> inside_parentheses(const std::string& text) {
  int depth = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    depth += int{text[at] == '('} - int{text[at] == ')'};
    if (depth > 0) continue;
    return at > 0 && at + 1 == text.size() ? std::optional(text.substr(1, at - 1)) : std::nullopt;
  }
  return std::nullopt;
}

/// The text before the first colon and the text after it.
std::pair<std::string, std::string> around_colon(const std::string& text) {
  const std::string head = cut_at(text, {":"}).front();
  return {head, head.size() < text.size() ? text.substr(head.size() + 1) : "true"};
}

/// `a <= b < c` as `a <= b` and `b < c`; anything else as it is.
Words links_of(const std::string& clause) {
  const Words parts = cut_at(clause, {"<=", ">=", "==", "!=", "<", ">", "="});
  const bool is_plain = pieces_of(clause, {"not", "!", "exists", "<<", ">>"}).size() == 1;
  if (parts.size() <= 3 || !is_plain) return {clause};
  Words links;
  for (std::size_t k = 0; k + 2 < parts.size(); k += 2) {
    links.emplace_back(trimmed(parts[k] + parts[k + 1] + parts[k + 2]));
  }
  return links;
}

bool is_plainly_false(const Set& set) {
  const ConstraintMatrix& matrix = set.parts().front();
  if (set.parts().size() > 1 || matrix.rows() != 1) return false;
  const ConstraintMatrix::Row row = matrix.row(0);
  return std::all_of(row.begin() + 1, row.end(), [](const Integer& a) { return a == 0; }) &&
         (row[0] < 0 || (row[0] > 0 && matrix.equalities() == 1));
}

/// The variables after the first `dims` become locals.
std::vector<Clauses> named_clauses(const Argument& set, std::size_t dims) {
  std::vector<Clauses> all;
  for (const ConstraintMatrix& matrix : set.parts()) {
    Names names = isl_identifiers(set.dims(), set.names());
    for (std::size_t k = 0; k < matrix.locals(); ++k) names.push_back("e" + std::to_string(k));
    all.push_back({with_dims(matrix, dims), std::move(names)});
  }
  return all;
}

/// Reads formulas over one tuple. Each method throws InputError where cutting does not work out.
class ClauseReader {
 public:
  ClauseReader(std::string parameters, std::string tuple, std::optional<std::size_t> dims = {})
      : parameters_(std::move(parameters)),
        tuple_(std::move(tuple)),
        dims_(dims ? *dims : read("true").dims()) {}

  std::vector<Clauses> disjunction(const std::string& formula) const {
    if (pieces_of(formula, {"implies"}).size() > 1) return named_clauses(read(formula), dims_);
    std::vector<Clauses> all;
    for (const std::string& piece : pieces_of(formula, {"or", "||", "|", "\\/"})) {
      for (Clauses& clauses : conjunction(piece)) all.push_back(std::move(clauses));
    }
    return all;
  }

 private:
  Argument read(const std::string& formula) const {
    return parse_sets({parameters_ + "{" + tuple_ + " : " + formula + "}"}).front();
  }

  std::vector<Clauses> conjunction(const std::string& formula) const {
    Words clauses = pieces_of(formula, {"and", "&&", "&", "/\\"});
    if (clauses.size() == 1) {
      if (auto opened = open(clauses[0])) return std::move(*opened);
    }
    Argument all = read("true");
    for (std::size_t k = 0; k < clauses.size(); ++k) {
      const std::string clause = clauses[k];
      const Argument set = read(clause);
      if (!is_plainly_false(set)) {
        static_cast<Set&>(all) = product(all, set);
      } else if (auto opened = open(clause)) {
        return std::move(*opened);
      } else if (const Words links = links_of(clause); links.size() > 1) {
        return conjunction(joined(links, " and "));
      } else {
        std::vector<Clauses> alone = named_clauses(set, dims_);
        alone[0].false_clause = clause == "true" ? tuple_ : clause;
        return alone;
      }
    }
    return named_clauses(all, dims_);
  }

  /// Looks inside parentheses, or inside an `exists`, whose variables join the tuple.
  std::optional<std::vector<Clauses>> open(const std::string& clause) const {
    if (const auto inner = inside_parentheses(clause)) return disjunction(*inner);
    if (!has_word_at(clause, 0, "exists")) return std::nullopt;
    const std::string rest(trimmed(std::string_view(clause).substr(6)));
    const auto [variables, body] = around_colon(inside_parentheses(rest).value_or(rest));
    std::string tuple = pieces_of(tuple_, {"->"}).size() > 1 ? "[" + tuple_ + "]" : tuple_;
    tuple += (tuple.empty() ? "[" : " -> [") + variables + "]";
    return ClauseReader(parameters_, tuple, dims_).disjunction(body);
  }

  static Set product(const Set& a, const Set& b) {
    if (a.dims() != b.dims() || a.parts().size() * b.parts().size() > kMostCases) {
      throw InputError("the clauses do not combine");
    }
    Set all = Set::nothing(a.dims());
    for (const ConstraintMatrix& left : a.parts()) {
      for (const ConstraintMatrix& right : b.parts()) all.add_part(intersect(left, right));
    }
    return all;
  }

  std::string parameters_;
  std::string tuple_;
  std::size_t dims_;
};

}  // namespace

std::vector<Clauses> clauses_as_written(const Argument& set) {
  // Reading clause by clause takes time quadratic in the text.
  constexpr std::size_t kLongestText = 1 << 14;
  const std::size_t open = set.text.find('{');
  const std::size_t close = set.text.rfind('}');
  const bool has_comment = set.text.find('#') != std::string::npos;
  if (close == std::string::npos || open > close || has_comment || set.text.size() > kLongestText) {
    return named_clauses(set, set.dims());
  }
  std::vector<Clauses> all;
  try {
    for (const std::string& piece : pieces_of(set.text.substr(open + 1, close - open - 1), {";"})) {
      if (piece.empty()) continue;
      const auto [tuple, formula] = around_colon(piece);
      const ClauseReader reader(set.text.substr(0, open), std::string(trimmed(tuple)));
      for (Clauses& clauses : reader.disjunction(formula)) all.push_back(std::move(clauses));
    }
  } catch (const InputError&) {
    all.clear();
  }
  return all.empty() ? named_clauses(set, set.dims()) : all;
}

ConstraintMatrix with_dims(const ConstraintMatrix& matrix, std::size_t dims) {
  if (dims == matrix.dims()) return matrix;
  ConstraintMatrix copy(dims, matrix.columns() - 1 - dims);
  for (std::size_t r = 0; r < matrix.rows(); ++r) {
    copy.add(matrix.row(r), r < matrix.equalities());
  }
  return copy;
}

}  // namespace sdbm::harness
