#include "explain/slice_proof.h"

#include "lattice/round_view.h"
#include "lattice/slices.h"

namespace sdbm::detail {
namespace {

/// `stack` has a cut for each row of the polyhedron.
std::size_t log_contradiction(CutLog& log, const Cuts& stack, const Polyhedron& polyhedron) {
  Indices steps;
  std::vector<Integer> factors;
  for (auto& [place, factor] : polyhedron.contradiction()) {
    steps.push_back(stack[place].step);
    factors.push_back(std::move(factor));
  }
  return log.sum(std::move(steps), std::move(factors));
}

/// The witness of Slices.
struct SliceLog {
  void assume(std::size_t variable, int sign, const Integer& bound) {
    const auto form = view.coordinate(variable);
    ConstraintMatrix::Row row(form.begin(), form.end());
    row[0] -= bound;
    for (Integer& entry : row) entry *= sign;
    stack.push_back(log.assume(row));
  }

  void contradiction(const Polyhedron& polyhedron) {
    last_contradiction = log_contradiction(log, stack, polyhedron);
  }

  void refute(std::size_t place) {
    stack.resize(place + 1);
    stack[place] = log.refute(stack[place], last_contradiction);
  }

  CutLog& log;
  const RoundView& view;
  Cuts stack;
  std::size_t last_contradiction = 0;
};

/// `search(rows, contradiction)` says whether they are empty.
template <class Search>
std::optional<std::size_t> refute_with(const Cuts& cuts, const Search& search) {
  if (cuts.empty()) return std::nullopt;
  IntegerGrid rows;
  fill_grid(rows, cuts);
  std::size_t contradiction = 0;
  const Verdict verdict = search(rows, contradiction);
  return verdict == Verdict::empty ? std::optional(contradiction) : std::nullopt;
}

}  // namespace

std::optional<std::size_t> refute_over_rationals(CutLog& log, const Cuts& cuts) {
  return refute_with(cuts, [&](const IntegerGrid& rows, std::size_t& step) {
    Polyhedron polyhedron;
    if (polyhedron.assign(rows)) return Verdict::inhabited;
    step = log_contradiction(log, cuts, polyhedron);
    return Verdict::empty;
  });
}

std::optional<std::size_t> refute_by_slices(CutLog& log, const Cuts& cuts) {
  return refute_with(cuts, [&](const IntegerGrid& rows, std::size_t& step) {
    if (rows.columns() == 1) return Verdict::limit;
    const RoundView view(rows);
    SliceLog witness = {log, view, cuts};
    const Verdict verdict = Slices(witness).run(view.rows());
    step = witness.last_contradiction;
    return verdict;
  });
}

}  // namespace sdbm::detail
