#include "generate/family.h"

namespace sdbm::harness::generate {
namespace {

/// Sends a position of a buffer to another. Most do that one to one.
struct Shuffle {
  enum class Kind : std::uint8_t { transpose_blocks, rotate_rows, pad_rows, repeat };

  static Shuffle draw(Random& random) {
    return {random.pick({Kind::transpose_blocks, Kind::transpose_blocks, Kind::rotate_rows,
                         Kind::rotate_rows, Kind::pad_rows, Kind::repeat}),
            random.pick({2, 3, 4, 4, 8, 8, 16, 32}), random.pick({1, 2, 4})};
  }

  Linear apply(Rows& set, const Linear& position) const {
    const Linear row = set.add_division(position, width);
    Linear column = position - width * row;
    if (kind == Kind::repeat) return column;
    if (kind == Kind::pad_rows) return position + amount * row;
    if (kind == Kind::rotate_rows)
      return width * row + set.add_remainder(column + amount * row, width);
    const Integer height = 2 * amount;
    const Linear block = set.add_division(row, height);
    return width * height * block + height * column + row - height * block;
  }

  Kind kind;
  Integer width;
  Integer amount;
};

/// Where the cells [i, j] of a matrix go in another, [a, b].
struct Layout {
  static Layout draw(Random& random) {
    Layout layout = {random.pick({4, 6, 8, 16, 64}), random.pick({4, 6, 8, 16, 32}),
                     random.pick({2, 4, 8, 16, 64})};
    for (std::size_t left = random.size(1, 3); left > 0; --left)
      layout.shuffles.push_back(Shuffle::draw(random));
    return layout;
  }

  /// The variables are i, j, a and b.
  void relate(Rows& set, const std::array<Linear, 4>& variables) const {
    const auto& [i, j, a, b] = variables;
    set.between(0, i, rows - 1);
    set.between(0, j, columns - 1);
    Linear position = columns * i + j;
    for (const Shuffle& shuffle : shuffles) position = shuffle.apply(set, position);
    set.between(0, b, new_columns - 1);
    set.zero(new_columns * a + b - position);
  }

  Integer rows;
  Integer columns;
  Integer new_columns;
  std::vector<Shuffle> shuffles = {};
};

/// A layout or its inverse, beside one with the shuffles in another order.
Drawn layout_relation(Random& random) {
  Layout layout = Layout::draw(random);
  Rows set;
  std::array variables = {set.add_dim(), set.add_dim(), set.add_dim(), set.add_dim()};
  if (random.one_in(2)) std::rotate(variables.begin(), variables.begin() + 2, variables.end());
  Rows other = set;
  layout.relate(set, variables);
  random.shuffle(layout.shuffles);
  layout.relate(other, variables);
  return {.set = set, .partner = {other}, .inputs = 2};
}

/// The cells that a layout fills, beside all those of the new matrix.
Drawn layout_image(Random& random) {
  const Layout layout = Layout::draw(random);
  Rows all;
  const Linear a = all.add_dim();
  const Linear b = all.add_dim();
  Rows image = all;
  layout.relate(image, {image.add_local(), image.add_local(), a, b});
  all.between(0, a, ceil_div(layout.rows * layout.columns, layout.new_columns) - 1);
  all.between(0, b, layout.new_columns - 1);
  return {.set = image, .partner = {all}, .inputs = 1};
}

/// Over [h, w, time]: when the tiles of a convolution read a pixel.
Drawn convolution_reads(Random& random) {
  const Integer tile = random.pick({2, 4, 4, 8});
  const Integer tiles = random.pick({3, 7, 16});
  const Integer step = random.pick({1, 1, 2});
  const Integer window = random.pick({1, 3, 3, 5});
  Rows set;
  const std::array pixel = {set.add_dim(), set.add_dim()};
  const Linear time = set.add_dim();
  Linear order = set.add_local();
  set.between(0, order, random.pick({0, 3}));
  for (const Linear& coordinate : pixel) {
    const Linear outer = set.add_local();
    const Linear inner = set.add_local();
    set.between(0, outer, tiles - 1);
    set.between(0, inner, tile - 1);
    set.between(0, coordinate - step * (tile * outer + inner), window - 1);
    order = tiles * order + outer;
  }
  set.zero(time - order);
  Rows later = set;
  later.substitute(2, time - 1);
  return {.set = set, .partner = {later}, .inputs = 2};
}

/// Over [n, m, address]: the cells of a flattened array that a nest with symbolic sizes touches.
Drawn flattened_nest(Random& random) {
  Rows set;
  const std::array sizes = {set.add_dim(), set.add_dim()};
  const Linear address = set.add_dim();
  Rows beyond_zero = set;
  beyond_zero.non_negative(address);
  Linear sum;
  Linear outer = sizes[0] - 1;
  Integer step = random.pick({1, 1, 2, 3});
  for (std::size_t left = random.size(2, 3); left > 0; --left) {
    const Linear counter = set.add_local();
    set.non_negative(counter);
    set.non_negative((random.one_in(3) ? outer : random.pick(sizes) - 1) - counter);
    sum = sum + step * counter;
    outer = counter;
    const int padding = random.pick({0, 0, 1});
    step = step * random.pick({2, 3, 10}) + padding;
  }
  set.zero(sum - address);
  return {.set = set, .partner = {beyond_zero}, .inputs = 2};
}

}  // namespace

Drawn draw_layouts(Random& random, const GeneratorOptions& /*options*/, Goal goal) {
  Drawn drawn = random.pick({layout_relation, layout_relation, layout_image, layout_image,
                             convolution_reads, flattened_nest})(random);
  if (goal == Goal::half_empty) drawn.fix_dims(random, 3);
  return drawn;
}

}  // namespace sdbm::harness::generate
