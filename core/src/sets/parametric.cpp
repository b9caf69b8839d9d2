#include "sets/parametric.h"

#include "sets/existentials.h"
#include "sets/redundancy.h"
#include "sets/slabs.h"
#include "sets/split.h"
#include "sets/tidy.h"

namespace sdbm::detail {
template <class T>
ParametricProblem<T>::ParametricProblem(Workspace<T>& workspace, const Part<T>& part,
                                        std::span<const Unknown> ordered, Part<T> objectives,
                                        Basis basis)
    : workspace_(workspace),
      part_(part),
      objectives_(std::move(objectives)),
      unknowns_(ordered.begin(), ordered.end()) {
  MeteredVector<Node> others = workspace.existentials_of(part);
  for (const Unknown& unknown : ordered) std::erase(others, unknown.variable);
  if (others.size() > 1 && are_bounded<T>(workspace, part_, others) == (basis == Basis::likeliest))
    sort_by_width<T>(workspace, part_, others);
  for (const Node variable : others) unknowns_.push_back({variable});
  Part<T> constraints;
  for (const Condition<T>& each : part_)
    (workspace.has_existentials(each.row) ? constraints : context_).push_back(each);
  start_->reset(workspace, unknowns_, constraints);
}

template <class T>
FunctionPiece<T> ParametricProblem<T>::piece_of(const ParametricTableau<T>& tableau) const {
  RowStore<T>& store = workspace_.store;
  Part<T> domain = context_;
  Part<T> objectives = objectives_;
  bool is_finite = true;
  for (std::size_t index = 0; index < unknowns_.size(); ++index) {
    const auto& [denominator, big, rest] = tableau.lines()[index];
    const LinearRow<T> value = workspace_.quotient_of(rest, denominator);
    if (denominator != 1) domain.push_back({store.combine(1, rest, -denominator, value), true});
    is_finite = is_finite && big == 0;
    const auto [variable, sign] = unknowns_[index];
    if (is_finite)
      substitute(workspace_, objectives, variable, sign > 0 ? value : store.negated(value));
  }
  for (std::size_t index = unknowns_.size(); index < start_->lines().size(); ++index) {
    const auto& line = tableau.lines()[index];
    SDBM_INVARIANT(line.big >= 0);
    if (line.big == 0) domain.push_back({line.rest});
  }
  resolve_existentials(workspace_, domain, Effort::keep_small);
  return piece_with_values(workspace_, std::move(domain), std::move(objectives));
}

template <class T>
FunctionPiece<T> ParametricProblem<T>::piece_around(Valuation<T>& point) const {
  using Line = typename ParametricTableau<T>::Line;
  const Borrowed<ParametricTableau<T>> tableau;
  tableau->assign(*start_);
  // A value that is whole at this point only would give a piece for each residue. A cut that the
  // point does not need gives one for all.
  std::size_t spare_cuts = 2 * unknowns_.size();
  for (std::size_t cuts = 0;;) {
    const std::span<const Line> lines = tableau->lines();
    const auto first_row = lines.begin() + unknowns_.size();
    meter.charge(4 * lines.size());
    auto broken =
        std::find_if(first_row, lines.end(), [](const Line& line) { return line.big < 0; });
    if (broken == lines.end()) {
      broken = std::find_if(first_row, lines.end(), [&](const Line& line) {
        return line.big == 0 && point.value_of(line.rest) < 0;
      });
    }
    if (broken != lines.end()) {
      [[maybe_unused]] const bool has_moved = tableau->pivot(broken - lines.begin());
      SDBM_INVARIANT(has_moved);
      continue;
    }
    const auto fraction = std::find_if(lines.begin(), first_row, [&](const Line& line) {
      if (line.denominator == 1) return false;
      if (!divides(line.denominator, point.value_of(line.rest))) return true;
      const bool varies = std::ranges::any_of(workspace_.store.terms(line.rest), [&](auto& term) {
        return !divides(line.denominator, term.coefficient);
      });
      return varies && spare_cuts > 0 && spare_cuts-- > 0;
    });
    if (fraction == first_row) return piece_of(*tableau);
    constexpr std::size_t kMostSharpCuts = 200;
    ++cuts;
    tableau->cut(fraction - lines.begin(), cuts > kMostSharpCuts && cuts % 2 == 0);
    tableau->pivot(tableau->lines().size() - 1);
  }
}

template <class T>
void ParametricProblem<T>::append_pieces(FunctionPieces<T>& pieces) const {
  const std::size_t first = pieces.size();
  const BorrowedRegion<T> region(workspace_, part_);
  cut_up(workspace_, *region, [&](std::size_t) -> Cutting<T> {
    if (!region->is_feasible() || !region->has_point()) return {};
    meter.charge((pieces.size() - first) * part_.size());
    auto holder = std::find_if(pieces.begin() + first, pieces.end(), [&](const auto& piece) {
      return region->point().meets(piece.domain);
    });
    if (holder == pieces.end()) {
      holder = pieces.insert(holder, piece_around(region->point()));
      SDBM_INVARIANT(region->point().meets(holder->domain));
      if (holder->is_endless && holder->values.empty()) return {Cutting<T>::Kind::stop};
      drop_surely_implied(workspace_, holder->domain);
    }
    Part<T> conditions = holder->domain;
    std::erase_if(conditions, [&](const auto& each) { return workspace_.states(context_, each); });
    return {Cutting<T>::Kind::remove, std::move(conditions)};
  });
}

template <class T>
void append_parametric_pieces(Workspace<T>& workspace, const Part<T>& part,
                              std::span<const Unknown> ordered, const Part<T>& objectives,
                              FunctionPieces<T>& pieces) {
  const std::size_t size_before = pieces.size();
  const auto solve = [&](Basis basis) {
    pieces.resize(size_before);
    ParametricProblem<T>(workspace, part, ordered, objectives, basis).append_pieces(pieces);
  };
  if (workspace.existentials_of(part).size() < ordered.size() + 2) return solve(Basis::likeliest);
  constexpr std::uint64_t kFirstTurn = 2'000'000;
  for (const Basis basis : {Basis::likeliest, Basis::other}) {
    if (meter.attempt(std::min(kFirstTurn, meter.steps_left() / 8), [&] { solve(basis); })) return;
  }
  if (!meter.attempt(meter.steps_left() / 3 * 2, [&] { solve(Basis::likeliest); }))
    solve(Basis::other);
}

#define SDBM_INSTANTIATE(T)                                                                       \
  template class ParametricProblem<T>;                                                            \
  template void append_parametric_pieces(Workspace<T>&, const Part<T>&, std::span<const Unknown>, \
                                         const Part<T>&, FunctionPieces<T>&);
SDBM_FOR_BOTH_WIDTHS(SDBM_INSTANTIATE)
#undef SDBM_INSTANTIATE

}  // namespace sdbm::detail
