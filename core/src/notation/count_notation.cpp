#include <algorithm>
#include <ostream>

#include "notation/spelling.h"
#include "relations/space_text.h"
#include "sdbm/count.h"

namespace sdbm {
namespace {

/// `3/2 * n^2 * m`, without its sign.
std::string spell_term(const QuasiPolynomial::Term& term, const Names& columns) {
  const Rational size(abs(term.coefficient.numerator()), term.coefficient.denominator());
  std::vector<std::string> factors;
  if (size != 1 || term.factors.empty()) factors.push_back(size.to_string());
  for (auto first = term.factors.begin(); first != term.factors.end();) {
    const auto last = std::find_if(first, term.factors.end(),
                                   [&](std::size_t column) { return column != *first; });
    factors.push_back(columns[*first - 1]);
    if (last - first > 1) factors.back().append("^").append(std::to_string(last - first));
    first = last;
  }
  return detail::joined(factors, " * ");
}

/// From the highest degree.
std::string spell_terms(std::vector<QuasiPolynomial::Term> terms, const Names& columns) {
  std::ranges::stable_sort(terms, std::greater(),
                           [](const auto& term) { return term.factors.size(); });
  std::string text;
  for (const QuasiPolynomial::Term& term : terms) {
    if (term.coefficient.numerator() < 0) {
      text += text.empty() ? "-" : " - ";
    } else if (!text.empty()) {
      text += " + ";
    }
    text += spell_term(term, columns);
  }
  return text.empty() ? "0" : text;
}

void append_bodies(const QuasiPolynomial& polynomial, std::vector<std::string>& bodies) {
  const Space& space = polynomial.space();
  const Names dims = printed_names(space);
  const std::string head = space.is_set() ? detail::tuples_text(space, dims) + " -> " : "";
  for (const auto& [domain, terms] : polynomial.pieces()) {
    const Names columns = detail::with_floors(domain, dims);
    const std::string condition = detail::condition_with_floors(domain, columns);
    bodies.push_back(head + '(' + spell_terms(terms, columns) + ')' +
                     (condition == "true" ? "" : " : " + condition));
  }
  if (polynomial.pieces().empty()) bodies.push_back(head + '0');
}

}  // namespace

std::string to_isl_notation(const std::vector<QuasiPolynomial>& all) {
  std::vector<std::string> bodies;
  for (const QuasiPolynomial& polynomial : all) append_bodies(polynomial, bodies);
  return detail::in_braces(all.empty() ? Space() : all[0].space(), bodies);
}

std::string to_isl_notation(const QuasiPolynomial& polynomial) {
  std::vector<std::string> bodies;
  append_bodies(polynomial, bodies);
  return detail::in_braces(polynomial.space(), bodies);
}

std::ostream& operator<<(std::ostream& out, const QuasiPolynomial& polynomial) {
  return out << to_isl_notation(polynomial);
}

}  // namespace sdbm
