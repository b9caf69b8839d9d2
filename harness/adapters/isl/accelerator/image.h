#pragma once

#include <algorithm>
#include <memory>

#include "accelerator/cells.h"

// Images: isl's integers and basic maps as short lists of words, which can be compared, hashed, and
// written back. Equal things have equal images.
//
// A row is the count of the words that follow, and then one for each entry that is not zero: its
// value in the upper 40 bits, and its place in the lower 24. So (0, 7, 0, -1) is 2, 7·2²⁴ + 1,
// -2²⁴ + 3. A longer entry has the value 0 there, and then its signed count of limbs, and the
// limbs.

namespace sdbm::preload {

using Image = std::span<const std::uint64_t>;

/// A growing list of words. Unlike std::vector, it can make room without writing to it.
class ImageBuffer {
 public:
  std::size_t size() const { return size_; }
  std::uint64_t& operator[](std::size_t index) { return words_[index]; }
  /// Valid until more is added.
  Image view(std::size_t begin = 0) const { return view(begin, size_); }
  Image view(std::size_t begin, std::size_t end) const {
    return {words_.get() + begin, end - begin};
  }

  /// The end of the list, with room for so many words after it.
  std::uint64_t* room(std::size_t count) {
    if (size_ + count > capacity_) [[unlikely]]
      grow(2 * (size_ + count) + 64);
    return words_.get() + size_;
  }
  void resize(std::size_t size) { size_ = size; }
  void push_back(std::uint64_t word) {
    *room(1) = word;
    ++size_;
  }

 private:
  [[gnu::noinline]] void grow(std::size_t capacity) {
    auto larger = std::make_unique_for_overwrite<std::uint64_t[]>(capacity);
    std::copy_n(words_.get(), size_, larger.get());
    words_ = std::move(larger);
    capacity_ = capacity;
  }

  std::unique_ptr<std::uint64_t[]> words_;
  std::size_t size_ = 0;
  std::size_t capacity_ = 0;
};

inline constexpr int kPlaceBits = 24;
/// Nothing wider has an image.
inline constexpr unsigned kMostImageColumns = (1U << kPlaceBits) - 2;

inline bool is_short_entry(std::int64_t word) {
  constexpr std::uint64_t kHalf = std::uint64_t{1} << (63 - kPlaceBits);
  return static_cast<std::uint64_t>(word) + kHalf < 2 * kHalf;
}

inline void append_limbs(ImageBuffer& image, const GmpCell& cell) {
  image.push_back(cell.value._mp_size);
  for (int k = 0; k < std::abs(cell.value._mp_size); ++k) image.push_back(cell.value._mp_d[k]);
}

inline void append_limbs(ImageBuffer& image, const SmallCell& cell) {
  const SmallCell::Long& number = cell.as_long();
  const std::int64_t limbs = (number.used + 1) / 2;
  image.push_back(number.is_negative != 0 ? -limbs : limbs);
  for (std::uint32_t k = 0; k < number.used; k += 2) {
    const std::uint64_t high = k + 1 < number.used ? number.digits[k + 1] : 0;
    image.push_back(high << 32 | number.digits[k]);
  }
}

template <class Cell>
[[gnu::noinline]] void append_long_row(ImageBuffer& image, const Cell* cells, unsigned count) {
  const std::size_t header = image.size();
  image.push_back(0);
  for (unsigned place = 0; place < count; ++place) {
    const std::int64_t word = cells[place].word();
    if (word == 0) continue;
    const bool is_short = is_short_entry(word);
    image.push_back((is_short ? static_cast<std::uint64_t>(word) << kPlaceBits : 0) | place);
    if (!is_short) append_limbs(image, cells[place]);
  }
  image[header] = image.size() - header - 1;
}

template <class Cell>
void append_row(ImageBuffer& image, const Cell* cells, unsigned count) {
  std::uint64_t* const header = image.room(count + 1);
  std::uint64_t* out = header + 1;
  for (unsigned place = 0; place < count; ++place) {
    if (cells[place].is_zero()) continue;
    const std::int64_t word = cells[place].word();
    if (!is_short_entry(word)) [[unlikely]]
      return append_long_row(image, cells, count);
    *out++ = static_cast<std::uint64_t>(word) << kPlaceBits | place;
  }
  *header = out - header - 1;
  image.resize(image.size() + (out - header));
}

/// Gives the first word after the row.
template <class Cell>
const std::uint64_t* write_row(const std::uint64_t* image, Cell* cells, unsigned count) {
  for (Cell& cell : std::span(cells, count)) clear(cell);
  const std::uint64_t* const end = image + 1 + *image;
  for (++image; image != end;) {
    Cell& cell = cells[*image & ((1U << kPlaceBits) - 1)];
    const std::int64_t word = static_cast<std::int64_t>(*image++) >> kPlaceBits;
    if (word != 0) [[likely]] {
      store(cell, word);
      continue;
    }
    const auto limbs = static_cast<std::int64_t>(*image++);
    store_long(cell, limbs < 0, {image, static_cast<std::size_t>(std::abs(limbs))});
    image += std::abs(limbs);
  }
  return end;
}

/// How many rows a basic map has, and has room for. isl changes a shared map in place if it has
/// room, and a new row's position depends on the room too.
struct MapShape {
  static constexpr std::size_t kWords = 3;
  using Words = std::array<std::uint64_t, kWords>;

  static MapShape of(const RawBasicMap& map) {
    return {map.equalities,
            map.inequalities,
            map.locals,
            map.room_for_locals,
            static_cast<unsigned>(map.equality_rows - map.inequality_rows),
            static_cast<unsigned>(map.room_for_rows)};
  }
  static MapShape read(const std::uint64_t* image) {
    return std::bit_cast<MapShape>(Words{image[0], image[1], image[2]});
  }
  bool fits_exactly(const RawBasicMap& map) const {
    return room_for_locals == map.room_for_locals && room_for_rows == map.room_for_rows;
  }

  unsigned equalities;
  unsigned inequalities;
  unsigned locals;
  unsigned room_for_locals;
  unsigned room_for_inequalities;
  unsigned room_for_rows;
};

/// The shape, the rows with their spare columns, and the divisions. Not the flags or the point.
template <class Cell>
void append_rows(ImageBuffer& image, const RawBasicMap& map) {
  for (const std::uint64_t word : std::bit_cast<MapShape::Words>(MapShape::of(map)))
    image.push_back(word);
  const unsigned width = 1 + map.dims() + map.room_for_locals;
  for (const void* row : std::span(map.equality_rows, map.equalities))
    append_row(image, static_cast<const Cell*>(row), width);
  for (const void* row : std::span(map.inequality_rows, map.inequalities))
    append_row(image, static_cast<const Cell*>(row), width);
  for (const void* row : std::span(map.division_rows, map.locals))
    append_row(image, static_cast<const Cell*>(row), 1 + width);
}

/// The image's shape must fit the map exactly.
template <class Cell>
void write_rows(const std::uint64_t* image, RawBasicMap& map) {
  const MapShape shape = MapShape::read(image);
  image += MapShape::kWords;
  map.equalities = shape.equalities;
  map.inequalities = shape.inequalities;
  map.locals = shape.locals;
  map.equality_rows = map.inequality_rows + shape.room_for_inequalities;
  const unsigned width = 1 + map.dims() + map.room_for_locals;
  for (void* row : std::span(map.equality_rows, map.equalities))
    image = write_row(image, static_cast<Cell*>(row), width);
  for (void* row : std::span(map.inequality_rows, map.inequalities))
    image = write_row(image, static_cast<Cell*>(row), width);
  for (void* row : std::span(map.division_rows, map.locals))
    image = write_row(image, static_cast<Cell*>(row), 1 + width);
}

/// A new map in the space of `model`, without flags or a point. Null if isl fails.
template <class Cell>
isl_basic_map* new_map(const std::uint64_t* image, const RawBasicMap& model) {
  const MapShape shape = MapShape::read(image);
  isl_basic_map* map = isl<Cell>.isl_basic_map_alloc_space(
      isl<Cell>.isl_space_copy(reinterpret_cast<isl_space*>(model.space)), shape.room_for_locals, 0,
      shape.room_for_rows);
  if (map != nullptr) write_rows<Cell>(image, raw(map));
  return map;
}

template <class Cell>
void append_vector(ImageBuffer& image, const RawVector& vector) {
  image.push_back(vector.size);
  append_row(image, static_cast<const Cell*>(vector.cells), vector.size);
}

/// Null if isl fails.
template <class Cell>
RawVector* new_vector(const std::uint64_t* image, isl_ctx* context) {
  RawVector* vector = isl<Cell>.isl_vec_alloc(context, static_cast<unsigned>(*image));
  if (vector != nullptr) write_row(image + 1, static_cast<Cell*>(vector->cells), vector->size);
  return vector;
}

}  // namespace sdbm::preload
