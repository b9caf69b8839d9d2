#include "operations/core_answer.h"
#include "sdbm/decide.h"
#include "sdbm/recognize.h"

namespace sdbm::harness {
namespace {

/// Sets whose union is the complement of the constraint.
std::vector<ConstraintMatrix> complement_of(const Constraint& constraint, std::size_t dims) {
  const auto [kind, plus, minus, value, modulus] = constraint;
  if (kind == Constraint::Kind::congruent) {
    // 1 <= x - value - modulus·e <= modulus - 1
    ConstraintMatrix::Row row(dims + 2);
    row[plus] = 1;
    row[0] = -value - 1;
    row.back() = -modulus;
    ConstraintMatrix band(dims, 1);
    band.add_inequality(row);
    for (Integer& entry : row) entry = -entry;
    row[0] += modulus - 2;
    band.add_inequality(row);
    return {band};
  }
  std::vector sides = {to_matrix(System(dims, {Constraint::at_most(minus, plus, -value - 1)}))};
  if (kind == Constraint::Kind::equal) {
    sides.push_back(to_matrix(System(dims, {Constraint::at_most(plus, minus, value - 1)})));
  }
  return sides;
}

/// Takes the disjuncts away from a set one by one, until nothing or something is left.
class UnionCover {
 public:
  UnionCover(const Set& cover, const Options& options) : options_(options) {
    for (const ConstraintMatrix& matrix : cover.disjuncts) {
      const Result<System> system = to_system(matrix, options);
      if (system.ok()) {
        systems_.push_back(system.value());
      } else {
        left_out_ = system.undecided();
      }
    }
  }

  Result<bool> covers(const ConstraintMatrix& piece, std::size_t first = 0) {
    constexpr std::size_t kMostTests = 20'000;
    constexpr std::size_t kDeepest = 200;
    if (++tests_ > kMostTests || first > kDeepest) {
      return Undecided{Status::limit, "the union has too many parts to take away"};
    }
    const Result<bool> empty = is_empty(piece, options_);
    if (!empty.ok() || empty.value()) return empty;
    if (first == systems_.size()) return left_out_ ? Result<bool>(*left_out_) : empty;
    const Result<bool> apart = is_empty(intersect(piece, to_matrix(systems_[first])), options_);
    if (apart.ok() && apart.value()) return covers(piece, first + 1);
    return covers_outside(piece, first);
  }

 private:
  /// The part of the piece outside one disjunct, in slices that do not overlap.
  Result<bool> covers_outside(ConstraintMatrix inside, std::size_t index) {
    const std::size_t dims = inside.dims();
    for (const Constraint& constraint : systems_[index].constraints()) {
      for (const ConstraintMatrix& side : complement_of(constraint, dims)) {
        const Result<bool> covered = covers(intersect(inside, side), index + 1);
        if (!covered.ok() || !covered.value()) return covered;
      }
      inside = intersect(inside, to_matrix(System(dims, {constraint})));
    }
    return true;
  }

  const Options& options_;
  std::vector<System> systems_;
  /// Set if some disjunct is no SDBM, so that a point that is left over proves nothing.
  std::optional<Undecided> left_out_;
  std::size_t tests_ = 0;
};

Result<bool> subset_of_union(const ConstraintMatrix& piece, const Set& cover,
                             const Options& options) {
  for (const ConstraintMatrix& part : cover.disjuncts) {
    const Result<bool> inside = is_subset(piece, part, options);
    if (cover.disjuncts.size() == 1 || (inside.ok() && inside.value())) return inside;
  }
  const Result<bool> covered = UnionCover(cover, options).covers(piece);
  return covered.ok() ? Result<bool>(covered.value(), Route::searched) : covered;
}

}  // namespace

Result<bool> subset_of(const Set& a, const Set& b, const Options& options) {
  return for_all(a.disjuncts,
                 [&](const ConstraintMatrix& piece) { return subset_of_union(piece, b, options); });
}

}  // namespace sdbm::harness
