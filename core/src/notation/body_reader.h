#pragma once

#include <unordered_map>

#include "count/polynomial.h"
#include "notation/tokens.h"
#include "relations/piecewise.h"
#include "sdbm/count.h"

namespace sdbm::detail {

/// What stands between braces or semicolons: up to two tuples, and a condition.
struct Body {
  Space space;
  /// Over the dims of the space. It includes what the first tuple says.
  Parts<Integer> condition;
  /// The value of each output: itself, unless the tuple has an expression there.
  std::vector<Piecewise> outputs;
};

/// Reads isl notation into a Workspace, by recursive descent.
///
/// Each variable that has a name is a dim of the workspace, so an expression on it is a Piecewise,
/// and a condition can be negated. One that `exists` declares becomes an existential where its
/// scope ends. In `[n] -> { [i] : exists (e : i = 2e) }` the dims 1, 2 and 3 are n, i and e.
class BodyReader {
 public:
  BodyReader(Tokens& tokens, WideWorkspace& workspace)
      : tokens_(tokens), workspace_(workspace), store_(workspace.store) {}

  /// `[n, m]`, which gives a set of parameters, since it may have conditions too. They add to the
  /// earlier ones.
  Relation read_parameters();
  const Space& parameters() const { return parameters_; }

  /// Starts the workspace afresh.
  Body read_body();
  /// Each takes the last body. It is no function unless each output is an expression of the inputs.
  Relation to_relation(Body body);
  std::optional<Function> to_function(const Body& body);
  /// In the place of read_body(): `[i] -> i^2 : i > 0`, where the tuple may be left out.
  QuasiPolynomial read_polynomial_body();

 private:
  /// A `min` or `max` stays apart for as long as it can: `i <= min(a, b)` is then two rows, and not
  /// two parts.
  struct Value {
    Piecewise first = {};
    std::vector<Piecewise> rivals = {};
    Overlap winner = Overlap::minimum;
  };
  using Values = std::vector<Value>;
  using Formula = Parts<Integer>;

  // body_reader.cpp
  void start_body();
  void read_condition(Formula& formula);
  Node declare(std::string_view name);
  void forget_names_from(Node first);
  bool is_at_tuple() const;
  Tuple read_tuple(std::vector<Piecewise>& values, std::size_t depth = 0);
  std::string read_element(std::vector<Piecewise>& values);
  Piecewise read_pieces();
  Piecewise read_after_colon(std::optional<Piecewise> before);
  Piecewise own_value() const;
  void require_values(Formula& formula, Node first, std::vector<Piecewise> values);
  Set written(Formula formula, std::size_t dims);

  // read_expression.cpp
  Piecewise read_choice();
  Value read_sum();
  Value read_factor(bool is_negated);
  Value read_operand(bool is_negated);
  Value read_rounding();
  Value read_extreme();
  Integer read_divisor();
  void multiply(Value& value, const Rational& factor);
  void round(Value& value, void (*rounding)(WideWorkspace&, Piecewise&));
  Value added(Value a, Value b);
  Piecewise settled(Value value);

  // read_polynomial.cpp
  bool is_at_inputs() const;
  Polynomial read_polynomial();
  Polynomial read_product();
  Polynomial read_power();

  // read_formula.cpp. A `head` is the first operand, if that has been read already.
  Formula read_formula(std::optional<Value> head = {});
  Formula read_disjunction(std::optional<Value> head);
  Formula read_conjunction(std::optional<Value> head);
  Formula read_conjunct(std::optional<Value> head);
  Formula read_exists();
  Formula read_comparisons(std::optional<Value> head);
  Values read_list(std::optional<Value> head);
  Formula compared(Value a, Comparison comparison, Value b);
  void conjoin(Formula& formula, Formula other);
  Formula negated(Formula formula);

  Tokens& tokens_;
  WideWorkspace& workspace_;
  RowStore<Integer>& store_;
  Space parameters_;
  /// By dim, from 1; empty for one without a name.
  std::vector<std::string_view> names_;
  std::unordered_map<std::string_view, Node> dim_of_name_;
  /// Whether a tuple's element is being read, which is then the last dim.
  bool is_in_tuple_ = false;
  bool is_in_parameters_ = false;
};

}  // namespace sdbm::detail
