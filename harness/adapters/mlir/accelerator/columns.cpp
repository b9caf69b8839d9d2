#include "columns.h"

#include <cstring>

namespace sdbm::preload {
namespace {

struct Fields : NumberMatrix {
  static constexpr auto kColumns = &Fields::nColumns;
  static constexpr auto kRoom = &Fields::nReservedColumns;
  static constexpr auto kCells = &Fields::data;
};

}  // namespace

// A number has no pointer to itself, and zero bytes are the number zero, which owns nothing. MLIR
// keeps the room after a row's last column at zero.
void insert_columns(NumberMatrix& matrix, unsigned place, unsigned count) {
  if (count == 0) return;
  const std::size_t columns = matrix.*Fields::kColumns;
  const std::size_t old_room = matrix.*Fields::kRoom;
  const std::size_t room =
      columns + count > old_room ? llvm::NextPowerOf2(columns + count) : old_room;
  auto& cells = matrix.*Fields::kCells;
  if (room > old_room) cells.resize(matrix.getNumRows() * room);
  const auto move = [&](std::size_t to, std::size_t from, std::size_t size) {
    std::memmove(static_cast<void*>(cells.data() + to), static_cast<void*>(cells.data() + from),
                 size * sizeof cells[0]);
  };
  const auto clear = [&](std::size_t first, std::size_t size) {
    std::memset(static_cast<void*>(cells.data() + first), 0, size * sizeof cells[0]);
  };
  for (std::size_t row = matrix.getNumRows(); row-- > 0;) {
    move(row * room + place + count, row * old_room + place, columns - place);
    if (room > old_room) {
      move(row * room, row * old_room, place);
      clear(row * room + columns + count, room - columns - count);
    }
    clear(row * room + place, count);
  }
  matrix.*Fields::kColumns = columns + count;
  matrix.*Fields::kRoom = room;
}

}  // namespace sdbm::preload
