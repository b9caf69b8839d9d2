#include "corpus/formats/smtlib_terms.h"

#include <algorithm>

#include "model/limits.h"
#include "support/text.h"

namespace sdbm::harness {
namespace {

constexpr std::size_t kAnyNumber = SIZE_MAX;

/// `BitVec` for `(_ BitVec 8)`, and `Array` for `(Array Int Int)`.
std::string_view name_of(const SExpression& term) {
  if (!term.is_list()) return term.word;
  return term.head() == "_" && term.items.size() > 1 ? term.items[1].word : term.head();
}

}  // namespace

void SmtTerms::refuse(const SExpression& place, const std::string& kind,
                      std::string_view name) const {
  fail(place, "the " + kind + ' ' + excerpt(name) + " is not read; sdbm reads QF_LIA and QF_IDL");
}

void SmtTerms::require_items(const SExpression& list, std::size_t least, std::size_t most) const {
  if (list.is_list() && list.items.size() >= least && list.items.size() <= most) return;
  fail(list, list.is_list() ? "the wrong number of arguments for " + excerpt(list.head())
                            : "expected a list, but found " + excerpt(list.word));
}

void SmtTerms::spend(const SExpression& place, std::size_t steps) {
  steps_ += steps;
  if (steps_ > kMaxSmtSteps)
    fail(place, past_limit("steps to read the terms", kMaxSmtSteps).what());
}

// Names.

bool SmtTerms::is_boolean(const SExpression& sort) const {
  if (sort.word == "Int" || sort.word == "Bool") return sort.word == "Bool";
  refuse(sort, "sort", name_of(sort));
}

void SmtTerms::add_global(const SExpression& name, Global meaning) {
  if (name.is_list()) fail(name, "expected a name, but found a list");
  if (!globals_.emplace(name.word, std::move(meaning)).second)
    fail(name, excerpt(name.word) + " is declared twice");
  order_.push_back(name.word);
}

void SmtTerms::declare(const SExpression& name, const SExpression& sort) {
  const Variable variable = formulas_.add_variable();
  add_global(name,
             {is_boolean(sort) ? Value(formulas_.at_most(1, variable)) : Value(Linear(variable)),
              variable});
}

void SmtTerms::define(const SExpression& name, const SExpression& parameters,
                      const SExpression& sort, const SExpression& body) {
  require_items(parameters, 0, kAnyNumber);
  for (const SExpression& parameter : parameters.items) {
    require_items(parameter, 2, 2);
    is_boolean(parameter.items[1]);
  }
  const bool wants_a_formula = is_boolean(sort);
  if (!parameters.items.empty())
    return add_global(name, {.parameters = &parameters, .body = &body});
  add_global(name, {wants_a_formula ? Value(formula_of(body)) : Value(integer_of(body))});
}

void SmtTerms::keep_names(std::size_t count) {
  for (; order_.size() > count; order_.pop_back()) globals_.erase(order_.back());
}

Set SmtTerms::points_of(std::vector<Formula> assertions) {
  std::vector<Variable> dims;
  for (const std::string_view name : order_) {
    if (const std::optional<Variable>& variable = globals_.at(name).variable)
      dims.push_back(*variable);
  }
  return formulas_.to_set(formulas_.all_of(std::move(assertions)), dims);
}

// Terms.

SmtTerms::Formula SmtTerms::formula_of(const SExpression& term) {
  const Value value = value_of(term);
  if (std::holds_alternative<Linear>(value))
    fail(term, "expected a term of the sort Bool, but this is an Int");
  return std::get<Formula>(value);
}

Linear SmtTerms::integer_of(const SExpression& term) {
  Value value = value_of(term);
  if (std::holds_alternative<Formula>(value))
    fail(term, "expected a term of the sort Int, but this is a Bool");
  return std::get<Linear>(std::move(value));
}

SmtTerms::Value SmtTerms::value_of(const SExpression& term) {
  if (++depth_ > kMaxSmtDepth) fail(term, past_limit("nested terms", kMaxSmtDepth).what());
  std::optional<Value> value;
  if (!term.is_list()) {
    value = value_of_word(term);
  } else if (term.items.empty()) {
    fail(term, "a term cannot be ()");
  } else if (term.items[0].is_list()) {
    value = value_of_indexed(term);
  } else if (term.head() == "let") {
    value = value_of_let(term);
  } else if (term.head() == "!") {
    value = value_of_annotated(term);
  } else if (const auto known = globals_.find(term.head());
             known != globals_.end() && known->second.body != nullptr) {
    value = value_of_call(term, known->second);
  }
  for (const auto family : {&SmtTerms::logic, &SmtTerms::comparison, &SmtTerms::arithmetic}) {
    if (!value) value = (this->*family)(term);
  }
  if (!value) refuse(term, "function", name_of(term));
  const auto* sum = std::get_if<Linear>(&*value);
  spend(term, 1 + (sum != nullptr ? sum->coefficients().size() : 0));
  --depth_;
  return std::move(*value);
}

SmtTerms::Value SmtTerms::value_of_word(const SExpression& word) {
  const bool may_be_a_number =
      !word.has_bars && word.word.find_first_not_of("-0123456789.") == std::string_view::npos;
  const bool is_a_numeral =
      may_be_a_number && std::isdigit(static_cast<unsigned char>(word.word[0])) != 0;
  if (const auto bound = scope_.find(word.word);
      !is_a_numeral && bound != scope_.end() && !bound->second.empty())
    return bound->second.back();
  if (const auto known = globals_.find(word.word); !is_a_numeral && known != globals_.end()) {
    if (known->second.body != nullptr) fail(word, excerpt(word.word) + " needs arguments");
    return known->second.value;
  }
  if (word.word == "true" || word.word == "false")
    return word.word == "true" ? Formulas::kTrue : Formulas::kFalse;
  if (!may_be_a_number && !word.word.starts_with('#'))
    fail(word, excerpt(word.word) + " is not declared");
  if (word.word.size() > kMaxDigits)
    fail(word, past_limit("digits in a number", kMaxDigits).what());
  const std::optional<Integer> number = Integer::parse(word.word);
  if (!number) refuse(word, "constant", word.word);
  return Linear(*number);
}

/// A chain of them counts as one level.
SmtTerms::Value SmtTerms::value_of_let(const SExpression& term) {
  std::vector<std::string_view> bound;
  const SExpression* body = &term;
  for (; body->head() == "let"; body = &body->items[2]) {
    require_items(*body, 3, 3);
    const SExpression& bindings = body->items[1];
    require_items(bindings, 0, kAnyNumber);
    std::vector<Value> values;
    for (const SExpression& binding : bindings.items) {
      require_items(binding, 2, 2);
      values.push_back(value_of(binding.items[1]));
    }
    for (std::size_t k = 0; k < values.size(); ++k)
      scope_[bound.emplace_back(bindings.items[k].head())].push_back(std::move(values[k]));
  }
  Value value = value_of(*body);
  for (const std::string_view name : bound) scope_[name].pop_back();
  return value;
}

SmtTerms::Value SmtTerms::value_of_annotated(const SExpression& term) {
  require_items(term, 2, kAnyNumber);
  Value value = value_of(term.items[1]);
  for (std::size_t k = 2; k + 1 < term.items.size(); ++k) {
    if (term.items[k].word == ":named") add_global(term.items[k + 1], {value});
  }
  return value;
}

SmtTerms::Value SmtTerms::value_of_call(const SExpression& term, const Global& function) {
  const std::span<const SExpression> parameters = function.parameters->items;
  require_items(term, 1 + parameters.size(), 1 + parameters.size());
  Scope inner;
  for (std::size_t k = 0; k < parameters.size(); ++k) {
    const SExpression& argument = term.items[1 + k];
    inner[parameters[k].head()].push_back(is_boolean(parameters[k].items[1])
                                              ? Value(formula_of(argument))
                                              : Value(integer_of(argument)));
  }
  std::swap(scope_, inner);
  Value value = value_of(*function.body);
  std::swap(scope_, inner);
  return value;
}

SmtTerms::Value SmtTerms::value_of_indexed(const SExpression& term) {
  const SExpression& function = term.items[0];
  if (function.head() != "_" || name_of(function) != "divisible")
    refuse(term, "function", name_of(function));
  require_items(function, 3, 3);
  require_items(term, 2, 2);
  const Linear divisor = integer_of(function.items[2]);
  const Linear dividend = integer_of(term.items[1]);
  return formulas_.equal(dividend, divisor.constant() * quotient(term, dividend, divisor));
}

SmtTerms::Formula SmtTerms::are_equal(const SExpression& term, const Value& a, const Value& b) {
  if (a.index() != b.index()) fail(term, excerpt(term.head()) + " has both an Int and a Bool");
  if (const auto* left = std::get_if<Linear>(&a)) {
    spend(term, 8 + left->coefficients().size() + std::get<Linear>(b).coefficients().size());
    return formulas_.equal(*left, std::get<Linear>(b));
  }
  spend(term, 8);
  return formulas_.choice(std::get<Formula>(a), std::get<Formula>(b), -std::get<Formula>(b));
}

Linear SmtTerms::chosen(Formula condition, const Linear& a, const Linear& b) {
  if (std::abs(condition) == Formulas::kTrue) return condition > 0 ? a : b;
  const Variable local = formulas_.add_variable();
  formulas_.define(
      local, formulas_.choice(condition, formulas_.equal(local, a), formulas_.equal(local, b)));
  return local;
}

/// The remainder is never negative, whatever the divisor's sign.
Linear SmtTerms::quotient(const SExpression& term, const Linear& a, const Linear& b) {
  if (!b.coefficients().empty()) refuse(term, "division by a variable in", term.head());
  if (b.constant() == 0) refuse(term, "division by zero in", term.head());
  const Integer size = abs(b.constant());
  if (a.coefficients().empty()) return b.constant().sign() * floor_div(a.constant(), size);
  const std::tuple key(a.coefficients(), a.constant(), size);
  if (!quotients_.contains(key)) {
    const Variable local = quotients_.emplace(key, formulas_.add_variable()).first->second;
    formulas_.define(local, formulas_.all_of({formulas_.at_most(size * local, a),
                                              formulas_.at_most(a, size * local + (size - 1))}));
  }
  return Integer(b.constant().sign()) * quotients_.at(key);
}

std::optional<SmtTerms::Value> SmtTerms::logic(const SExpression& term) {
  const std::string_view name = term.head();
  if (name == "ite") {
    require_items(term, 4, 4);
    const Formula condition = formula_of(term.items[1]);
    const Value first = value_of(term.items[2]);
    if (const auto* sum = std::get_if<Linear>(&first))
      return chosen(condition, *sum, integer_of(term.items[3]));
    return formulas_.choice(condition, std::get<Formula>(first), formula_of(term.items[3]));
  }
  if (name != "not" && name != "and" && name != "or" && name != "=>" && name != "xor")
    return std::nullopt;
  require_items(term, name == "and" || name == "or" ? 1 : 2, name == "not" ? 2 : kAnyNumber);
  std::vector<Formula> parts;
  for (const SExpression& argument : term.items.subspan(1)) parts.push_back(formula_of(argument));
  if (name == "not") return -parts[0];
  if (name == "and") return formulas_.all_of(std::move(parts));
  if (name == "xor") {
    Formula parity = Formulas::kFalse;
    for (const Formula part : parts) parity = formulas_.choice(part, -parity, parity);
    return parity;
  }
  if (name == "=>") std::transform(parts.begin(), parts.end() - 1, parts.begin(), std::negate());
  return formulas_.any_of(std::move(parts));
}

std::optional<SmtTerms::Value> SmtTerms::comparison(const SExpression& term) {
  const std::string_view name = term.head();
  const bool is_order = name == "<" || name == "<=" || name == ">" || name == ">=";
  if (!is_order && name != "=" && name != "distinct") return std::nullopt;
  require_items(term, 3, kAnyNumber);
  std::vector<Value> values;
  for (const SExpression& argument : term.items.subspan(1))
    values.push_back(is_order ? Value(integer_of(argument)) : value_of(argument));
  if (name.starts_with('>')) std::ranges::reverse(values);
  std::vector<Formula> parts;
  for (std::size_t k = 1; k < values.size(); ++k) {
    if (is_order) {
      const Linear gap = name.ends_with('=') ? 0 : 1;
      parts.push_back(
          formulas_.at_most(std::get<Linear>(values[k - 1]) + gap, std::get<Linear>(values[k])));
    }
    if (name == "=") parts.push_back(are_equal(term, values[k - 1], values[k]));
    for (std::size_t earlier = 0; name == "distinct" && earlier < k; ++earlier)
      parts.push_back(-are_equal(term, values[earlier], values[k]));
  }
  return formulas_.all_of(std::move(parts));
}

std::optional<SmtTerms::Value> SmtTerms::arithmetic(const SExpression& term) {
  constexpr std::size_t kMostBits = kMaxDigits * 10 / 3;
  const std::string_view name = term.head();
  const bool divides = name == "div" || name == "mod";
  if (!divides && name != "+" && name != "-" && name != "*" && name != "abs") return std::nullopt;
  const std::size_t least = divides ? 3 : 2;
  require_items(term, least, name == "abs" || name == "mod" ? least : kAnyNumber);
  Linear result = integer_of(term.items[1]);
  if (name == "abs") return chosen(formulas_.at_most(0, result), result, -result);
  if (name == "-" && term.items.size() == 2) return -result;
  for (const SExpression& argument : term.items.subspan(2)) {
    Linear other = integer_of(argument);
    if (name == "+" || name == "-") {
      result.add_multiple(name == "+" ? 1 : -1, other);
      continue;
    }
    spend(term, result.coefficients().size());
    if (name == "div") result = quotient(term, result, other);
    if (name == "mod") result.add_multiple(-other.constant(), quotient(term, result, other));
    if (name != "*") continue;
    if (!other.coefficients().empty()) std::swap(result, other);
    if (!other.coefficients().empty()) refuse(term, "product of variables in", name);
    result = other.constant() * result;
    const auto is_long = [](const auto& entry) { return entry.second.bit_width() > kMostBits; };
    if (result.constant().bit_width() > kMostBits ||
        std::ranges::any_of(result.coefficients(), is_long))
      fail(term, past_limit("digits in a number", kMaxDigits).what());
  }
  return result;
}

}  // namespace sdbm::harness
