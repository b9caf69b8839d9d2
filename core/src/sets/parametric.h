#pragma once

#include "sets/function_piece.h"
#include "sets/parametric_tableau.h"
#include "sets/region.h"

namespace sdbm::detail {

/// In which order the existentials that no objective has are made least. Any order is exact.
enum class Basis : std::uint8_t {
  /// The thinnest direction first if they are bounded, as in a layout, and else as they come.
  likeliest,
  other,
};

/// The least values of some objectives over the existentials of a part, as functions of its other
/// variables. Without objectives it is the part without its existentials.
template <class T>
class ParametricProblem {
 public:
  /// The part has been through resolve_existentials(). The objectives are least where the `ordered`
  /// unknowns are, and have no other existential.
  ParametricProblem(Workspace<T>& workspace, const Part<T>& part,
                    std::span<const Unknown> ordered = {}, Part<T> objectives = {},
                    Basis basis = Basis::likeliest);

  /// A piece that holds the point, for whose dims the part must have values. One problem has only
  /// finitely many, so they come to cover it.
  FunctionPiece<T> piece_around(Valuation<T>& point) const;
  /// Pieces that cover the part. They may overlap, and have the same values there. If the first
  /// objective is endless, there is only one such piece.
  void append_pieces(FunctionPieces<T>& pieces) const;

 private:
  FunctionPiece<T> piece_of(const ParametricTableau<T>& tableau) const;

  Workspace<T>& workspace_;
  Part<T> part_;
  Part<T> objectives_;
  Part<T> context_;  ///< The conditions that have no unknown.
  MeteredVector<Unknown> unknowns_;
  Borrowed<ParametricTableau<T>> start_;
};

extern template class ParametricProblem<Word>;
extern template class ParametricProblem<Integer>;

/// As ParametricProblem::append_pieces(), in one basis and then, if that is slow, in the other.
template <class T>
void append_parametric_pieces(Workspace<T>& workspace, const Part<T>& part,
                              std::span<const Unknown> ordered, const Part<T>& objectives,
                              FunctionPieces<T>& pieces);

/// Where the objectives have values: those of `known` unknowns, which are the first. The first
/// objective that has any other is endless.
template <class T>
FunctionPiece<T> piece_with_values(Workspace<T>& workspace, Part<T> domain, Part<T> objectives) {
  const auto endless = std::ranges::find_if(
      objectives, [&](const Condition<T>& each) { return workspace.has_existentials(each.row); });
  const bool is_endless = endless != objectives.end();
  objectives.erase(endless, objectives.end());
  return {std::move(domain), std::move(objectives), is_endless};
}

}  // namespace sdbm::detail
