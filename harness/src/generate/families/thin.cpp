#include "generate/family.h"

namespace sdbm::harness::generate {
namespace {

/// Adds to some of the expressions a small multiple of another, which keeps their determinant.
void shear(Random& random, std::vector<Linear>& expressions) {
  const std::size_t count = expressions.size();
  for (std::size_t left = count > 1 ? random.size(count, 2 * count) : 0; left > 0; --left) {
    const std::size_t to = random.below(count);
    const std::size_t from = (to + random.size(1, count - 1)) % count;
    expressions[to] = expressions[to] + random.pick({-2, -1, -1, 1, 1, 2}) * expressions[from];
  }
}

/// How many values each of `count` forms may take, so that their product is about `volume`.
std::vector<Integer> slab_widths(Random& random, std::size_t count, const Integer& volume) {
  std::vector<Integer> widths(count, 1);
  for (Integer product = 1; product < volume;) {
    Integer& width = random.pick(widths);
    product = floor_div(product, width) * (width + 1);
    width += 1;
  }
  return widths;
}

}  // namespace

/// Slabs `low <= form <= high` over independent forms always meet in rational points. The forms
/// take one in `determinant` of all integer vectors, so the widths set the odds of an integer
/// point.
Drawn draw_thin(Random& random, const GeneratorOptions& options, Goal goal) {
  const std::size_t dims = options.variables.value_or(random.size(2, 4));
  Rows set;
  std::vector<Linear> forms;
  for (std::size_t k = 0; k < dims; ++k) forms.push_back(set.add_dim());
  shear(random, forms);
  // One form fewer leaves a direction without bounds, along which branching alone never ends.
  if (dims > 1 && random.one_in(4)) forms.pop_back();

  Integer determinant = 1;
  for (Linear& form : forms) {
    const Integer factor = random.between(2, 9);
    determinant *= factor;
    form = factor * form;
  }
  shear(random, forms);

  const Integer volume = goal == Goal::inhabited ? 3 * determinant : floor_div(determinant, 2);
  const std::vector<Integer> widths = slab_widths(random, forms.size(), volume);
  const Integer reach = random.one_in(8) ? Integer(1) << random.size(20, 66) : 50;
  for (std::size_t k = 0; k < forms.size(); ++k) {
    const Integer low = random.around_zero(reach);
    if (widths[k] == 1 && random.one_in(2)) {
      set.zero(forms[k] - low);
    } else {
      set.between(low, forms[k], low + widths[k] - 1);
    }
  }
  return {std::move(set)};
}

}  // namespace sdbm::harness::generate
