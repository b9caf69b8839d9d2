// Names, tuples and whole bodies.

#include "notation/body_reader.h"

#include <numeric>

#include "model/identifiers.h"
#include "sets/difference.h"
#include "sets/frame.h"

namespace sdbm::detail {
namespace {

bool is_variable(const RowStore<Integer>& store, const Piecewise& value, Node variable) {
  if (!value.is_plain() || value.denominator != 1) return false;
  const LinearRow<Integer>& row = value.pieces[0].values[0].row;
  return row.size == 1 && row.constant == 0 && store.coefficient(row, variable) == 1;
}

}  // namespace

Node BodyReader::declare(std::string_view name) {
  if (names_.size() >= ParseLimits::kVariables)
    tokens_.fail("there are more than " + std::to_string(ParseLimits::kVariables) + " variables");
  names_.push_back(name);
  SDBM_INVARIANT(names_.size() <= workspace_.dims());
  if (!name.empty()) dim_of_name_.emplace(name, names_.size());
  return names_.size();
}

void BodyReader::forget_names_from(Node first) {
  for (; names_.size() >= first; names_.pop_back()) dim_of_name_.erase(names_.back());
}

bool BodyReader::is_at_tuple() const {
  return tokens_.peek(tokens_.is_word() ? 1 : 0) == sign('[');
}

Tuple BodyReader::read_tuple(std::vector<Piecewise>& values, std::size_t depth) {
  if (depth > Tuple::kMaxDepth)
    tokens_.fail("tuples are nested more than " + std::to_string(Tuple::kMaxDepth) + " deep");
  std::string name;
  if (tokens_.is_word()) {
    name = unescaped(tokens_.text(), NameOf::tuple);
    tokens_.skip();
  }
  tokens_.expect('[');
  if (is_at_tuple()) {
    Tuple first = read_tuple(values, depth + 1);
    tokens_.expect(Symbol::arrow, "->");
    Tuple second = read_tuple(values, depth + 1);
    tokens_.expect(']');
    return Tuple::pair(std::move(first), std::move(second), std::move(name));
  }
  Names dims;
  while (!dims.empty() || tokens_.peek() != sign(']')) {
    dims.push_back(read_element(values));
    // `A[i][j]` is `A[i, j]`.
    const bool has_more_brackets =
        !is_in_parameters_ && tokens_.peek() == sign(']') && tokens_.peek(1) == sign('[');
    if (has_more_brackets) tokens_.skip();
    if (!tokens_.accept(has_more_brackets ? '[' : ',')) break;
  }
  tokens_.expect(']');
  return {std::move(name), std::move(dims)};
}

/// Gives the element's name. One that is known already starts an expression.
std::string BodyReader::read_element(std::vector<Piecewise>& values) {
  const bool is_new = tokens_.peek() == Symbol::name && !dim_of_name_.contains(tokens_.text());
  const std::string_view name = is_new ? tokens_.text() : "";
  const Symbol after = tokens_.peek(1);
  if (is_new && after != sign(',') && after != sign(']') && after != Symbol::equal &&
      after != Symbol::end && after != sign('}'))
    tokens_.fail("unknown name '" + std::string(name) + "', or a missing ',' or ']' after it");
  declare(name);
  is_in_tuple_ = true;
  if (is_new) tokens_.skip();
  const bool is_free = is_new ? !tokens_.accept(Symbol::equal) : tokens_.accept('*');
  values.push_back(is_free ? own_value() : read_pieces());
  is_in_tuple_ = false;
  return std::string(name.substr(0, name.find('\'')));
}

Piecewise BodyReader::own_value() const {
  if (!is_in_tuple_) tokens_.fail("a range can only stand in a tuple");
  return Piecewise::everywhere(store_.single(names_.size(), 1));
}

/// Such as `i + 1`, `0:n`, or `i : i > 0; 0 : i <= 0`.
Piecewise BodyReader::read_pieces() {
  std::optional<Piecewise> all;
  do {
    std::optional<Piecewise> value;
    if (tokens_.peek() != sign(':')) value = read_choice();
    Piecewise piece = tokens_.accept(':') ? read_after_colon(std::move(value)) : std::move(*value);
    all =
        all ? unite(workspace_, std::move(*all), std::move(piece), Overlap::sum) : std::move(piece);
  } while (tokens_.accept(';'));
  return std::move(*all);
}

/// What follows is a condition on the value before the colon, or the end of a range that starts at
/// it.
Piecewise BodyReader::read_after_colon(std::optional<Piecewise> before) {
  const Symbol next = tokens_.peek();
  const bool starts_condition =
      (next >= Symbol::negation && next <= Symbol::falsity) || tokens_.opens_condition();
  std::optional<Value> after;
  if (!starts_condition && next != sign(',') && next != sign(']')) after = read_sum();
  if (before && (starts_condition || is_comparison(tokens_.peek()))) {
    restrict_domain(workspace_, *before,
                    disjoint_parts(workspace_, read_formula(std::move(after))));
    return std::move(*before);
  }
  Piecewise own = own_value();
  Formula range(1);
  if (before) conjoin(range, compared({std::move(*before)}, Comparison::at_most, {own}));
  if (after) conjoin(range, compared({own}, Comparison::at_most, std::move(*after)));
  restrict_domain(workspace_, own, range.size() == 1 ? range : disjoint_parts(workspace_, range));
  return own;
}

/// That the dims from `first` on have these values.
void BodyReader::require_values(Formula& formula, Node first, std::vector<Piecewise> values) {
  for (Piecewise& value : values) {
    if (!is_variable(store_, value, first))
      conjoin(formula, where(workspace_, Piecewise::everywhere(store_.single(first, 1)),
                             Comparison::equal, std::move(value)));
    ++first;
  }
}

Set BodyReader::written(Formula formula, std::size_t dims) {
  std::erase_if(formula, [&](Part<Integer>& part) {
    return !resolve_existentials(workspace_, part, Effort::keep_small);
  });
  std::vector<Node> first_dims(dims);
  std::iota(first_dims.begin(), first_dims.end(), 1);
  return write_parts(workspace_, formula, first_dims);
}

Relation BodyReader::read_parameters() {
  const Node first = names_.size() + 1;
  workspace_.reset(names_.size() + std::min(tokens_.variables_ahead(), ParseLimits::kVariables),
                   workspace_.context());
  std::vector<Piecewise> values;
  is_in_parameters_ = true;
  const Tuple tuple = read_tuple(values);
  is_in_parameters_ = false;
  if (tuple.is_pair() || !tuple.name().empty())
    tokens_.fail("the list of parameters cannot be nested or have a name");
  Names names = parameters_.parameters();
  for (const std::string& name : tuple.dims()) {
    if (name.empty()) tokens_.fail("each parameter needs a name of its own");
    // isl drops primes, and so cannot tell n from n' afterwards.
    const std::string_view written = names_[names.size()];
    const bool has_twin = written != name && std::ranges::count(tuple.dims(), name) > 1;
    names.push_back(unescaped(has_twin ? written : name, NameOf::parameter));
  }
  parameters_ = Space(std::move(names));
  Formula formula(1);
  require_values(formula, first, std::move(values));
  return {parameters_, written(std::move(formula), parameters_.dims())};
}

void BodyReader::start_body() {
  forget_names_from(parameters_.dims() + 1);
  workspace_.reset(names_.size() + std::min(tokens_.variables_ahead(), ParseLimits::kVariables),
                   workspace_.context());
}

void BodyReader::read_condition(Formula& formula) {
  if (tokens_.peek() != sign(':') && tokens_.text() != "|") return;
  tokens_.skip();
  if (tokens_.peek() != sign('}')) conjoin(formula, read_formula());
}

Body BodyReader::read_body() {
  const Node first = parameters_.dims() + 1;
  start_body();
  if (tokens_.peek() == Symbol::other_keyword && tokens_.peek(1) == sign(':'))
    tokens_.fail("the set is rational; only sets of integers can be read");
  Body body = {parameters_, Formula(1), {}};
  if (tokens_.peek() != sign(':')) {
    if (!is_at_tuple()) tokens_.fail_for_lack_of("a tuple such as [i], or ':'");
    const Tuple tuple = read_tuple(body.outputs);
    body.space = parameters_.with_tuples(tuple);
    if (tokens_.accept(Symbol::arrow)) {
      require_values(body.condition, first, std::exchange(body.outputs, {}));
      body.space = parameters_.with_tuples(tuple, read_tuple(body.outputs));
    }
  }
  read_condition(body.condition);
  return body;
}

Relation BodyReader::to_relation(Body body) {
  Formula formula(1);
  require_values(formula, body.space.offset(DimKind::output) + 1, std::move(body.outputs));
  conjoin(formula, std::move(body.condition));
  return {body.space, written(std::move(formula), body.space.dims())};
}

std::optional<Function> BodyReader::to_function(const Body& body) {
  Piecewise all = {{{}}};
  for (const Piecewise& output : body.outputs)
    all = side_by_side(workspace_, std::move(all), output);
  restrict_domain(workspace_, all, disjoint_parts(workspace_, body.condition));
  const Node last_input = body.space.offset(DimKind::output);
  const Borrowed<Buffer<Node>> divisions;
  divisions->clear();
  const auto names_an_output = [&](const LinearRow<Integer>& row) {
    return std::ranges::any_of(store_.terms(row), [&](const Monomial<Integer>& term) {
      return term.variable > last_input && term.variable <= workspace_.dims();
    });
  };
  for (const FunctionPiece<Integer>& piece : all.pieces) {
    for (const Part<Integer>* rows : {&piece.domain, &piece.values}) {
      for (const Condition<Integer>& each : *rows) {
        if (names_an_output(each.row)) return std::nullopt;
        workspace_.collect_divisions(each.row, *divisions);
      }
    }
  }
  const auto rests_on_an_output = [&](Node division) {
    return names_an_output(workspace_.division(division).remainder);
  };
  if (std::ranges::any_of(*divisions, rests_on_an_output)) return std::nullopt;
  return write_function(workspace_, body.space, std::move(all));
}

}  // namespace sdbm::detail
