// Reads the bytes as a sequence of library calls on a few objects, with any limits and some misuse.
// Nothing may crash, and only Error may be thrown. Each object has a point that it is known to
// hold, which the calls carry along, so an unsound result is a finding too.

#include <array>
#include <cstdlib>
#include <iostream>
#include <sstream>

#include "consume.h"
#include "sdbm/sdbm.h"

namespace sdbm::harness {
namespace {

constexpr std::size_t kDims = 4;

void require(bool holds, const char* what) {
  if (holds) return;
  std::cerr << "broken: " << what << '\n';
  std::abort();
}

template <class T>
struct Witnessed {
  T object;
  std::optional<Point> point = Point(kDims);
};

class Program {
 public:
  explicit Program(FuzzedDataProvider& bytes) : bytes_(bytes) {}

  void step() {
    choose_limits();
    try {
      (this->*bytes_.PickValueInArray(
                  {&Program::change_form, &Program::change_form, &Program::combine_forms,
                   &Program::run_chain, &Program::read_form, &Program::add_to_system,
                   &Program::certify, &Program::change_set, &Program::change_set,
                   &Program::read_set, &Program::move_objects}))();
    } catch (const Error&) {  // NOLINT(bugprone-empty-catch): a misuse, or value() at a limit.
    }
    for (const auto& [form, point] : forms_)
      require(!point || contains(form, *point), "a form lost its point");
  }

 private:
  int choice(int count) { return bytes_.ConsumeIntegralInRange(0, count - 1); }
  Witnessed<NormalForm>& form() { return forms_[choice(forms_.size())]; }
  Witnessed<Set>& set() { return sets_[choice(sets_.size())]; }
  /// Seldom out of range.
  Variable variable() { return Variable(choice(64) == 63 ? kDims : choice(kDims)); }

  Linear linear() {
    Linear value = consume_integer(bytes_);
    for (int terms = choice(4); terms > 0; --terms) {
      const Integer factor = bytes_.ConsumeBool() ? consume_integer(bytes_) : 1;
      value.add_multiple(factor, variable());
    }
    return value;
  }

  Constraint constraint() {
    const Node plus = variable().node();
    const Node minus = choice(kDims + 1);
    const Integer value = consume_integer(bytes_);
    const int kind = choice(4);
    if (kind == 0) return Constraint::congruent(plus, value, abs(consume_integer(bytes_)));
    return kind == 1 ? Constraint::equal(plus, minus, value)
                     : Constraint::at_most(plus, minus, value);
  }

  LinearConstraint linear_constraint() {
    const auto kind = static_cast<LinearConstraint::Kind>(choice(5));
    return {kind, linear(), abs(consume_integer(bytes_))};
  }

  void choose_limits() {
    options_.budget = bytes_.PickValueInArray({100'000, 100'000, 100'000, 3000, 100, 0});
    options_.memory = bytes_.PickValueInArray({1 << 26, 1 << 26, 1 << 26, 1 << 12, 0});
    cancel_ = choice(16) == 15;
    if (choice(8) == 7) release_scratch_memory();
  }

  void change_form() {
    auto& [state, point] = form();
    const Variable target = variable();
    const auto assign_value = [&, &state = state, &point = point](const auto& value) {
      assign_in_place(state, target, value, options_).value();
      if (point && target.index() < kDims) (*point)[target.index()] = value.value_at(*point);
    };
    const auto guard_by = [&, &state = state, &point = point](const auto& condition) {
      guard_in_place(state, condition, options_).value();
      if (point && !condition.holds_at(*point)) point.reset();
    };
    switch (choice(6)) {
      case 0:
        assign_value(linear());
        break;
      case 1:
        assign_value(
            Nonlinear{static_cast<Nonlinear::Kind>(choice(5)), linear(), consume_integer(bytes_)});
        break;
      case 2:
        guard_by(linear_constraint());
        break;
      case 3:
        forget_in_place(state, {target.index()});
        break;
      default:
        guard_by(constraint());
    }
    if (!point) point = sample(state.system(), options_).value();
  }

  void combine_forms() {
    auto& [state, point] = form();
    const auto& other = form();
    if (bytes_.ConsumeBool()) {
      join_in_place(state, other.object, {.stride_cap = choice(9)});
      require(is_subset(other.object, state), "a join is too small");
      if (other.point) point = other.point;
    } else {
      meet_in_place(state, other.object, options_).value();
      require(is_subset(state, other.object), "a meet is too large");
      if (point && !contains(other.object, *point)) point.reset();
    }
  }

  void run_chain() {
    auto& [state, point] = form();
    if (choice(4) == 0) chain_ = Widening(state, {consume_integer(bytes_)});
    chain_.widen(state);
    Narrowing back(chain_);
    if (bytes_.ConsumeBool()) back.narrow(state);
    const NormalForm next = back.normal_form(options_).value();
    require(is_subset(state, next), "a chain lost a set");
    state = next;
  }

  void read_form() {
    const auto& [state, point] = form();
    text_ << state << lexmin(state).point.size();
    require(normalize(state.table().to_system(), options_).value() == state,
            "a form is not normal");
    require(permute(permute(state, {1, 0, 3, 2}), {1, 0, 3, 2}) == state, "a swap changed a form");
    require(remove_variables(add_variables(state, 1), {kDims}) == state, "a new variable mattered");
    const Linear expression = linear();
    const std::optional<Range> values = range(state, expression, options_).value();
    if (!point) return;
    const Integer value = expression.value_at(*point);
    require(values && values->min.value_or(value) <= value && value <= values->max.value_or(value),
            "a range misses a point");
  }

  void add_to_system() {
    const std::vector<Constraint>& own = solved_.system().constraints();
    if (own.size() > 12) solved_ = SolvedSystem(form().object.system(), options_);
    const bool repeats = !own.empty() && choice(4) == 0;
    const bool has_point = (repeats ? solved_.add(own.front()) : solved_.add(constraint())).value();
    require(has_point != is_empty(solved_.system(), options_).value(), "add and is_empty differ");
    if (has_point) require(solved_.system().contains(*solved_.sample().value()), "a wrong sample");
    text_ << project_out(closure(solved_.system(), options_).value(), {variable().index()}).value();
  }

  void certify() {
    const System& system = solved_.system();
    std::optional<Certificate> proof = explain_empty(system, options_).value();
    if (!proof) return;
    require(verify(system, *proof), "a certificate fails");
    Certificate::Step& step = proof->steps[choice(static_cast<int>(proof->steps.size()))];
    step.rule = static_cast<Certificate::Rule>(choice(7));
    if (bytes_.ConsumeBool()) step.conclusion.plus = bytes_.ConsumeIntegral<Node>();
    if (bytes_.ConsumeBool()) step.premises.push_back(choice(8));
    step.descent.sweeps += choice(4);
    text_ << describe(system, *proof);
  }

  void change_set() {
    auto& [points, point] = set();
    const Witnessed<Set> other = set();
    const bool is_shared = point && contains(other.object, *point, options_).value();
    Set next = points;
    bool stays = true;
    switch (choice(11)) {
      case 0:
        next = unite(points, other.object);
        break;
      case 1:
        next = intersect(points, other.object, options_).value(), stays = is_shared;
        break;
      case 2:
        next = subtract(points, other.object, options_).value(), stays = !is_shared;
        break;
      case 3:
        next = complement(points, options_).value(), stays = false;
        break;
      case 4:
        next = coalesce(points, options_).value();
        break;
      case 5:
        next = remove_redundant(points, options_).value();
        break;
      case 6:
        next = eliminate_locals(points, options_).value();
        break;
      default: {
        const LinearConstraint condition = linear_constraint();
        next = intersect(points, Set::where(kDims, {condition}), options_).value();
        stays = point && condition.holds_at(*point);
      }
    }
    if (next.rows() > 60) return;
    if (point)
      require(contains(next, *point, options_).value() == stays, "a set operation is wrong");
    point = sample(next, options_).value();
    points = next;
  }

  void read_set() {
    const auto& [points, point] = set();
    text_ << points << lexmax(points, choice(kDims + 2), options_).ok();
    text_ << gist(points, set().object, options_).ok() << affine_hull(points, options_).ok();
    if (!point) return;
    const Point rest(point->begin() + 1, point->end());
    require(contains(project(points, {0}, options_).value(), rest, options_).value(),
            "a projection is too small");
    const Linear objective = linear();
    const Optimum most = maximize(points, objective, options_).value();
    require(most.kind == Optimum::Kind::unbounded ||
                (most.kind == Optimum::Kind::value && most.value >= objective.value_at(*point)),
            "a maximum is too low");
  }

  /// The source stays in use, and may be the target.
  void move_objects() {
    auto& source = form();
    auto& target = form();
    target.point = std::exchange(source.point, std::nullopt);
    target.object = std::move(source.object);
    switch (choice(4)) {
      case 0:
        text_ << SolvedSystem(std::move(solved_)).system();
        break;
      case 1:
        text_ << Widening(std::move(chain_)).system();
        break;
      case 2:
        set() = {Set(target.object.system()), target.point};
        break;
      default:
        source = {NormalForm::universe(kDims)};
    }
  }

  FuzzedDataProvider& bytes_;
  std::atomic<bool> cancel_ = false;
  Options options_ = {.budget = 100'000, .cancel = &cancel_};
  std::array<Witnessed<NormalForm>, 3> forms_ = {{{NormalForm::universe(kDims)},
                                                  {NormalForm::universe(kDims)},
                                                  {NormalForm::universe(kDims)}}};
  std::array<Witnessed<Set>, 2> sets_ = {{{Set::universe(kDims)}, {Set::universe(kDims)}}};
  Widening chain_ = Widening(NormalForm::nothing(kDims));
  SolvedSystem solved_ = SolvedSystem(System(kDims), options_);
  std::ostringstream text_;
};

}  // namespace
}  // namespace sdbm::harness

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  FuzzedDataProvider bytes(data, size);
  sdbm::harness::Program program(bytes);
  while (bytes.remaining_bytes() > 0) program.step();
  return 0;
}
