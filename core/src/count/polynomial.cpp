#include "count/polynomial.h"

namespace sdbm::detail {
namespace {

void charge_for(const Polynomial::Term& term) {
  meter.charge(1 + term.factors.size() / 4, term.coefficient.denominator());
}

}  // namespace

void Polynomial::add(const Rational& factor, const Polynomial& other) {
  if (factor == 0 || other.is_zero()) return;
  const bool is_plain = factor == 1;
  MeteredVector<Term> sum;
  sum.reserve(terms_.size() + other.terms_.size());
  meter.charge(terms_.size());
  auto own = terms_.begin();
  for (const Term& term : other.terms_) {
    charge_for(term);
    for (; own != terms_.end() && own->factors < term.factors; ++own)
      sum.push_back(std::move(*own));
    Rational coefficient = is_plain ? term.coefficient : factor * term.coefficient;
    if (own != terms_.end() && own->factors == term.factors)
      coefficient = coefficient + (own++)->coefficient;
    if (coefficient.numerator() != 0) sum.push_back({term.factors, std::move(coefficient)});
  }
  std::move(own, terms_.end(), std::back_inserter(sum));
  terms_ = std::move(sum);
}

Polynomial operator*(const Polynomial& a, const Polynomial& b) {
  Polynomial product;
  MeteredVector<Polynomial::Term>& terms = product.terms_;
  terms.reserve(a.terms_.size() * b.terms_.size());
  for (const Polynomial::Term& left : a.terms_) {
    for (const Polynomial::Term& right : b.terms_) {
      Polynomial::Factors factors(left.factors.size() + right.factors.size(), 0);
      std::ranges::merge(left.factors, right.factors, factors.begin());
      terms.push_back({std::move(factors), left.coefficient * right.coefficient});
      charge_for(terms.back());
    }
  }
  std::ranges::sort(terms, {}, &Polynomial::Term::factors);
  std::size_t kept = 0;
  for (std::size_t next = 0; next < terms.size();) {
    Polynomial::Term sum = std::move(terms[next++]);
    for (; next < terms.size() && terms[next].factors == sum.factors; ++next)
      sum.coefficient = sum.coefficient + terms[next].coefficient;
    if (sum.coefficient.numerator() != 0) terms[kept++] = std::move(sum);
  }
  terms.resize(kept);
  return product;
}

MeteredVector<Node> Polynomial::variables() const {
  MeteredVector<Node> all;
  for (const Term& term : terms_) all.insert(all.end(), term.factors.begin(), term.factors.end());
  meter.charge(all.size());
  std::ranges::sort(all);
  all.erase(std::unique(all.begin(), all.end()), all.end());
  return all;
}

MeteredVector<Polynomial> Polynomial::by_powers_of(Node variable) const {
  MeteredVector<Polynomial> coefficients;
  for (Term term : terms_) {
    charge_for(term);
    const std::size_t power = std::erase(term.factors, variable);
    if (coefficients.size() <= power) coefficients.resize(power + 1);
    coefficients[power].terms_.push_back(std::move(term));
  }
  for (Polynomial& each : coefficients) std::ranges::sort(each.terms_, {}, &Term::factors);
  return coefficients;
}

Polynomial value_at(const MeteredVector<Polynomial>& coefficients, const Polynomial& value) {
  Polynomial sum;
  for (auto next = coefficients.rbegin(); next != coefficients.rend(); ++next) {
    if (!sum.is_zero()) sum = sum * value;
    sum.add(1, *next);
  }
  return sum;
}

Polynomial with_values(const Polynomial& polynomial, std::span<const Node> variables,
                       std::span<const Polynomial> values) {
  if (variables.empty()) return polynomial;
  MeteredVector<Polynomial> coefficients = polynomial.by_powers_of(variables[0]);
  for (Polynomial& each : coefficients)
    each = with_values(each, variables.subspan(1), values.subspan(1));
  return value_at(coefficients, values[0]);
}

MeteredVector<Rational> bernoulli_numbers(std::size_t last) {
  MeteredVector<Rational> numbers = {1};
  for (std::size_t index = 1; index <= last; ++index) {
    meter.charge(4 * index);
    Rational sum = 0;
    Integer binomial = 1;
    for (std::size_t k = 0; k < index; ++k) {
      sum = sum + numbers[k] * binomial;
      binomial = binomial * (index + 1 - k) / (k + 1);
    }
    numbers.push_back(sum * Rational(-1, index + 1));
  }
  return numbers;
}

Polynomial sum_over(const Polynomial& summand, Node variable, const Polynomial& first,
                    const Polynomial& end) {
  const MeteredVector<Polynomial> coefficients = summand.by_powers_of(variable);
  if (coefficients.size() == 1) {
    Polynomial length = end;
    length.add(-1, first);
    return summand * length;
  }
  const MeteredVector<Rational> bernoulli = bernoulli_numbers(coefficients.size());
  MeteredVector<Polynomial> from_zero(coefficients.size() + 1);
  for (std::size_t power = 0; power < coefficients.size(); ++power) {
    Integer binomial = 1;
    for (std::size_t k = 0; k <= power; ++k) {
      from_zero[power + 1 - k].add(bernoulli[k] * Rational(binomial, power + 1),
                                   coefficients[power]);
      binomial = binomial * (power + 1 - k) / (k + 1);
    }
  }
  Polynomial sum = value_at(from_zero, end);
  sum.add(-1, value_at(from_zero, first));
  return sum;
}

}  // namespace sdbm::detail
