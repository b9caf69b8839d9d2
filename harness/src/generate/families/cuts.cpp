#include <isl/ilp.h>

#include <algorithm>

#include "generate/family.h"
#include "isl/convert.h"

namespace sdbm::harness::generate {
namespace {

constexpr std::size_t kCutAttempts = 32;
constexpr std::uint64_t kCutOperations = 1'000'000;

/// None if the set is empty, the expression has no bound, or isl gives up.
Bound isl_maximum(Rows set, const Linear& expression) {
  std::fill(set.is_local.begin(), set.is_local.end(), false);
  const IslContext context(kCutOperations);
  try {
    const auto points = to_isl(context.get(), set.to_matrix());
    auto objective = own(isl_aff_zero_on_domain(isl_basic_set_get_local_space(points.get())));
    for (const auto& [variable, coefficient] : expression.entries) {
      objective = own(
          isl_aff_set_coefficient_val(objective.release(), isl_dim_in, static_cast<int>(variable),
                                      to_isl_value(context.get(), coefficient).release()));
    }
    return to_integer(own(isl_basic_set_max_val(points.get(), objective.get())));
  } catch (const IslFailure&) {
    return std::nullopt;
  }
}

/// Of two dims, or of a dim and zero.
Linear pick_difference(Random& random, std::size_t dims) {
  const std::vector<std::size_t> nodes = random.permutation(dims + 1);
  const auto term = [](std::size_t node) { return node == 0 ? Linear{} : Linear::of(node - 1); };
  return term(nodes[0]) - term(nodes[1]);
}

}  // namespace

Drawn draw_cuts(Random& random, const GeneratorOptions& options, Goal goal) {
  for (std::size_t attempt = 0; attempt < kCutAttempts; ++attempt) {
    const ConstraintMatrix& matrix = random.pick(options.corpus);
    if (matrix.dims() == 0) continue;
    Rows set = Rows::from(matrix);
    const Linear difference = pick_difference(random, matrix.dims());
    const Bound extreme = isl_maximum(set, difference);
    if (!extreme) continue;
    const int beyond = goal == Goal::half_empty ? random.pick({0, 1}) : random.pick({0, -1, -40});
    set.non_negative(difference - *extreme - beyond);
    return {std::move(set), beyond > 0};
  }
  // Hardly any difference in this corpus has an extreme.
  return {Rows::from(random.pick(options.corpus))};
}

}  // namespace sdbm::harness::generate
