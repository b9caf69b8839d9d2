#pragma once

#include "count/polynomial.h"
#include "sets/workspace.h"

namespace sdbm::detail {

/// Thrown once a part is seen to have endless points.
struct EndlessPoints {};

/// A count in the making: polynomials on pieces that do not overlap, and zero elsewhere. Nothing in
/// it has an existential.
template <class T>
class Tally {
 public:
  struct Piece {
    Part<T> domain;
    Polynomial value;
  };

  explicit Tally(Workspace<T>& workspace) : workspace_(&workspace) {}

  const MeteredVector<Piece>& pieces() const { return pieces_; }

  /// The domain is tidy, and has a point. The pieces that it overlaps are split.
  void add(Part<T> domain, const Polynomial& value);
  void add_unless_empty(Part<T> domain, const Polynomial& value);
  void multiply(const Tally& other);
  /// Drops the pieces that are zero and the needless rows, shortens the rest, and joins pieces of
  /// one value.
  void simplify();

 private:
  void join_equal_pieces();
  /// Whether the part has a point, once it has gained the other's conditions.
  bool narrow(Part<T>& part, const Part<T>& other) const;

  Workspace<T>* workspace_;
  MeteredVector<Piece> pieces_;
};

extern template class Tally<Word>;
extern template class Tally<Integer>;

}  // namespace sdbm::detail
