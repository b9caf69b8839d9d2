//     polynomial = product {("+" | "-") product}
//     product    = {"-"} power {["*"] {"-"} power | "/" number}
//     power      = number | (name | floor | ceil | "(" polynomial ")") ["^" number]

#include "count/formulas.h"
#include "notation/body_reader.h"
#include "sets/difference.h"

namespace sdbm::detail {

/// `[i / 2]` is a floor, so only the arrow after the brackets shows a tuple.
bool BodyReader::is_at_inputs() const {
  if (!is_at_tuple()) return false;
  std::size_t depth = 0;
  for (std::size_t ahead = 0; tokens_.peek(ahead) != Symbol::end; ++ahead) {
    if (tokens_.peek(ahead) == sign('[')) ++depth;
    if (tokens_.peek(ahead) != sign(']') || --depth > 0) continue;
    if (tokens_.peek(ahead + 1) != sign('[')) return tokens_.peek(ahead + 1) == Symbol::arrow;
  }
  return false;
}

QuasiPolynomial BodyReader::read_polynomial_body() {
  start_body();
  Space space = parameters_;
  Formula condition(1);
  if (is_at_inputs()) {
    std::vector<Piecewise> values;
    space = parameters_.with_tuples(read_tuple(values));
    require_values(condition, parameters_.dims() + 1, std::move(values));
    tokens_.expect(Symbol::arrow, "->");
  }
  const Polynomial value = read_polynomial();
  read_condition(condition);
  Tally<Integer> tally(workspace_);
  for (Part<Integer>& part : disjoint_parts(workspace_, std::move(condition)))
    tally.add_unless_empty(std::move(part), value);
  return write_count(workspace_, space, tally);
}

Polynomial BodyReader::read_polynomial() {
  const Tokens::Level level(tokens_);
  Polynomial sum = read_product();
  // A minus is left for the product.
  while (tokens_.accept('+') || tokens_.peek() == sign('-')) sum.add(1, read_product());
  return sum;
}

Polynomial BodyReader::read_product() {
  Polynomial product(1);
  Rational factor = 1;
  do {
    while (tokens_.accept('-')) factor = factor * -1;
    product = product * read_power();
    while (tokens_.accept('/')) factor = factor * Rational(1, read_divisor());
  } while (tokens_.accept('*') || tokens_.peek() == Symbol::name);
  return product * Polynomial(factor);
}

Polynomial BodyReader::read_power() {
  constexpr int kHighestPower = 1000;
  if (tokens_.peek() == Symbol::number) return Polynomial(tokens_.take_number());
  Polynomial base;
  if (tokens_.accept('(')) {
    base = read_polynomial();
    tokens_.expect(')');
  } else {
    const Piecewise value = settled(read_operand(false));
    if (!value.is_plain()) tokens_.fail("a factor of a polynomial cannot have several cases");
    base.add({1, value.denominator}, Polynomial(store_, value.pieces[0].values[0].row));
  }
  if (!tokens_.accept('^')) return base;
  const Integer exponent = tokens_.take_number();
  if (exponent > kHighestPower) tokens_.fail("a power is above " + std::to_string(kHighestPower));
  Polynomial power(1);
  for (int done = 0; done < exponent; ++done) power = power * base;
  return power;
}

}  // namespace sdbm::detail
