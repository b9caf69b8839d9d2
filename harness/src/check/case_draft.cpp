#include "check/case_draft.h"

#include "operations/operation.h"

namespace sdbm::harness {
namespace {

void remove_dim_from_field(std::vector<Integer>& values, Field::Shape shape, std::size_t dim,
                           std::size_t dims) {
  if (shape == Field::Shape::point) values.erase(values.begin() + dim);
  if (shape == Field::Shape::leading && dim < values[0]) values[0] -= 1;
  if (shape != Field::Shape::rows && shape != Field::Shape::row) return;
  for (std::size_t row = values.size() / (1 + dims); row-- > 0;) {
    values.erase(values.begin() + row * (1 + dims) + 1 + dim);
  }
}

}  // namespace

CaseDraft::CaseDraft(const Case& item)
    : frame{.id = item.id,
            .op = item.op,
            .vars = item.vars,
            .fields = item.fields,
            .id_is_number = item.id_is_number},
      dims(item.args.front().dims()) {
  for (std::size_t argument = 0; argument < item.args.size(); ++argument) {
    for (const ConstraintMatrix& matrix : item.args[argument].parts()) {
      pieces.push_back({argument, matrix.locals(), {}});
      for (std::size_t r = 0; r < matrix.rows(); ++r) {
        pieces.back().rows.push_back({matrix.row(r), r < matrix.equalities()});
      }
    }
  }
}

Case CaseDraft::build() const {
  Case item = frame;
  std::vector<Set> sets(pieces.back().argument + 1, Set::nothing(dims));
  for (const Piece& piece : pieces) {
    ConstraintMatrix matrix(dims, piece.locals);
    for (const Row& row : piece.rows) matrix.add(row.entries, row.is_equality);
    sets[piece.argument].add_part(std::move(matrix));
  }
  item.args.assign(sets.begin(), sets.end());
  return item;
}

void CaseDraft::remove_dim(std::size_t dim) {
  for (Piece& piece : pieces) {
    for (Row& row : piece.rows) row.entries.erase(row.entries.begin() + 1 + dim);
  }
  std::erase(frame.vars, dim);
  for (std::size_t& other : frame.vars) other -= other > dim ? 1 : 0;
  for (const Field& field : operation(frame.op).fields) {
    const auto found = frame.fields.find(field.name);
    if (found != frame.fields.end()) remove_dim_from_field(found->second, field.shape, dim, dims);
  }
  --dims;
}

void CaseDraft::remove_local(std::size_t piece, std::size_t local) {
  for (Row& row : pieces[piece].rows) row.entries.erase(row.entries.begin() + 1 + dims + local);
  --pieces[piece].locals;
}

void CaseDraft::eliminate_dim(std::size_t dim, const ConstraintMatrix::Row& row) {
  for (Piece& piece : pieces) {
    for (Row& other : piece.rows) {
      const Integer factor = other.entries[1 + dim] * row[1 + dim];
      for (std::size_t c = 0; c <= dims; ++c) other.entries[c] -= factor * row[c];
    }
  }
  remove_dim(dim);
}

}  // namespace sdbm::harness
