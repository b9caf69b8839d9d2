#include "bridge/isl_access.h"

#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>

#include "bridge/isl_rows.h"

namespace sdbm::bridge {
namespace {

/// Every count differs from the others, and the constants take none to three limbs or digits.
constexpr const char* kProbeText =
    "[n] -> { [a, b] -> [c, d, e, f, g] : a mod 7 = 3 and c = 2b - n and d = -5 and e = f and "
    "-2147483648 <= b <= 4611686018427387909 and n <= 36893488147419103233 and 0 <= g <= 9 and "
    "a >= -18446744073709551617 }";

std::optional<std::size_t> find_operations_count(const IslApi& api, isl_ctx* context) {
  constexpr unsigned long kMark = 0x5db35db35db35db3;
  constexpr std::size_t kMostWords = 128;
  const auto* words = reinterpret_cast<const unsigned long*>(context);
  api.isl_ctx_set_max_operations(context, kMark);
  std::size_t limit = 0;
  while (limit < kMostWords && is_mapped(words + limit, sizeof kMark) && words[limit] != kMark)
    ++limit;
  api.isl_ctx_set_max_operations(context, 0);
  if (limit == 0 || limit == kMostWords) return std::nullopt;
  api.isl_ctx_reset_operations(context);
  const unsigned long before = words[limit - 1];
  api.isl_val_free(api.isl_val_one(context));
  return before == 0 && words[limit - 1] == 1 ? std::optional(limit - 1) : std::nullopt;
}

/// Read as these, a row of small integers ends too soon.
[[gnu::no_sanitize_address]] bool is_sound(const GmpCell& cell) {
  const int size = std::abs(cell.value._mp_size);
  return size == 0 || (size <= 2 && is_mapped(cell.value._mp_d, size * sizeof(mp_limb_t)));
}

bool is_sound(const SmallCell& cell) {
  if (cell.is_inline()) return true;
  const auto* number = reinterpret_cast<const SmallCell::Long*>(cell.bits);
  return cell.bits % alignof(SmallCell::Long) == 0 && is_mapped(number, sizeof *number) &&
         number->used >= 1 && number->used <= 3 &&
         is_mapped(number->digits, number->used * sizeof(std::uint32_t));
}

template <class Cell>
bool are_sound(const void* cells, std::size_t count) {
  const auto* first = static_cast<const Cell*>(cells);
  return is_mapped(first, count * sizeof(Cell)) &&
         std::all_of(first, first + count, [](const Cell& cell) { return is_sound(cell); });
}

template <class Cell>
bool are_sound_rows(void* const* rows, std::size_t count, std::size_t columns) {
  return count == 0 ||
         (is_mapped(rows, count * sizeof *rows) && std::all_of(rows, rows + count, [&](void* row) {
            return are_sound<Cell>(row, columns);
          }));
}

/// Whether reading the map directly gives what the public interface does. It follows a pointer only
/// after the numbers around it have been found right.
bool reads_alike(const IslAccess& candidate, isl_basic_map* map) {
  const IslApi& api = candidate.api;
  if (map == nullptr || !is_mapped(map, sizeof(RawBasicMap))) return false;
  const RawBasicMap& seen = raw(map);
  const auto space = own(api.isl_basic_map_get_space(map), api.isl_space_free);
  const auto count = [&](isl_dim_type type) {
    return static_cast<unsigned>(api.isl_basic_map_dim(map, type));
  };
  const IslRows expected(IslAccess(api), map);
  const MatrixView rows = expected.view();
  if (seen.context != api.isl_basic_map_get_ctx(map) ||
      static_cast<void*>(seen.space) != space.get() || !is_mapped(seen.space, sizeof(RawSpace)) ||
      seen.space->context != seen.context || seen.space->parameters != count(isl_dim_param) ||
      seen.space->inputs != count(isl_dim_in) || seen.space->outputs != count(isl_dim_out) ||
      seen.locals != rows.locals() || seen.equalities != rows.equalities() ||
      seen.inequalities != rows.rows() - rows.equalities() ||
      seen.has_any(RawBasicMap::kEmpty) !=
          (api.isl_basic_map_plain_is_empty(map) == isl_bool_true) ||
      seen.has_any(RawBasicMap::kRational) !=
          (api.isl_basic_map_is_rational(map) == isl_bool_true)) {
    return false;
  }
  const bool sound = with_cell_type(candidate.encoding, [&]<class Cell>(std::type_identity<Cell>) {
    return are_sound_rows<Cell>(seen.equality_rows, seen.equalities, rows.columns()) &&
           are_sound_rows<Cell>(seen.inequality_rows, seen.inequalities, rows.columns()) &&
           are_sound_rows<Cell>(seen.division_rows, seen.locals, 1 + rows.columns()) &&
           (seen.point == nullptr ||
            (is_mapped(seen.point, sizeof(RawVector)) && seen.point->context == seen.context &&
             are_sound<Cell>(seen.point->cells, seen.point->size)));
  });
  return sound && ConstraintMatrix(IslRows(candidate, map).view()) == ConstraintMatrix(rows);
}

bool passes_probes(const IslAccess& candidate, isl_ctx* context) {
  const IslApi& api = candidate.api;
  const auto read = [&](const char* text) {
    return own(api.isl_basic_map_read_from_str(context, text), api.isl_basic_map_free);
  };
  for (const char* text : {kProbeText, "{ [a] -> [] : 1 = 0 }", "{ rat: [a] -> [] : 2a >= 1 }"}) {
    if (!reads_alike(candidate, read(text).get())) return false;
  }
  const auto sampled =
      own(api.isl_basic_map_sample(
              read("{ [a] -> [b] : a >= 4611686018427387909 and b = -2147483648 }").release()),
          api.isl_basic_map_free);
  if (!reads_alike(candidate, sampled.get()) ||
      !IslRows(candidate, sampled.get()).hold_at_cached_point()) {
    return false;
  }
  // An isl on plain imath reads like one on small integers, but all of its numbers are long.
  return candidate.encoding != Encoding::small ||
         static_cast<const SmallCell*>(raw(sampled.get()).point->cells)->is_inline();
}

}  // namespace

bool is_mapped(const void* address, std::size_t size) {
  const auto page = static_cast<std::uintptr_t>(sysconf(_SC_PAGESIZE));
  const auto begin = reinterpret_cast<std::uintptr_t>(address);
  const int saved_errno = errno;
  const bool mapped = begin >= page && madvise(reinterpret_cast<void*>(begin / page * page),
                                               begin % page + size, MADV_WILLNEED) == 0;
  errno = saved_errno;
  return mapped;
}

IslAccess IslAccess::probe(const IslApi& functions) {
  IslAccess access(functions);
  const auto context = own(functions.isl_ctx_alloc(), functions.isl_ctx_free);
  if (!context) return access;
  access.operations_place = find_operations_count(functions, context.get());
  try {
    for (const Encoding encoding : {Encoding::gmp, Encoding::small}) {
      access.encoding = encoding;
      if (passes_probes(access, context.get())) return access;
    }
  } catch (const Error&) {
    // An isl that cannot show its rows is not one that this knows.
  }
  access.encoding = Encoding::unknown;
  return access;
}

}  // namespace sdbm::bridge
