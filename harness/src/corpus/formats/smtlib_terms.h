#pragma once

#include <unordered_map>
#include <variant>

#include "corpus/formats/formula.h"
#include "corpus/formats/s_expression.h"

namespace sdbm::harness {

/// Gives SMT-LIB's terms their meaning in linear integer arithmetic. Each function throws
/// InputError, which names what it does not know.
class SmtTerms {
 public:
  using Formula = Formulas::Formula;
  /// Of the sort Int or Bool.
  using Value = std::variant<Linear, Formula>;

  explicit SmtTerms(const SExpressionReader& source) : source_(source) {}

  Formula formula_of(const SExpression& term);

  /// A Boolean is an integer variable, and holds if that is positive.
  void declare(const SExpression& name, const SExpression& sort);
  void define(const SExpression& name, const SExpression& parameters, const SExpression& sort,
              const SExpression& body);

  /// How many names there are; and forgetting the later ones.
  std::size_t names() const { return order_.size(); }
  void keep_names(std::size_t count);

  /// Over the declared constants, in their order.
  Set points_of(std::vector<Formula> assertions);

  [[noreturn]] void fail(const SExpression& place, const std::string& cause) const {
    throw source_.error_at(place, cause);
  }
  [[noreturn]] void refuse(const SExpression& place, const std::string& kind,
                           std::string_view name) const;
  void require_items(const SExpression& list, std::size_t least, std::size_t most) const;

 private:
  struct Global {
    Value value = {};
    std::optional<Variable> variable = {};
    /// For a function with parameters.
    const SExpression* parameters = nullptr;
    const SExpression* body = nullptr;
  };
  /// The bindings of `let` and of parameters, of which the last counts.
  using Scope = std::unordered_map<std::string_view, std::vector<Value>>;

  void spend(const SExpression& place, std::size_t steps);
  bool is_boolean(const SExpression& sort) const;
  void add_global(const SExpression& name, Global meaning);

  Value value_of(const SExpression& term);
  Value value_of_word(const SExpression& word);
  Value value_of_let(const SExpression& term);
  Value value_of_annotated(const SExpression& term);
  Value value_of_call(const SExpression& term, const Global& function);
  Value value_of_indexed(const SExpression& term);
  Linear integer_of(const SExpression& term);
  std::optional<Value> logic(const SExpression& term);
  std::optional<Value> comparison(const SExpression& term);
  std::optional<Value> arithmetic(const SExpression& term);

  Formula are_equal(const SExpression& term, const Value& a, const Value& b);
  Linear chosen(Formula condition, const Linear& a, const Linear& b);
  Linear quotient(const SExpression& term, const Linear& a, const Linear& b);

  const SExpressionReader& source_;
  Formulas formulas_;
  std::unordered_map<std::string_view, Global> globals_;
  std::vector<std::string_view> order_;
  Scope scope_;
  std::map<std::tuple<std::map<Node, Integer>, Integer, Integer>, Variable> quotients_;
  std::size_t depth_ = 0;
  std::size_t steps_ = 0;
};

}  // namespace sdbm::harness
