#include <ostream>

#include "notation/spelling.h"
#include "relations/space_text.h"
#include "sdbm/function.h"
#include "sdbm/union_relation.h"

namespace sdbm {
namespace {

std::string body_of(const Relation& relation) {
  const Names names = printed_names(relation.space());
  return detail::body_text(relation.space(), names, to_isl_condition(relation.flat(), names));
}

std::string body_of(const Function& function, const Function::Piece& piece) {
  const Space& space = function.space();
  Names dims = printed_names(space);
  dims.resize(piece.domain.dims());
  const Names columns = detail::with_floors(piece.domain, dims);
  for (const ConstraintMatrix::Row& value : piece.values) {
    dims.push_back('(' + detail::spell_sum(value, columns) + ')');
    if (function.denominator() != 1)
      dims.back() = '(' + dims.back() + '/' + function.denominator().to_string() + ')';
  }
  return detail::body_text(space, dims, detail::condition_with_floors(piece.domain, columns));
}

}  // namespace

std::string to_isl_notation(const Relation& relation) {
  return detail::in_braces(relation.space(), {body_of(relation)});
}

std::string to_isl_notation(const UnionRelation& all) {
  std::vector<std::string> bodies;
  for (const Relation& member : all.members()) bodies.push_back(body_of(member));
  return detail::in_braces(all.space(), bodies);
}

std::string to_isl_notation(const Function& function) {
  std::vector<std::string> bodies;
  for (const Function::Piece& piece : function.pieces()) bodies.push_back(body_of(function, piece));
  if (bodies.empty()) {
    const Space& space = function.space();
    Names names = printed_names(space);
    std::fill(names.begin() + static_cast<std::ptrdiff_t>(space.offset(DimKind::output)),
              names.end(), "(0)");
    bodies.push_back(detail::body_text(space, names, "false"));
  }
  return detail::in_braces(function.space(), bodies);
}

std::ostream& operator<<(std::ostream& out, const Relation& relation) {
  return out << to_isl_notation(relation);
}

std::ostream& operator<<(std::ostream& out, const UnionRelation& all) {
  return out << to_isl_notation(all);
}

std::ostream& operator<<(std::ostream& out, const Function& function) {
  return out << to_isl_notation(function);
}

}  // namespace sdbm
