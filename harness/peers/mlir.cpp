#include <llvm/Config/llvm-config.h>
#include <mlir/Analysis/Presburger/PresburgerRelation.h>
#include <mlir/Analysis/Presburger/Simplex.h>

#include "probing.h"

namespace sdbm::harness {
namespace {

namespace presburger = mlir::presburger;
using llvm::DynamicAPInt;
using presburger::IntegerPolyhedron;
using presburger::PresburgerSet;
using presburger::PresburgerSpace;
using MlirRow = llvm::SmallVector<DynamicAPInt, 16>;

/// MLIR's integers offer no access to their digits.
constexpr std::int64_t kDigit = std::int64_t{1} << 62;

DynamicAPInt to_mlir(const Integer& value) {
  if (value.fits_int64()) return DynamicAPInt(value.to_int64());
  return to_mlir(floor_div(value, kDigit)) * kDigit + floor_mod(value, kDigit).to_int64();
}

Integer from_mlir(const DynamicAPInt& value) {
  if (value < kDigit && value > -kDigit) return static_cast<std::int64_t>(value);
  const DynamicAPInt high = value / kDigit;
  return from_mlir(high) * kDigit + static_cast<std::int64_t>(value - high * kDigit);
}

/// Adds the rows, and the matrix's locals after the set's own. MLIR has the constant last.
void add_rows(IntegerPolyhedron& set, const ConstraintMatrix& matrix) {
  const std::size_t own_locals = set.getNumLocalVars();
  if (matrix.locals() > 0) set.appendVar(presburger::VarKind::Local, matrix.locals());
  MlirRow row(set.getNumCols());
  for (std::size_t r = 0; r < matrix.rows(); ++r) {
    for (std::size_t k = 0; k + 1 < matrix.columns(); ++k) {
      row[k < matrix.dims() ? k : k + own_locals] = to_mlir(matrix.at(r, k + 1));
    }
    row.back() = to_mlir(matrix.at(r, 0));
    if (r < matrix.equalities()) {
      set.addEquality(row);
    } else {
      set.addInequality(row);
    }
  }
}

IntegerPolyhedron to_polyhedron(const ConstraintMatrix& matrix) {
  IntegerPolyhedron set(matrix.rows() - matrix.equalities(), matrix.equalities(), matrix.columns(),
                        PresburgerSpace::getSetSpace(matrix.dims()));
  add_rows(set, matrix);
  return set;
}

PresburgerSet to_union(const Set& set) {
  PresburgerSet all = PresburgerSet::getEmpty(PresburgerSpace::getSetSpace(set.dims()));
  for (const ConstraintMatrix& matrix : set.disjuncts) all.unionInPlace(to_polyhedron(matrix));
  return all;
}

std::optional<Point> some_point(const presburger::IntegerRelation& set) {
  const auto sample = set.findIntegerSample();
  if (!sample) return std::nullopt;
  Point point(set.getNumDimVars());
  for (std::size_t k = 0; k < point.size(); ++k) point[k] = from_mlir((*sample)[k]);
  return point;
}

class MlirProber final : public Prober {
 public:
  explicit MlirProber(const ConstraintMatrix& matrix) : set_(to_polyhedron(matrix)) {}

  std::optional<Point> find(const ConstraintMatrix& condition) override {
    IntegerPolyhedron both = set_;
    add_rows(both, condition);
    return some_point(both);
  }

  /// The rational optimum. All come from one tableau.
  Ceiling ceiling(Node from, Node to) override {
    if (!simplex_) simplex_.emplace(set_);
    MlirRow objective(set_.getNumCols());
    if (to != kZero) objective[to - 1] = 1;
    if (from != kZero) objective[from - 1] = -1;
    const auto optimum = simplex_->computeOptimum(presburger::Simplex::Direction::Up, objective);
    return optimum.isBounded() ? Ceiling{true, from_mlir(floor(*optimum))} : Ceiling{};
  }

 private:
  IntegerPolyhedron set_;
  std::optional<presburger::Simplex> simplex_;
};

class MlirPeer final : public Peer {
 public:
  Query build(const Case& item) override {
    switch (item.op) {
      case Op::is_empty:
        return [set = to_union(item.args[0])] { return Answer{.value = set.isIntegerEmpty()}; };
      case Op::sample:
        return [set = to_union(item.args[0])] {
          for (const auto& disjunct : set.getAllDisjuncts()) {
            if (auto point = some_point(disjunct)) return Answer{.value = std::move(point)};
          }
          return Answer{.value = std::optional<Point>()};
        };
      case Op::is_subset:
        return [a = to_union(item.args[0]), b = to_union(item.args[1])] {
          return Answer{.value = a.isSubsetOf(b)};
        };
      case Op::is_equal:
        return [a = to_union(item.args[0]), b = to_union(item.args[1])] {
          return Answer{.value = a.isEqual(b)};
        };
      default:
        return build_normal_form(
            item, [](const ConstraintMatrix& set) { return std::make_shared<MlirProber>(set); });
    }
  }

  std::string describe() const override {
    return "MLIR " LLVM_VERSION_STRING
           " Presburger; the rows as an IntegerPolyhedron with locals, and isIntegerEmpty";
  }
};

}  // namespace

void sdbm_make_peer(const BackendOptions& /*options*/, std::unique_ptr<Peer>& peer) {
  peer = std::make_unique<MlirPeer>();
}

}  // namespace sdbm::harness
