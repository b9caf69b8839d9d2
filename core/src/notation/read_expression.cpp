// The grammar is isl's:
//
//     choice  = sum | formula "?" choice ":" choice
//     sum     = {"-"} factor {("+" | "-") {"-"} factor}
//     factor  = operand ("mod" number | {"*" number} ["/" number] ["//" number])
//     operand = name | number | number ["*"] factor | "(" sum ")" | floor | ceil | min | max

#include "linear/row_builder.h"
#include "notation/body_reader.h"
#include "sets/difference.h"

namespace sdbm::detail {

Piecewise BodyReader::read_choice() {
  Value head = read_sum();
  if (!is_comparison(tokens_.peek())) return settled(std::move(head));
  const Tokens::Level level(tokens_);
  const Formula condition = read_formula(std::move(head));
  tokens_.expect('?');
  Piecewise chosen = read_choice();
  tokens_.expect(':');
  Piecewise otherwise = read_choice();
  restrict_domain(workspace_, chosen, disjoint_parts(workspace_, condition));
  restrict_domain(workspace_, otherwise, negated(condition));
  return unite(workspace_, std::move(chosen), std::move(otherwise), Overlap::sum);
}

BodyReader::Value BodyReader::read_sum() {
  // Plain terms are gathered apart, so that a long sum is not copied for each.
  RowBuilder<Integer> plain(store_);
  std::optional<Value> rest;
  for (int direction = 1; direction != 0;) {
    bool is_negated = false;
    while (tokens_.accept('-')) is_negated = !is_negated;
    // A sign belongs to the number after it, and so comes before any `mod`.
    const bool negates_number = is_negated && tokens_.peek() == Symbol::number;
    Value term = read_factor(negates_number);
    if (is_negated && !negates_number) direction = -direction;
    if (term.rivals.empty() && term.first.is_plain() && term.first.denominator == 1) {
      plain.add(direction, term.first.pieces[0].values[0].row);
    } else {
      multiply(term, direction);
      rest = rest ? added(std::move(*rest), std::move(term)) : std::move(term);
    }
    direction = tokens_.accept('+') ? 1 : (tokens_.accept('-') ? -1 : 0);
  }
  Value sum = {Piecewise::everywhere(plain.finish())};
  return rest ? added(std::move(*rest), std::move(sum)) : std::move(sum);
}

BodyReader::Value BodyReader::read_factor(bool is_negated) {
  const Tokens::Level level(tokens_);
  Value value = read_operand(is_negated);
  if (tokens_.accept(Symbol::mod)) {
    Piecewise remainder = settled(std::move(value));
    take_modulo(workspace_, remainder, read_divisor());
    return {std::move(remainder)};
  }
  while (tokens_.accept('*')) {
    const int direction = tokens_.accept('-') ? -1 : 1;
    if (tokens_.peek() != Symbol::number)
      tokens_.fail_for_lack_of("a number, since a product needs a constant factor");
    multiply(value, tokens_.take_number() * direction);
  }
  if (tokens_.accept('/')) multiply(value, {1, read_divisor()});
  if (tokens_.accept(Symbol::floor_divide)) {
    multiply(value, {1, read_divisor()});
    round(value, round_down);
  }
  return value;
}

BodyReader::Value BodyReader::read_operand(bool is_negated) {
  const Symbol symbol = tokens_.peek();
  if (symbol == Symbol::name) {
    const auto known = dim_of_name_.find(tokens_.text());
    if (known == dim_of_name_.end())
      tokens_.fail("unknown name '" + std::string(tokens_.text()) + "'");
    tokens_.skip();
    return {Piecewise::everywhere(store_.single(known->second, 1))};
  }
  if (symbol == Symbol::number) {
    const Integer number = tokens_.take_number() * (is_negated ? -1 : 1);
    if (!tokens_.accept('*') && tokens_.peek() != Symbol::name)
      return {Piecewise::everywhere(store_.start(number))};
    const int direction = tokens_.accept('-') ? -1 : 1;
    Value product = read_factor(false);
    multiply(product, number * direction);
    return product;
  }
  if (tokens_.accept('(')) {
    Value inside = is_in_tuple_ ? Value{read_pieces()} : read_sum();
    tokens_.expect(')');
    return inside;
  }
  if (tokens_.accept(Symbol::nan)) return {};
  if (symbol == Symbol::min || symbol == Symbol::max) return read_extreme();
  if (symbol == sign('[') || (symbol >= Symbol::floor && symbol <= Symbol::ceild))
    return read_rounding();
  tokens_.fail_for_lack_of("an expression");
}

/// `floor(x / 2)`, `floord(x, 2)`, `[x / 2]`, or a ceiling.
BodyReader::Value BodyReader::read_rounding() {
  const Symbol symbol = tokens_.peek();
  tokens_.skip();
  if (symbol != sign('[')) tokens_.expect('(');
  Value value = read_sum();
  if (symbol == Symbol::floord || symbol == Symbol::ceild) {
    tokens_.expect(',');
    multiply(value, {1, read_divisor()});
  }
  tokens_.expect(symbol == sign('[') ? ']' : ')');
  if (symbol == Symbol::ceil || symbol == Symbol::ceild) {
    round(value, round_up);
  } else {
    round(value, round_down);
  }
  return value;
}

BodyReader::Value BodyReader::read_extreme() {
  const Overlap winner = tokens_.peek() == Symbol::min ? Overlap::minimum : Overlap::maximum;
  tokens_.skip();
  tokens_.expect('(');
  std::vector<Piecewise> all;
  for (Value& each : read_list(std::nullopt)) {
    if (each.winner == winner)
      std::ranges::move(std::exchange(each.rivals, {}), std::back_inserter(all));
    all.push_back(settled(std::move(each)));
  }
  tokens_.expect(')');
  const bool is_total = std::ranges::all_of(all, &Piecewise::is_plain);
  Value extreme = {std::move(all.back()), {}, winner};
  all.pop_back();
  extreme.rivals = std::move(all);
  return is_total ? std::move(extreme) : Value{settled(std::move(extreme))};
}

Integer BodyReader::read_divisor() {
  const std::string_view digits = tokens_.text();
  if (tokens_.peek() == Symbol::number && digits.find_first_not_of('0') == std::string_view::npos)
    tokens_.fail("division by zero");
  return tokens_.take_number();
}

void BodyReader::multiply(Value& value, const Rational& factor) {
  scale(workspace_, value.first, factor);
  for (Piecewise& rival : value.rivals) scale(workspace_, rival, factor);
  if (factor.numerator() < 0)
    value.winner = value.winner == Overlap::minimum ? Overlap::maximum : Overlap::minimum;
}

void BodyReader::round(Value& value, void (*rounding)(WideWorkspace&, Piecewise&)) {
  rounding(workspace_, value.first);
  for (Piecewise& rival : value.rivals) rounding(workspace_, rival);
}

BodyReader::Value BodyReader::added(Value a, Value b) {
  if (a.rivals.empty()) std::swap(a, b);
  const Piecewise addend = settled(std::move(b));
  if (!addend.is_plain()) a = {settled(std::move(a))};
  a.first = combine(workspace_, std::move(a.first), addend, Overlap::sum);
  for (Piecewise& rival : a.rivals)
    rival = combine(workspace_, std::move(rival), addend, Overlap::sum);
  return a;
}

Piecewise BodyReader::settled(Value value) {
  for (Piecewise& rival : value.rivals)
    value.first = combine(workspace_, std::move(rival), std::move(value.first), value.winner);
  return std::move(value.first);
}

}  // namespace sdbm::detail
