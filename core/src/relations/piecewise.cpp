#include "relations/piecewise.h"

#include <numeric>

#include "sets/difference.h"
#include "sets/lex_cases.h"
#include "sets/matrices.h"
#include "sets/region.h"
#include "sets/tidy.h"

namespace sdbm::detail {
namespace {

using Rows = Part<Integer>;

template <class Change>
void change_values(Piecewise& function, const Change& change) {
  for (FunctionPiece<Integer>& piece : function.pieces) {
    meter.charge(piece.values.size());
    for (Condition<Integer>& value : piece.values) value.row = change(value.row);
  }
}

void multiply_numerators(WideWorkspace& workspace, Piecewise& function, const Integer& factor) {
  if (factor == 1) return;
  change_values(function, [&](const LinearRow<Integer>& row) {
    return workspace.store.combine(factor, row, 0, {});
  });
}

void share_denominator(WideWorkspace& workspace, Piecewise& a, Piecewise& b) {
  if (a.denominator == b.denominator) return;
  const Integer common = lcm(a.denominator, b.denominator);
  for (Piecewise* function : {&a, &b})
    multiply_numerators(workspace, *function,
                        floor_div(common, std::exchange(function->denominator, common)));
}

bool is_inhabited(WideWorkspace& workspace, Rows& part) {
  return tidy(workspace, part) && BorrowedRegion<Integer>(workspace, part)->has_point();
}

/// Calls `visit(domain, values of a, values of b)`, over one denominator, which both then have.
template <class Visit>
void for_each_overlap(WideWorkspace& workspace, Piecewise& a, Piecewise& b, const Visit& visit) {
  share_denominator(workspace, a, b);
  for (const FunctionPiece<Integer>& first : a.pieces) {
    for (const FunctionPiece<Integer>& second : b.pieces) {
      meter.charge(1 + first.domain.size() + second.domain.size());
      Rows both = first.domain;
      both.insert(both.end(), second.domain.begin(), second.domain.end());
      if (first.domain.empty() || second.domain.empty() || is_inhabited(workspace, both))
        visit(std::move(both), first.values, second.values);
    }
  }
}

Rows added(WideWorkspace& workspace, Rows a, int sign, const Rows& b) {
  for (std::size_t k = 0; k < a.size(); ++k)
    a[k].row = workspace.store.combine(1, a[k].row, sign, b[k].row);
  return a;
}

/// Appends what `own` has outside the domain of `other`.
void append_outside(WideWorkspace& workspace, const Piecewise& own, const Piecewise& other,
                    Piecewise& result) {
  Parts<Integer> taken;
  for (const FunctionPiece<Integer>& piece : other.pieces) taken.push_back(piece.domain);
  for (const FunctionPiece<Integer>& piece : own.pieces) {
    Parts<Integer> rests;
    append_difference(workspace, piece.domain, taken, rests);
    for (Rows& rest : rests) result.pieces.push_back({std::move(rest), piece.values});
  }
}

}  // namespace

void scale(WideWorkspace& workspace, Piecewise& function, const Rational& factor) {
  const Rational product = factor * Rational(1, function.denominator);
  multiply_numerators(workspace, function, product.numerator());
  function.denominator = product.denominator();
}

void round_down(WideWorkspace& workspace, Piecewise& function) {
  change_values(function, [&](const LinearRow<Integer>& row) {
    return workspace.floor_of(row, function.denominator);
  });
  function.denominator = 1;
}

void round_up(WideWorkspace& workspace, Piecewise& function) {
  change_values(function, [&](const LinearRow<Integer>& row) {
    return RowStore<Integer>::shifted(row, function.denominator - 1);
  });
  round_down(workspace, function);
}

void take_modulo(WideWorkspace& workspace, Piecewise& function, const Integer& modulus) {
  const Integer period = modulus * function.denominator;
  change_values(function, [&](const LinearRow<Integer>& row) {
    return workspace.store.combine(1, row, -period, workspace.floor_of(row, period));
  });
}

void restrict_domain(WideWorkspace& workspace, Piecewise& function,
                     const Parts<Integer>& conditions) {
  Piecewise frame = {{}, function.denominator};
  for (const Rows& part : conditions) frame.pieces.push_back({part});
  function = side_by_side(workspace, std::move(function), std::move(frame));
}

Piecewise combine(WideWorkspace& workspace, Piecewise a, Piecewise b, Overlap overlap) {
  FunctionPieces<Integer> pieces;
  for_each_overlap(workspace, a, b, [&](Rows domain, const Rows& first, const Rows& second) {
    if (overlap == Overlap::sum)
      return pieces.push_back({std::move(domain), added(workspace, first, 1, second)});
    const Rows leads = overlap == Overlap::maximum ? added(workspace, first, -1, second)
                                                   : added(workspace, second, -1, first);
    for (const bool first_wins : {true, false}) {
      Parts<Integer> cases;
      append_lex_cases(workspace.store, domain, leads,
                       first_wins ? Comparison::at_least : Comparison::less, cases);
      for (Rows& each : cases) {
        if (is_inhabited(workspace, each))
          pieces.push_back({std::move(each), first_wins ? first : second});
      }
    }
  });
  return {std::move(pieces), a.denominator};
}

Piecewise side_by_side(WideWorkspace& workspace, Piecewise a, Piecewise b) {
  FunctionPieces<Integer> pieces;
  for_each_overlap(workspace, a, b, [&](Rows domain, Rows values, const Rows& more) {
    values.insert(values.end(), more.begin(), more.end());
    pieces.push_back({std::move(domain), std::move(values)});
  });
  return {std::move(pieces), a.denominator};
}

Parts<Integer> where(WideWorkspace& workspace, Piecewise a, Comparison comparison, Piecewise b,
                     Gap gap) {
  Parts<Integer> cases;
  for_each_overlap(workspace, a, b, [&](Rows domain, const Rows& first, const Rows& second) {
    append_lex_cases(workspace.store, std::move(domain), added(workspace, first, -1, second),
                     comparison, cases, gap == Gap::one ? a.denominator : 1);
  });
  return cases;
}

Piecewise unite(WideWorkspace& workspace, Piecewise a, Piecewise b, Overlap overlap) {
  share_denominator(workspace, a, b);
  Piecewise all = combine(workspace, a, b, overlap);
  append_outside(workspace, a, b, all);
  append_outside(workspace, b, a, all);
  return all;
}

Piecewise read_function(WideWorkspace& workspace, const Function& function,
                        std::span<const Node> placement) {
  Piecewise read = {{}, function.denominator()};
  for (const Function::Piece& piece : function.pieces()) {
    read.pieces.push_back(read_piece(workspace, piece, placement));
    if (!tidy(workspace, read.pieces.back().domain)) read.pieces.pop_back();
  }
  return read;
}

Function write_function(WideWorkspace& workspace, const Space& space, Piecewise function) {
  std::vector<Node> dims(space.offset(DimKind::output));
  std::iota(dims.begin(), dims.end(), 1);
  std::vector<Function::Piece> pieces;
  for (FunctionPiece<Integer>& piece : function.pieces) {
    if (tidy(workspace, piece.domain)) pieces.push_back(write_piece(workspace, piece, dims));
  }
  return {space, std::move(pieces), function.denominator};
}

}  // namespace sdbm::detail
