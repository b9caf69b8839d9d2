#include "sets/matrices.h"

#include "linear/read_rows.h"
#include "sets/substitution.h"

namespace sdbm::detail {
namespace {

/// Reads a matrix whose columns may go anywhere.
template <class T>
class PlacedReader {
 public:
  PlacedReader(Workspace<T>& workspace, const ConstraintMatrix& matrix, Placement placement)
      : workspace_(workspace), matrix_(matrix), placement_(placement), sum_(workspace.store) {}

  Part<T> run() {
    Part<T> part;
    part.reserve(matrix_.rows() + 4);
    locals_->clear();
    for (std::size_t local = 0; local < matrix_.locals(); ++local)
      locals_->push_back(read_local(local, part));
    const auto add_row = [&](const T& constant, bool is_equality) {
      sum_.add_constant(constant);
      part.push_back({sum_.finish(), is_equality});
    };
    for_each_entry<T>(
        matrix_, workspace_.context().kernels,
        [&](Node column, const T& factor) { add_term(column, factor); }, add_row);
    return part;
  }

  /// After run(), for another row over the matrix's columns.
  LinearRow<T> read_row(std::span<const Integer> entries) {
    sum_.add_constant(checked_cast<T>(entries[0]));
    for (Node column = 1; column < entries.size(); ++column) {
      if (entries[column] != 0) add_term(column, checked_cast<T>(entries[column]));
    }
    return sum_.finish();
  }

 private:
  void add_term(Node column, const T& factor) {
    if (column > matrix_.dims()) return sum_.add(factor, (*locals_)[column - matrix_.dims() - 1]);
    sum_.add(placement_.empty() ? column : placement_[column - 1], factor);
  }

  LinearRow<T> read_local(std::size_t local, Part<T>& definitions) {
    const std::span<const Integer> all = matrix_.division_entries();
    const std::size_t own_column = 1 + matrix_.dims() + local;
    const Integer* entries = all.empty() ? nullptr : &all[local * matrix_.columns()];
    if (entries == nullptr || entries[own_column] == 0)
      return workspace_.store.single(workspace_.add_existential(), 1);
    return any_floor_of(workspace_, read_row({entries, own_column}),
                        checked_cast<T>(-entries[own_column]), definitions);
  }

  Workspace<T>& workspace_;
  const ConstraintMatrix& matrix_;
  Placement placement_;
  RowBuilder<T> sum_;
  Borrowed<Buffer<LinearRow<T>>> locals_;
};

template <class T>
class PartWriter {
 public:
  ConstraintMatrix run(const Workspace<T>& workspace, const Part<T>& part,
                       std::optional<Placement> dims, const Part<T>& values = {}) {
    store_ = &workspace.store;
    dims_ = dims ? dims->size() : workspace.dims();
    locals_.clear();
    list_locals(workspace, part);
    list_locals(workspace, values);
    column_of_.resize(workspace.variables());
    for (Node dim = 1; dim <= dims_; ++dim) column_of_[dims ? (*dims)[dim - 1] : dim] = dim;
    for (Node local = 0; local < locals_.size(); ++local)
      column_of_[locals_[local]] = dims_ + 1 + local;
    columns_ = 1 + dims_ + locals_.size();

    const std::size_t most_rows = part.size() + 2 * locals_.size();
    meter.charge(most_rows * columns_ / 8);
    cells_.assign(most_rows * columns_, 0);
    std::size_t rows = 0;
    for (const auto& [row, is_equality] : part) {
      if (is_equality) put_equality(row, &cells_[rows++ * columns_]);
    }
    const std::size_t equalities = rows;
    for (const auto& [row, is_equality] : part) {
      if (!is_equality) put(row, &cells_[rows++ * columns_]);
    }
    std::vector<Integer> divisions;
    for (std::size_t local = 0; local < locals_.size(); ++local) {
      if (!workspace.is_division(locals_[local])) continue;
      const auto& division = workspace.division(locals_[local]);
      for (const LinearRow<T>* row : {&division.remainder, &division.slack}) {
        if (!workspace.states(part, {*row})) put(*row, &cells_[rows++ * columns_]);
      }
      divisions.resize(locals_.size() * columns_);
      put(division.remainder, &divisions[local * columns_]);
    }
    // The result is the caller's, but it counts against this query's memory.
    meter.take(rows * columns_ * sizeof(T) + divisions.size() * sizeof(Integer));
    ConstraintMatrix matrix(MatrixView({dims_, locals_.size(), equalities, rows}, cells_.view()));
    if (!divisions.empty()) matrix.declare_divisions(std::move(divisions));
    return matrix;
  }

  /// After run(), for one of its values.
  ConstraintMatrix::Row write_row(const LinearRow<T>& row) const {
    meter.take(columns_ * sizeof(Integer));
    ConstraintMatrix::Row entries(columns_);
    put(row, entries.data());
    return entries;
  }

 private:
  /// In the order in which they were made, so that a division follows those that it rests on.
  void list_locals(const Workspace<T>& workspace, const Part<T>& part) {
    for (const Condition<T>& each : part) {
      if (!workspace.has_locals(each.row)) continue;
      workspace.collect_divisions(each.row, locals_);
      for (const Monomial<T>& term : store_->terms(each.row)) {
        if (workspace.is_existential(term.variable) &&
            std::ranges::count(locals_, term.variable) == 0)
          locals_.push_back(term.variable);
      }
    }
    std::ranges::sort(locals_);
  }

  template <class Cell>
  void put(const LinearRow<T>& row, Cell* cells) const {
    cells[0] = row.constant;
    for (const auto& [variable, factor] : store_->terms(row)) {
      SDBM_INVARIANT(column_of_[variable] < columns_);
      cells[column_of_[variable]] = factor;
    }
  }

  /// With a positive last dim, so that it is printed as the value of that.
  void put_equality(const LinearRow<T>& row, T* cells) const {
    put(row, cells);
    std::size_t last = dims_;
    while (last > 0 && cells[last] == 0) --last;
    if (last > 0 && cells[last] < 0) std::transform(cells, cells + columns_, cells, std::negate());
  }

  const RowStore<T>* store_ = nullptr;
  std::size_t dims_ = 0;
  std::size_t columns_ = 0;
  Buffer<Node> locals_;
  Buffer<Node> column_of_;
  Buffer<T> cells_;
};

}  // namespace

template <class T>
Part<T> read_plain_rows(Workspace<T>& workspace, const MatrixView& matrix) {
  const auto shift = static_cast<Node>(workspace.variables() - 1 - matrix.dims());
  for (std::size_t local = 0; local < matrix.locals(); ++local) workspace.add_existential();
  Part<T> part;
  part.reserve(matrix.rows() + 2);
  read_rows(matrix, workspace.context().kernels, workspace.store, shift,
            [&](const LinearRow<T>& row, bool is_equality) {
              part.push_back({row, is_equality});
            });
  return part;
}

template <class T>
Part<T> read_part(Workspace<T>& workspace, const ConstraintMatrix& matrix, Placement placement) {
  SDBM_INVARIANT(placement.empty() ? matrix.dims() <= workspace.dims()
                                   : matrix.dims() == placement.size());
  if (placement.empty() && matrix.division_entries().empty())
    return read_plain_rows(workspace, matrix);
  return PlacedReader<T>(workspace, matrix, placement).run();
}

template <class T>
LinearRow<T> read_row(Workspace<T>& workspace, const Linear& expression) {
  LinearRow<T> row = workspace.store.start(checked_cast<T>(expression.constant()));
  for (const auto& [node, factor] : expression.coefficients())
    workspace.store.append(row, node, checked_cast<T>(factor));
  return row;
}

template <class T>
ConstraintMatrix write_part(Workspace<T>& workspace, const Part<T>& part,
                            std::optional<Placement> dims) {
  return Borrowed<PartWriter<T>>()->run(workspace, part, dims);
}

template <class T>
FunctionPiece<T> read_piece(Workspace<T>& workspace, const Function::Piece& piece,
                            Placement placement) {
  PlacedReader<T> reader(workspace, piece.domain, placement);
  FunctionPiece<T> read = {reader.run()};
  for (const ConstraintMatrix::Row& value : piece.values)
    read.values.push_back({reader.read_row(value)});
  return read;
}

template <class T>
Function::Piece write_piece(Workspace<T>& workspace, const FunctionPiece<T>& piece,
                            std::optional<Placement> dims) {
  const Borrowed<PartWriter<T>> writer;
  Function::Piece written = {writer->run(workspace, piece.domain, dims, piece.values), {}};
  for (const Condition<T>& value : piece.values)
    written.values.push_back(writer->write_row(value.row));
  return written;
}

#define SDBM_INSTANTIATE(T)                                                               \
  template FunctionPiece<T> read_piece(Workspace<T>&, const Function::Piece&, Placement); \
  template Function::Piece write_piece(Workspace<T>&, const FunctionPiece<T>&,            \
                                       std::optional<Placement>);                         \
  template Part<T> read_plain_rows(Workspace<T>&, const MatrixView&);                     \
  template Part<T> read_part(Workspace<T>&, const ConstraintMatrix&, Placement);          \
  template LinearRow<T> read_row(Workspace<T>&, const Linear&);                           \
  template ConstraintMatrix write_part(Workspace<T>&, const Part<T>&, std::optional<Placement>);
SDBM_FOR_BOTH_WIDTHS(SDBM_INSTANTIATE)
#undef SDBM_INSTANTIATE

}  // namespace sdbm::detail
