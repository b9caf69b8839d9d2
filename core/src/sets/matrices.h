#pragma once

#include "sdbm/function.h"
#include "sets/function_piece.h"

// Between the public matrices and the parts of a Workspace.

namespace sdbm::detail {

/// For each dim of a matrix, a dim or an existential of the workspace. Empty stands for 1, 2, 3...
using Placement = std::span<const Node>;

/// The rows in their order, with a new existential for each local.
template <class T>
Part<T> read_plain_rows(Workspace<T>& workspace, const MatrixView& matrix);

/// The locals that the matrix knows to be divisions stay that, unless they rest on an existential.
template <class T>
Part<T> read_part(Workspace<T>& workspace, const ConstraintMatrix& matrix,
                  Placement placement = {});

template <class T>
LinearRow<T> read_row(Workspace<T>& workspace, const Linear& expression);

/// The same set, with the rows that define its divisions. The part has no dim of the workspace but
/// those that `dims` lists, which become the matrix's. None stands for all.
template <class T>
ConstraintMatrix write_part(Workspace<T>& workspace, const Part<T>& part,
                            std::optional<Placement> dims = std::nullopt);

/// The same for a piece of a function.
template <class T>
FunctionPiece<T> read_piece(Workspace<T>& workspace, const Function::Piece& piece,
                            Placement placement = {});
template <class T>
Function::Piece write_piece(Workspace<T>& workspace, const FunctionPiece<T>& piece,
                            std::optional<Placement> dims = std::nullopt);

}  // namespace sdbm::detail
