// The class, and the functions of function.h that solve nothing.

#include "model/contract.h"
#include "relations/pieces.h"
#include "relations/piecewise.h"
#include "relations/placed.h"
#include "relations/space_text.h"
#include "sets/frame.h"
#include "sets/matrices.h"

namespace sdbm {
namespace {

/// The space of a function from a set space, or from one without a tuple.
Space mapping(const Space& domain, const Tuple& outputs) {
  if (domain.has_no_tuple()) return domain.with_tuples(outputs);
  detail::require_set(domain);
  return domain.with_tuples(domain.outputs(), outputs);
}

}  // namespace

Function::Function(Space space, std::vector<Piece> pieces, Integer denominator)
    : space_(std::move(space)), pieces_(std::move(pieces)), denominator_(std::move(denominator)) {
  detail::require_modulus(denominator_);
  const std::size_t outputs = space_.outputs().size();
  Integer common = denominator_;
  for (const auto& [domain, values] : pieces_) {
    detail::require_piece_domain(domain, space_.offset(DimKind::output));
    detail::require_same_dims(outputs, values.size());
    for (const ConstraintMatrix::Row& row : values) {
      detail::require_same_dims(domain.columns(), row.size());
      for (std::size_t k = 0; k < row.size() && common != 1; ++k) common = gcd(common, row[k]);
    }
  }
  if (common == 1) return;
  denominator_ /= common;
  for (Piece& piece : pieces_) {
    for (ConstraintMatrix::Row& row : piece.values) {
      for (Integer& entry : row) entry /= common;
    }
  }
}

Function Function::of(const Space& domain, const Linear& value) {
  detail::require_expression(value, domain.dims());
  ConstraintMatrix::Row row(1 + domain.dims());
  row[0] = value.constant();
  for (const auto& [node, factor] : value.coefficients()) row[node] = factor;
  return {mapping(domain, Tuple(1)), {{ConstraintMatrix(domain.dims()), {std::move(row)}}}};
}

Function Function::with_space(Space space) const {
  detail::require_same_dims(space_.dims(DimKind::output), space.dims(DimKind::output));
  detail::require_same_dims(space_.dims(), space.dims());
  return {std::move(space), pieces_, denominator_};
}

std::optional<std::vector<Rational>> evaluate(const Function& function, const Point& point) {
  detail::require_same_dims(function.space().offset(DimKind::output), point.size());
  for (const auto& [domain, values] : function.pieces()) {
    const std::optional<Point> whole = detail::locate_in(domain, point);
    if (!whole) continue;
    std::vector<Rational> results;
    results.reserve(values.size());
    for (const ConstraintMatrix::Row& row : values)
      results.emplace_back(detail::row_value(row, *whole), function.denominator());
    return results;
  }
  return std::nullopt;
}

Relation to_relation(const Function& function) {
  detail::Context context({});
  const detail::Borrowed<detail::WideWorkspace> workspace;
  workspace->reset(function.space().dims(), context);
  detail::RowStore<Integer>& store = workspace->store;
  detail::Parts<Integer> parts;
  for (auto& piece : read_function(*workspace, function).pieces) {
    detail::Part<Integer>& part = parts.emplace_back(std::move(piece.domain));
    Node dim = function.space().offset(DimKind::output);
    for (const auto& value : piece.values)
      part.push_back(
          {store.combine(1, store.single(++dim, function.denominator()), -1, value.row), true});
  }
  return {function.space(), write_parts(*workspace, parts)};
}

Relation domain(const Function& function) {
  const Space space = domain(function.space());
  Set all = Set::nothing(space.dims());
  for (const Function::Piece& piece : function.pieces()) all.add_part(piece.domain);
  return {space, std::move(all)};
}

Function scale(const Function& function, const Rational& factor) {
  std::vector<Function::Piece> pieces = function.pieces();
  for (Function::Piece& piece : pieces) {
    for (ConstraintMatrix::Row& row : piece.values) {
      for (Integer& entry : row) entry *= factor.numerator();
    }
  }
  return {function.space(), std::move(pieces), function.denominator() * factor.denominator()};
}

Function output(const Function& function, std::size_t index) {
  const Space& space = function.space();
  detail::require_variable(index, space.dims(DimKind::output));
  std::vector<Function::Piece> pieces;
  for (const auto& [domain, values] : function.pieces())
    pieces.push_back({domain, {values[index]}});
  return {space.with_dims(DimKind::output, {""}), std::move(pieces), function.denominator()};
}

Function extend_piece(const Function& function, std::size_t index) {
  if (index >= function.pieces().size()) throw Error("there is no piece " + std::to_string(index));
  detail::Context context({});
  const detail::Borrowed<detail::WideWorkspace> workspace;
  workspace->reset(function.space().offset(DimKind::output), context);
  detail::Piecewise one = {{read_piece(*workspace, function.pieces()[index], {})},
                           function.denominator()};
  one.pieces[0].domain.clear();
  return write_function(*workspace, function.space(), std::move(one));
}

Function rearrange(const Function& function, const Space& domain,
                   const std::vector<std::size_t>& places) {
  detail::require_places(places, function.space().offset(DimKind::output), domain.dims());
  std::vector<Function::Piece> pieces;
  for (const Function::Piece& piece : function.pieces()) {
    pieces.push_back({detail::rearranged(piece.domain, domain.dims(), places), {}});
    for (const ConstraintMatrix::Row& row : piece.values)
      pieces.back().values.push_back(detail::rearranged(row, domain.dims(), places));
  }
  return {mapping(domain, function.space().outputs()), std::move(pieces), function.denominator()};
}

Function align_parameters(const Function& function, const Space& model) {
  if (function.space().has_parameters_of(model)) return function;
  const Space old = domain(function.space());
  const Space aligned = old.with_parameters_of(merge_parameters(model, old));
  return rearrange(function, aligned, detail::places_in(old, aligned));
}

}  // namespace sdbm
