#include <llvm/Config/llvm-config.h>
#include <mlir/Analysis/Presburger/Simplex.h>

#include <algorithm>

#include "mlir_rows.h"
#include "probing.h"

namespace sdbm::harness {
namespace {

PresburgerSet to_union(const Set& set) {
  PresburgerSet all = PresburgerSet::getEmpty(PresburgerSpace::getSetSpace(set.dims()));
  for (const ConstraintMatrix& matrix : set.parts()) all.unionInPlace(to_polyhedron(matrix));
  return all;
}

std::optional<Point> some_point(const presburger::IntegerRelation& set) {
  const auto sample = set.findIntegerSample();
  if (!sample) return std::nullopt;
  Point point(set.getNumDimVars());
  for (std::size_t k = 0; k < point.size(); ++k) point[k] = from_mlir((*sample)[k]);
  return point;
}

/// One emptiness test per row of `b`, with the locals of `b` bound to the divisions that MLIR finds
/// for them. None if it finds none for some local.
std::optional<bool> is_subset_by_rows(IntegerPolyhedron a, IntegerPolyhedron b) {
  const std::size_t first = a.getNumVars();
  const std::size_t locals = b.getNumLocalVars();
  if (!b.hasOnlyDivLocals()) return std::nullopt;
  b.insertVar(presburger::VarKind::Local, 0, a.getNumLocalVars());
  a.appendVar(presburger::VarKind::Local, locals);
  const presburger::DivisionRepr divisions = b.getLocalReprs();
  for (std::size_t column = first; column < first + locals; ++column) {
    const auto dividend = divisions.getDividend(column - a.getNumDimVars());
    const DynamicAPInt divisor = divisions.getDenom(column - a.getNumDimVars());
    a.addInequality(presburger::getDivLowerBound(dividend, divisor, column));
    a.addInequality(presburger::getDivUpperBound(dividend, divisor, column));
  }

  presburger::Simplex simplex(a);
  const auto holds = [&](llvm::ArrayRef<DynamicAPInt> row) {
    if (simplex.isEmpty() || simplex.isRedundantInequality(row)) return true;
    IntegerPolyhedron violated = a;
    violated.addInequality(presburger::getComplementIneq(row));
    return violated.isIntegerEmpty();
  };
  for (unsigned r = 0; r < b.getNumInequalities(); ++r) {
    if (!holds(b.getInequality(r))) return false;
  }
  for (unsigned r = 0; r < b.getNumEqualities(); ++r) {
    const auto row = b.getEquality(r);
    if (!holds(row) || !holds(presburger::getNegatedCoeffs(row))) return false;
  }
  return true;
}

/// MLIR 19's own isSubsetOf and isEqual give wrong answers on sets with locals: they find
/// `x ≡ 2 mod 3` to be within `x ≡ 0 mod 3, x ≡ 0 mod 2`. So they get only sets without.
Peer::Query build_comparison(const Case& item) {
  const bool both_ways = item.op == Op::is_equal;
  const auto has_locals = [](const Set& set) {
    return std::ranges::any_of(set.parts(), [](const auto& rows) { return rows.locals() > 0; });
  };
  if (std::ranges::none_of(item.args, has_locals)) {
    return [both_ways, a = to_union(item.args[0]), b = to_union(item.args[1])] {
      return Answer{.value = both_ways ? a.isEqual(b) : a.isSubsetOf(b)};
    };
  }
  if (item.args[0].parts().size() + item.args[1].parts().size() > 2) {
    return outside_query("MLIR does not compare unions with locals exactly");
  }
  return [both_ways, a = to_polyhedron(item.args[0].parts()[0]),
          b = to_polyhedron(item.args[1].parts()[0])] {
    std::optional<bool> holds = is_subset_by_rows(a, b);
    if (both_ways && holds.value_or(false)) holds = is_subset_by_rows(b, a);
    return holds ? Answer{.value = *holds} : outside_query("a local is no known division")();
  };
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
      case Op::is_equal:
        return build_comparison(item);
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
