#pragma once

#include "sdbm/function.h"
#include "sets/function_piece.h"

// The arithmetic of functions inside a Workspace, for function.h and for the reader of notation.

namespace sdbm::detail {

using WideWorkspace = Workspace<Integer>;

/// Runs `work(workspace)` as a public query.
template <class Work>
Result<std::invoke_result_t<Work, WideWorkspace&>> with_wide_workspace(std::size_t dims,
                                                                       const Options& options,
                                                                       const Work& work) {
  return run_query(options, [&](Context& context) {
    context.techniques.search = true;
    const Borrowed<WideWorkspace> workspace;
    workspace->reset(dims, context);
    return Result(work(*workspace), Route::reduced);
  });
}

/// The pieces do not overlap. Their values are numerators.
struct Piecewise {
  static Piecewise everywhere(const LinearRow<Integer>& value) { return {{{{}, {{value}}}}}; }
  /// Whether it is one piece without a condition.
  bool is_plain() const { return pieces.size() == 1 && pieces[0].domain.empty(); }

  FunctionPieces<Integer> pieces = {};
  Integer denominator = 1;
};

void scale(WideWorkspace& workspace, Piecewise& function, const Rational& factor);
void round_down(WideWorkspace& workspace, Piecewise& function);
void round_up(WideWorkspace& workspace, Piecewise& function);
void take_modulo(WideWorkspace& workspace, Piecewise& function, const Integer& modulus);
/// The conditions have no existential, and do not overlap.
void restrict_domain(WideWorkspace& workspace, Piecewise& function,
                     const Parts<Integer>& conditions);

// Where both have values.

Piecewise combine(WideWorkspace& workspace, Piecewise a, Piecewise b, Overlap overlap);
/// The values of the first, and then those of the second.
Piecewise side_by_side(WideWorkspace& workspace, Piecewise a, Piecewise b);
/// How much less a lesser value is. isl's notation takes `a < b` for `a + 1 <= b`, fractions too.
enum class Gap : std::uint8_t { any, one };
/// In parts that do not overlap, and may be empty.
Parts<Integer> where(WideWorkspace& workspace, Piecewise a, Comparison comparison, Piecewise b,
                     Gap gap = Gap::any);

/// Where either has.
Piecewise unite(WideWorkspace& workspace, Piecewise a, Piecewise b, Overlap overlap);

/// Dim k of the function's domain is `placement[k]`.
Piecewise read_function(WideWorkspace& workspace, const Function& function,
                        std::span<const Node> placement = {});
/// The space's parameters and inputs are the first dims of the workspace.
Function write_function(WideWorkspace& workspace, const Space& space, Piecewise function);

}  // namespace sdbm::detail
