#include <algorithm>
#include <stdexcept>

#include "probing.h"
#include "z3_formula.h"

namespace sdbm::harness {
namespace {

class Z3GaveUp : public std::runtime_error {
 public:
  Z3GaveUp() : std::runtime_error("Z3 answered unknown") {}
};

bool is_sat(z3::check_result result) {
  if (result == z3::unknown) throw Z3GaveUp();
  return result == z3::sat;
}

Integer from_z3(const z3::expr& numeral) {
  std::int64_t value = 0;
  if (numeral.is_numeral_i64(value)) return value;
  return Integer::parse(numeral.get_decimal_string(0)).value();
}

/// The directions in which a set with points goes on for ever.
ConstraintMatrix recession_cone(const ConstraintMatrix& matrix) {
  ConstraintMatrix cone(matrix.dims(), matrix.locals());
  for (std::size_t r = 0; r < matrix.rows(); ++r) {
    ConstraintMatrix::Row row = matrix.row(r);
    row[0] = 0;
    cone.add(row, r < matrix.equalities());
  }
  return cone;
}

/// One solver serves all cases, each between a push and a pop, because making a solver costs more
/// than most queries.
class Z3Session {
 public:
  explicit Z3Session(double seconds)
      : formulas(context.int_sort()), solver_(context, z3::solver::simple()) {
    // Z3's own clock needs threads, which do not survive a fork. This count of its steps takes
    // longer than the time limit, and is there to end a timed run that goes astray.
    constexpr double kStepsPerSecond = 2e7;
    steps_ = static_cast<unsigned>(std::clamp(seconds * kStepsPerSecond, 0.0, 4e9));
    solver_.set("rlimit", steps_);
    solver_.set("ctrl_c", false);
  }

  /// Values for the first `dims` dims, if the formula has a solution.
  std::optional<Point> solve(const z3::expr& formula, std::size_t dims = 0) {
    solver_.push();
    solver_.add(formula);
    const z3::check_result result = solver_.check();
    Point point;
    if (result == z3::sat && dims > 0) {
      const z3::model model = solver_.get_model();
      for (std::size_t k = 1; k <= dims; ++k) {
        point.push_back(from_z3(model.eval(formulas.node(k), /*model_completion=*/true)));
      }
    }
    solver_.pop();
    return is_sat(result) ? std::optional(std::move(point)) : std::nullopt;
  }

  /// The incremental solver is incomplete with quantifiers; the tactic qsat decides them.
  bool solve_quantified(const z3::expr& formula) {
    z3::solver solver = (z3::tactic(context, "simplify") & z3::tactic(context, "qsat")).mk_solver();
    solver.set("rlimit", steps_);
    solver.set("ctrl_c", false);
    solver.add(formula);
    return is_sat(solver.check());
  }

  z3::context context;
  Z3Formulas formulas;

 private:
  z3::solver solver_;
  unsigned steps_ = 0;
};

class Z3Prober final : public Prober {
 public:
  Z3Prober(Z3Session& session, const ConstraintMatrix& matrix)
      : session_(session),
        dims_(matrix.dims()),
        set_(session.formulas.inside(matrix)),
        locals_used_(session.formulas.locals_used()),
        reals_(session.context.real_sort()),
        cone_(reals_.inside(recession_cone(matrix))) {}

  std::optional<Point> find(const ConstraintMatrix& condition) override {
    session_.formulas.restart(locals_used_);
    return session_.solve(set_ && session_.formulas.inside(condition), dims_);
  }

  /// Z3's optimizer is no help: in 4.8.12 it misses optima, and may not stop if there is none.
  Ceiling ceiling(Node from, Node to) override {
    return {.exists = !session_.solve(cone_ && reals_.node(to) - reals_.node(from) >= 1)};
  }

 private:
  Z3Session& session_;
  std::size_t dims_;
  z3::expr set_;
  std::size_t locals_used_;
  Z3Formulas reals_;
  z3::expr cone_;
};

class Z3Peer final : public Peer {
 public:
  explicit Z3Peer(double seconds) : session_(seconds) {}

  Query build(const Case& item) override {
    session_.formulas.restart();
    return [query = build_query(item)] {
      try {
        return query();
      } catch (const Z3GaveUp& error) {
        return Answer{.outcome = Outcome::limit, .reason = error.what()};
      } catch (const z3::exception& error) {
        return Answer{.outcome = Outcome::error, .reason = error.msg()};
      }
    };
  }

  std::string describe() const override {
    return std::string("Z3 ") + Z3_get_full_version() +
           "; linear integer arithmetic with a variable per local, on one solver with push and pop";
  }

 private:
  /// Whether no point is in `a` and not in `b`.
  std::function<bool()> build_inclusion(const Set& a, const Set& b) {
    bool quantified = false;
    const z3::expr in_a = session_.formulas.inside(a);
    const z3::expr counterexample = in_a && session_.formulas.outside(b, quantified);
    if (quantified) return [=, this] { return !session_.solve_quantified(counterexample); };
    return [=, this] { return !session_.solve(counterexample); };
  }

  Query build_query(const Case& item) {
    const std::vector<Argument>& args = item.args;
    switch (item.op) {
      case Op::is_empty:
        return [this, set = session_.formulas.inside(args[0])] {
          return Answer{.value = !session_.solve(set)};
        };
      case Op::sample:
        return [this, set = session_.formulas.inside(args[0]), dims = args[0].dims()] {
          return Answer{.value = session_.solve(set, dims)};
        };
      case Op::is_subset:
        return [within = build_inclusion(args[0], args[1])] { return Answer{.value = within()}; };
      case Op::is_equal:
        return [within = build_inclusion(args[0], args[1]),
                around = build_inclusion(args[1], args[0])] {
          return Answer{.value = within() && around()};
        };
      default:
        return build_normal_form(item, [this](const ConstraintMatrix& set) {
          return std::make_shared<Z3Prober>(session_, set);
        });
    }
  }

  Z3Session session_;
};

}  // namespace

void sdbm_make_peer(const BackendOptions& options, std::unique_ptr<Peer>& peer) {
  peer = std::make_unique<Z3Peer>(options.peer_seconds);
}

}  // namespace sdbm::harness
