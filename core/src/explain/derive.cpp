#include <map>
#include <numeric>
#include <set>

#include "explain/descent.h"
#include "sdbm/decide.h"

namespace sdbm {
namespace {

using detail::Indices;
using detail::meter;

/// Eliminates variables while that is exact, writing down each sum and rounding. That refutes any
/// empty harmonic system. What is left of another gets a few rounds of closure, and then a descent.
class Derivation {
 public:
  Derivation(const System& system, const Indices& subset)
      : classes_(system.dims() + 1),
        class_step_(system.dims() + 1),
        out_(system.dims() + 1),
        in_(system.dims() + 1) {
    classes_[kZero].stride = 0;
    for (const std::size_t index : subset) {
      const Constraint& c = system.constraints()[index];
      if (c.kind == Constraint::Kind::congruent) add_congruence(log(Rule::given, {index}, c));
    }
    for (const std::size_t index : subset) {
      const Constraint& c = system.constraints()[index];
      if (c.kind == Constraint::Kind::congruent) continue;
      add_bound(Rule::given, {index}, Constraint::at_most(c.plus, c.minus, c.value));
      if (c.kind == Constraint::Kind::at_most) continue;
      add_bound(Rule::given, {index}, Constraint::at_most(c.minus, c.plus, -c.value));
    }
  }

  std::optional<Certificate> refute(const Options& options) && {
    while (!contradiction_ && eliminate_one()) {
    }
    const auto try_with_share = [&](std::uint64_t parts, const auto& technique) {
      if (!contradiction_) meter.within(meter.steps_left() / parts, technique);
    };
    try_with_share(4, [&] { try_closure(); });
    // A short descent reads better than cuts, and cuts better than a long one.
    try_with_share(64, [&] { try_descent(); });
    try_with_share(2, [&] { try_cuts(options); });
    try_with_share(1, [&] { try_descent(); });
    if (!contradiction_) return std::nullopt;
    Indices inputs = detail::keep_needed_steps(steps_, *contradiction_);
    return Certificate{std::move(inputs), false, std::move(steps_)};
  }

 private:
  using Rule = Certificate::Rule;
  /// For each neighbour, the step with the tightest bound.
  using Neighbours = std::map<Node, std::size_t>;

  static Constraint absurd() { return Constraint::at_most(kZero, kZero, -1); }

  std::size_t log(Rule rule, Indices premises, Constraint conclusion) {
    steps_.push_back({rule, std::move(premises), std::move(conclusion)});
    return steps_.size() - 1;
  }

  void add_congruence(std::size_t step) {
    const Constraint c = steps_[step].conclusion;
    const auto both = detail::common_class(classes_[c.plus], {c.modulus, c.value});
    std::optional<std::size_t>& known = class_step_[c.plus];
    if (!both) {
      contradiction_ = log(Rule::clash, {*known, step}, absurd());
    } else if (both->stride != classes_[c.plus].stride) {
      classes_[c.plus] = *both;
      const auto combined = Constraint::congruent(c.plus, both->residue, both->stride);
      known = both->stride == c.modulus ? step : log(Rule::combine, {*known, step}, combined);
    }
  }

  /// Logs the bound and its rounding, unless as much is known.
  void add_bound(Rule rule, Indices premises, const Constraint& bound) {
    if (contradiction_) return;
    const Node from = bound.minus;
    const Node to = bound.plus;
    if (from == to) {
      if (bound.value < 0) contradiction_ = log(rule, std::move(premises), bound);
      return;
    }
    const Integer tight =
        detail::difference_class(classes_[to], classes_[from]).round_down(bound.value);
    const auto known = out_[from].find(to);
    if (known != out_[from].end() && steps_[known->second].conclusion.value <= tight) return;
    std::size_t step = log(rule, std::move(premises), bound);
    if (tight != bound.value) {
      Indices reasons{step};
      for (const Node node : {to, from}) {
        if (class_step_[node]) reasons.push_back(*class_step_[node]);
      }
      step = log(Rule::round, std::move(reasons), Constraint::at_most(to, from, tight));
    }
    out_[from][to] = in_[to][from] = step;
    if (const auto back = out_[to].find(from); back != out_[to].end()) add_sum(step, back->second);
  }

  void add_sum(std::size_t first, std::size_t second) {
    const Constraint& a = steps_[first].conclusion;
    const Constraint& b = steps_[second].conclusion;
    add_bound(Rule::sum, {first, second}, Constraint::at_most(a.plus, b.minus, a.value + b.value));
  }

  void add_sums_through(Node node) {
    for (const auto& [from, entering] : in_[node]) {
      for (const auto& [to, leaving] : out_[node]) add_sum(leaving, entering);
    }
  }

  bool stride_divides_all(Node node, const Neighbours& side) const {
    return std::all_of(side.begin(), side.end(), [&](const auto& neighbour) {
      return classes_[node].reduce(classes_[neighbour.first].stride) == 0;
    });
  }

  /// Takes the node that makes the fewest sums.
  bool eliminate_one() {
    const auto sums = [&](Node node) { return in_[node].size() * out_[node].size(); };
    std::optional<Node> best;
    for (Node node = 0; node < out_.size(); ++node) {
      if ((in_[node].empty() && out_[node].empty()) || (best && sums(*best) <= sums(node)))
        continue;
      if (stride_divides_all(node, in_[node]) || stride_divides_all(node, out_[node])) best = node;
    }
    if (!best) return false;
    add_sums_through(*best);
    for (const auto& [from, step] : std::exchange(in_[*best], {})) out_[from].erase(*best);
    for (const auto& [to, step] : std::exchange(out_[*best], {})) in_[to].erase(*best);
    return true;
  }

  /// Finds a short proof where the period is huge. A failure is undone, since a descent reads
  /// better on the few bounds than on their sums.
  void try_closure() {
    constexpr int kRounds = 8;
    const auto out = out_;
    const auto in = in_;
    for (int round = 0; round < kRounds; ++round) {
      for (Node node = 0; node < out_.size() && !contradiction_; ++node) {
        if (meter.spend(16 * in_[node].size() * out_[node].size())) add_sums_through(node);
      }
    }
    out_ = out;
    in_ = in;
  }

  void try_cuts(const Options& options) {
    Indices premises;
    for (Node node = 0; node < out_.size(); ++node) {
      if (const auto& step = class_step_[node]) premises.push_back(*step);
      for (const auto& [to, step] : out_[node]) premises.push_back(step);
    }
    System rest(out_.size() - 1);
    for (const std::size_t step : premises) rest.add(steps_[step].conclusion);
    Result<std::optional<RowCertificate>> proof = explain_empty(to_matrix(rest), options);
    if (!proof.ok() || !proof.value()) return;
    contradiction_ = log(Rule::cuts, std::move(premises), absurd());
    steps_.back().cuts = *std::move(proof).value();
  }

  void try_descent() {
    Indices sources;
    std::vector<Constraint> bounds;
    for (const Neighbours& neighbours : out_) {
      for (const auto& [to, step] : neighbours) {
        sources.push_back(step);
        bounds.push_back(steps_[step].conclusion);
      }
    }
    const auto found = meter.within(Certificate::Descent::kMostVisits,
                                    [&] { return detail::find_descent(bounds, classes_); });
    if (!found) return;
    Indices premises;
    std::set<std::size_t> congruences;
    for (const std::size_t index : found->bounds) {
      premises.push_back(sources[index]);
      if (const auto& step = class_step_[bounds[index].plus]) congruences.insert(*step);
    }
    premises.insert(premises.end(), congruences.begin(), congruences.end());
    contradiction_ = log(Rule::descent, std::move(premises), absurd());
    steps_.back().descent = found->descent;
  }

  std::vector<Certificate::Step> steps_;
  std::optional<std::size_t> contradiction_;
  // By node.
  std::vector<detail::Progression> classes_;
  std::vector<std::optional<std::size_t>> class_step_;
  std::vector<Neighbours> out_;
  std::vector<Neighbours> in_;
};

Result<std::optional<Certificate>> explain_system(const System& system, const Options& options) {
  const auto empty = is_empty(system, options);
  if (!empty.ok()) return empty.undecided();
  if (!empty.value()) return std::optional<Certificate>();

  Indices all(system.constraints().size());
  std::iota(all.begin(), all.end(), 0);
  const auto subset = detail::shrink_empty(all.size(), [&](const Indices& members) {
    System part(system.dims());
    for (const std::size_t index : members) part.add(system.constraints()[index]);
    return is_empty(part, options);
  });
  // The subset can be harder than the whole, which may be harmonic only with all its congruences.
  for (const Indices* members : {&subset.members, &std::as_const(all)}) {
    const std::uint64_t steps = meter.steps_left() / (members->size() < all.size() ? 2 : 1);
    auto certificate =
        meter.within(steps, [&] { return Derivation(system, *members).refute(options); });
    if (!certificate) continue;
    certificate->irreducible = subset.irreducible && certificate->constraints == subset.members;
    return certificate;
  }
  return detail::kNoProofInBudget;
}

}  // namespace

Result<std::optional<Certificate>> explain_empty(const System& system, const Options& options) {
  return detail::run_query(options,
                           [&](detail::Context&) { return explain_system(system, options); });
}

}  // namespace sdbm
