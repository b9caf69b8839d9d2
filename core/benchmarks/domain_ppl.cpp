#include <ppl.hh>

#include "domain_cases.h"

namespace sdbm::benchmarks {
namespace {

namespace ppl = Parma_Polyhedra_Library;

/// PPL closes a shape only when a question needs it, so each statement ends with one. Every later
/// statement, join or inclusion would pay for that closure otherwise.
struct Shapes {
  using State = ppl::BD_Shape<std::int64_t>;
  using Condition = ppl::Constraint;

  static State state(const System& system) {
    State shape(system.dims());
    for (const Constraint& each : system.constraints()) shape.add_constraint(condition(each));
    shape.is_empty();
    return shape;
  }
  static Condition condition(const Constraint& bound) {
    return value(Difference{bound.plus, bound.minus} - bound.value) <= 0;
  }
  static ppl::Linear_Expression value(const Linear& value) {
    ppl::Linear_Expression sum(value.constant().to_int64());
    for (const auto& [node, factor] : value.coefficients()) {
      sum += factor.to_int64() * ppl::Variable(node - 1);
    }
    return sum;
  }

  static bool guard(State& shape, const Condition& condition) {
    shape.add_constraint(condition);
    return !shape.is_empty();
  }
  static bool assign_first(State& shape, const ppl::Linear_Expression& value) {
    shape.affine_image(ppl::Variable(0), value);
    return !shape.is_empty();
  }
  static void join(State& shape, const State& other) { shape.upper_bound_assign(other); }
  /// The same rule as Widening without thresholds, and PPL's cheapest.
  static State widened(const State& start, const State& next) {
    State shape = next;
    const State::coefficient_type* no_threshold = nullptr;
    shape.CC76_extrapolation_assign(start, no_threshold, no_threshold);
    return shape;
  }
  static bool is_subset(const State& a, const State& b) { return b.contains(a); }
};

[[maybe_unused]] const bool kShapeCasesAdded = [] {
  DomainCases<Shapes>::add("ppl", kNoStrides);
  return true;
}();

}  // namespace
}  // namespace sdbm::benchmarks
