// The grammar is isl's:
//
//     formula     = disjunction ["implies" disjunction]
//     disjunction = conjunction {"or" conjunction}
//     conjunction = ["not"] conjunct {"and" ["not"] conjunct}
//     conjunct    = "(" formula ")" | "exists" ... | "true" | "false" | chain
//     chain       = list comparison list {comparison list}

#include "notation/body_reader.h"
#include "sets/difference.h"
#include "sets/existentials.h"
#include "sets/prune.h"
#include "sets/substitution.h"
#include "sets/tidy.h"

namespace sdbm::detail {
namespace {

Comparison comparison_of(Symbol symbol) {
  constexpr std::array kInOrder = {
      Comparison::less,     Comparison::at_most, Comparison::equal, Comparison::not_equal,
      Comparison::at_least, Comparison::greater, Comparison::less,  Comparison::at_most,
      Comparison::at_least, Comparison::greater};
  return kInOrder.at(static_cast<std::size_t>(symbol) - static_cast<std::size_t>(Symbol::less));
}

}  // namespace

BodyReader::Formula BodyReader::read_formula(std::optional<Value> head) {
  // Inside a tuple, a condition's brackets and existentials are not the element's.
  const bool was_in_tuple = std::exchange(is_in_tuple_, false);
  Formula formula = read_disjunction(std::move(head));
  if (tokens_.accept(Symbol::implies)) {
    formula = negated(std::move(formula));
    std::ranges::move(read_disjunction(std::nullopt), std::back_inserter(formula));
  }
  is_in_tuple_ = was_in_tuple;
  return formula;
}

BodyReader::Formula BodyReader::read_disjunction(std::optional<Value> head) {
  Formula formula = read_conjunction(std::move(head));
  while (tokens_.accept(Symbol::disjunction))
    std::ranges::move(read_conjunction(std::nullopt), std::back_inserter(formula));
  return formula;
}

BodyReader::Formula BodyReader::read_conjunction(std::optional<Value> head) {
  Formula formula(1);
  do {
    const bool is_negated = !head && tokens_.accept(Symbol::negation);
    Formula conjunct = read_conjunct(std::exchange(head, std::nullopt));
    conjoin(formula, is_negated ? negated(std::move(conjunct)) : std::move(conjunct));
  } while (tokens_.accept(Symbol::conjunction));
  return formula;
}

BodyReader::Formula BodyReader::read_conjunct(std::optional<Value> head) {
  const Tokens::Level level(tokens_);
  if (head) return read_comparisons(std::move(head));
  if (tokens_.opens_condition()) {
    tokens_.skip();
    Formula inside = read_formula();
    tokens_.expect(')');
    return inside;
  }
  if (tokens_.accept(Symbol::exists)) return read_exists();
  if (tokens_.accept(Symbol::truth)) return Formula(1);
  if (tokens_.accept(Symbol::falsity)) return {};
  return read_comparisons(std::nullopt);
}

/// `exists (a, b = floor(a / 2) : ...)`. Without the brackets it reaches as far as it can.
BodyReader::Formula BodyReader::read_exists() {
  const bool has_brackets = tokens_.accept('(');
  const Node first = names_.size() + 1;
  Formula formula(1);
  while (tokens_.peek() == Symbol::name) {
    if (dim_of_name_.contains(tokens_.text()))
      tokens_.fail("the name '" + std::string(tokens_.text()) + "' is taken");
    const Node variable = declare(tokens_.text());
    tokens_.skip();
    if (tokens_.accept(Symbol::equal)) require_values(formula, variable, {read_choice()});
    if (!tokens_.accept(',')) break;
  }
  tokens_.expect(':');
  conjoin(formula, read_formula());
  if (has_brackets) tokens_.expect(')');
  for (Part<Integer>& part : formula) {
    Substitution<Integer> hiding(workspace_);
    for (Node variable = first; variable <= names_.size(); ++variable) hiding.quantify(variable);
    part = hiding.apply(part);
  }
  forget_names_from(first);
  std::erase_if(formula, [&](Part<Integer>& part) {
    return !resolve_existentials(workspace_, part, Effort::keep_small);
  });
  return formula;
}

BodyReader::Values BodyReader::read_list(std::optional<Value> head) {
  Values list;
  list.push_back(head ? std::move(*head) : read_sum());
  while (tokens_.accept(',')) list.push_back(read_sum());
  return list;
}

/// `0 <= i, j < n` compares each of one list with each of the next, and `<<` the lists as wholes.
BodyReader::Formula BodyReader::read_comparisons(std::optional<Value> head) {
  const auto as_one = [&](const Values& list) {
    Piecewise all = {{{}}};
    for (const Value& each : list) all = side_by_side(workspace_, std::move(all), settled(each));
    if (all.denominator == 1) return all;
    // isl compares whole values only.
    Piecewise rounded = all;
    round_down(workspace_, rounded);
    restrict_domain(workspace_, rounded, where(workspace_, all, Comparison::equal, rounded));
    return rounded;
  };
  Formula formula(1);
  Values left = read_list(std::move(head));
  if (!is_comparison(tokens_.peek())) tokens_.fail_for_lack_of("a comparison");
  while (is_comparison(tokens_.peek())) {
    const Symbol symbol = tokens_.peek();
    tokens_.skip();
    Values right = read_list(std::nullopt);
    if (symbol >= Symbol::lex_less) {
      if (left.size() != right.size()) tokens_.fail("the two lists differ in length");
      conjoin(formula, where(workspace_, as_one(left), comparison_of(symbol), as_one(right)));
    }
    for (std::size_t k = 0; symbol < Symbol::lex_less && k < left.size(); ++k) {
      for (const Value& other : right)
        conjoin(formula, compared(left[k], comparison_of(symbol), other));
    }
    left = std::move(right);
  }
  return formula;
}

BodyReader::Formula BodyReader::compared(Value a, Comparison comparison, Value b) {
  const bool is_order = comparison != Comparison::equal && comparison != Comparison::not_equal;
  if (!is_order || (a.rivals.empty() && b.rivals.empty()))
    return where(workspace_, settled(std::move(a)), comparison, settled(std::move(b)), Gap::one);
  const bool splits_left = !a.rivals.empty();
  Value& split = splits_left ? a : b;
  const bool is_lower_side = splits_left == (comparison < Comparison::equal);
  const bool needs_all = (split.winner == Overlap::maximum) == is_lower_side;
  split.rivals.push_back(std::move(split.first));
  Formula formula(needs_all ? 1 : 0);
  for (Piecewise& rival : split.rivals) {
    Formula one = splits_left ? compared({std::move(rival)}, comparison, b)
                              : compared(a, comparison, {std::move(rival)});
    if (needs_all) {
      conjoin(formula, std::move(one));
    } else {
      std::ranges::move(one, std::back_inserter(formula));
    }
  }
  return formula;
}

void BodyReader::conjoin(Formula& formula, Formula other) {
  if (formula.size() == 1 && formula[0].empty()) {
    formula = std::move(other);
    return;
  }
  if (other.size() == 1) {
    meter.charge(formula.size() * other[0].size());
    for (Part<Integer>& part : formula) part.insert(part.end(), other[0].begin(), other[0].end());
    return;
  }
  Formula products;
  for (const Part<Integer>& first : formula) {
    for (const Part<Integer>& second : other) {
      Part<Integer>& both = products.emplace_back(first);
      both.insert(both.end(), second.begin(), second.end());
      if (!tidy(workspace_, both)) products.pop_back();
    }
  }
  constexpr std::size_t kFewParts = 8;
  if (formula.size() > 1) drop_repeated_parts(workspace_, products);
  if (formula.size() > 1 && products.size() > kFewParts) drop_empty_parts(workspace_, products);
  formula = std::move(products);
}

BodyReader::Formula BodyReader::negated(Formula formula) {
  std::erase_if(formula, [&](Part<Integer>& part) {
    return !resolve_existentials(workspace_, part, Effort::remove_all);
  });
  Formula outside;
  append_difference(workspace_, {}, formula, outside);
  return outside;
}

}  // namespace sdbm::detail
