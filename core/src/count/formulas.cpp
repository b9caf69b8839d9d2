#include "count/formulas.h"

#include <numeric>

#include "relations/piecewise.h"
#include "relations/placed.h"
#include "relations/space_text.h"
#include "sets/matrices.h"

namespace sdbm {
namespace detail {
namespace {

/// The workspace starts with the dims of the target.
void add_formula(WideWorkspace& workspace, const QuasiPolynomial& formula, const Space& target,
                 Tally<Integer>& tally) {
  std::vector<Node> placement;
  for (const std::size_t place : places_in(formula.space(), target, 0, 0))
    placement.push_back(place + 1);
  for (const auto& [domain, terms] : formula.pieces()) {
    Function::Piece columns = {domain, {}};
    meter.charge(domain.columns() * domain.columns());
    for (std::size_t column = 1; column < domain.columns(); ++column)
      columns.values.emplace_back(domain.columns())[column] = 1;
    FunctionPiece<Integer> piece = read_piece(workspace, columns, placement);
    Polynomial sum;
    for (const auto& [coefficient, factors] : terms) {
      Polynomial product(1);
      for (const std::size_t column : factors)
        product = product * Polynomial(workspace.store, piece.values[column - 1].row);
      sum.add(coefficient, product);
    }
    tally.add_unless_empty(std::move(piece.domain), sum);
  }
}

Space common_space(const QuasiPolynomial& a, const QuasiPolynomial& b) {
  require_fit(a.space().has_tuples_of(b.space()), a.space(), b.space());
  return merge_parameters(a.space(), b.space());
}

}  // namespace

template <class T>
QuasiPolynomial write_count(Workspace<T>& workspace, const Space& space, const Tally<T>& tally) {
  std::vector<Node> dims(space.dims());
  std::iota(dims.begin(), dims.end(), 1);
  std::vector<QuasiPolynomial::Piece> pieces;
  for (const auto& [domain, value] : tally.pieces()) {
    std::vector<Node> divisions;
    FunctionPiece<T> factors = {domain};
    for (const Polynomial::Term& term : value.terms()) {
      for (const Node variable : term.factors) {
        if (variable <= dims.size() || std::ranges::count(divisions, variable) > 0) continue;
        meter.charge(divisions.size());
        divisions.push_back(variable);
        factors.values.push_back({workspace.store.single(variable, 1)});
      }
    }
    Function::Piece placed = write_piece(workspace, factors, Placement(dims));
    const auto column_of = [&](Node variable) -> std::size_t {
      if (variable <= dims.size()) return variable;
      const ConstraintMatrix::Row& unit =
          placed.values[std::ranges::find(divisions, variable) - divisions.begin()];
      return std::ranges::find(unit, 1) - unit.begin();
    };
    pieces.push_back({std::move(placed.domain), {}});
    for (const auto& [variables, coefficient] : value.terms()) {
      QuasiPolynomial::Term& term =
          pieces.back().terms.emplace_back(QuasiPolynomial::Term{coefficient, {}});
      std::ranges::transform(variables, std::back_inserter(term.factors), column_of);
      std::ranges::sort(term.factors);
    }
  }
  return {space, std::move(pieces)};
}

template QuasiPolynomial write_count(Workspace<Word>&, const Space&, const Tally<Word>&);
template QuasiPolynomial write_count(WideWorkspace&, const Space&, const Tally<Integer>&);

Result<QuasiPolynomial> sum_of(std::span<const QuasiPolynomial> all, const Space& space,
                               const Options& options) {
  return with_wide_workspace(space.dims(), options, [&](WideWorkspace& workspace) {
    Tally<Integer> sum(workspace);
    for (const QuasiPolynomial& each : all) add_formula(workspace, each, space, sum);
    sum.simplify();
    return write_count(workspace, space, sum);
  });
}

}  // namespace detail

Result<QuasiPolynomial> add(const QuasiPolynomial& a, const QuasiPolynomial& b,
                            const Options& options) {
  return detail::sum_of(std::array{a, b}, detail::common_space(a, b), options);
}

Result<QuasiPolynomial> multiply(const QuasiPolynomial& a, const QuasiPolynomial& b,
                                 const Options& options) {
  const Space space = detail::common_space(a, b);
  return detail::with_wide_workspace(space.dims(), options, [&](detail::WideWorkspace& workspace) {
    detail::Tally<Integer> product(workspace);
    detail::Tally<Integer> factor(workspace);
    detail::add_formula(workspace, a, space, product);
    detail::add_formula(workspace, b, space, factor);
    product.multiply(factor);
    product.simplify();
    return detail::write_count(workspace, space, product);
  });
}

}  // namespace sdbm
