// The functions of function.h that make one from a relation.

#include "model/contract.h"
#include "query/composite.h"
#include "sets/extremes.h"
#include "sets/frame.h"

namespace sdbm {
namespace {

/// The space's outputs are the relation's from `first` on, least for `sign` 1 and greatest for -1.
Result<std::optional<Function>> extreme_function(const Relation& relation, const Space& space,
                                                 std::size_t first, int sign,
                                                 const Options& options) {
  const std::size_t given = space.offset(DimKind::output);
  const auto solve = [&](auto& workspace) -> std::optional<Function> {
    auto pieces = least_values_of(workspace, relation.flat(), given, given + first,
                                  space.outputs().size(), sign);
    if (!pieces) return std::nullopt;
    separate_pieces(workspace, *pieces);
    std::vector<Function::Piece> written;
    for (auto& piece : *pieces) {
      for (auto& value : piece.values)
        value.row = sign > 0 ? value.row : workspace.store.negated(value.row);
      written.push_back(write_piece(workspace, piece));
    }
    return Function(space, std::move(written));
  };
  return detail::query_sets<std::optional<Function>>(given, detail::fits_words(relation.flat()),
                                                     options, solve);
}

Result<std::optional<Function>> extreme_output(const Relation& relation, std::size_t output,
                                               int sign, const Options& options) {
  detail::require_variable(output, relation.space().dims(DimKind::output));
  return extreme_function(relation, relation.space().with_dims(DimKind::output, {""}), output, sign,
                          options);
}

}  // namespace

Result<std::optional<Function>> lexmin_function(const Relation& relation, const Options& options) {
  return extreme_function(relation, relation.space(), 0, 1, options);
}

Result<std::optional<Function>> lexmax_function(const Relation& relation, const Options& options) {
  return extreme_function(relation, relation.space(), 0, -1, options);
}

Result<std::optional<Function>> dim_min(const Relation& relation, std::size_t output,
                                        const Options& options) {
  return extreme_output(relation, output, 1, options);
}

Result<std::optional<Function>> dim_max(const Relation& relation, std::size_t output,
                                        const Options& options) {
  return extreme_output(relation, output, -1, options);
}

Result<std::optional<Function>> to_function(const Relation& relation, const Options& options) {
  return detail::as_one_query(options, [&] {
    return detail::decided(is_single_valued(relation, options))
               ? detail::decided(lexmin_function(relation, options))
               : std::nullopt;
  });
}

}  // namespace sdbm
