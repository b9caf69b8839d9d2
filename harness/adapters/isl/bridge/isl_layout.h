#pragma once

#include <gmp.h>

#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>

#include "bridge/isl_api.h"
#include "sdbm/integer.h"

// Where isl keeps things. None of this is promised by isl, so nothing here may be used before
// IslAccess has checked it against the public interface.

namespace sdbm::bridge {

enum class Encoding : std::uint8_t { unknown, gmp, small };

/// Stands for any value that is no word, and for the least word, which has no negation.
inline constexpr std::int64_t kNoWord = std::numeric_limits<std::int64_t>::min();

/// An integer of isl's default build.
struct GmpCell {
  static bool holds(std::int64_t word) { return word != kNoWord; }
  int sign() const { return int{value._mp_size > 0} - int{value._mp_size < 0}; }
  bool is_zero() const { return value._mp_size == 0; }
  std::int64_t word() const {
    static constexpr mp_limb_t kZeroLimb = 0;
    const int size = value._mp_size;
    // Most entries are zero, and reading their limbs would miss the cache.
    const auto magnitude = static_cast<std::int64_t>(*(size != 0 ? value._mp_d : &kZeroLimb));
    if (static_cast<unsigned>(size + 1) > 2 || magnitude < 0) [[unlikely]]
      return kNoWord;
    return magnitude * size;
  }
  Integer integer() const { return Integer::from_mpz(&value); }

  __mpz_struct value;
};

/// An integer of the build that LLVM uses: 32 bits and a tag, or the address of a longer number.
struct SmallCell {
  struct Long {
    std::uint32_t single;
    const std::uint32_t* digits;
    std::uint32_t capacity;
    std::uint32_t used;
    std::uint8_t is_negative;
  };

  /// Without a longer number.
  static bool holds(std::int64_t word) { return word >= -INT32_MAX && word <= INT32_MAX; }
  bool is_inline() const { return (bits & 1) != 0; }
  const Long& as_long() const { return *reinterpret_cast<const Long*>(bits); }
  std::int64_t word() const {
    if (is_inline()) [[likely]]
      return static_cast<std::int64_t>(bits) >> 32;
    const Long& number = as_long();
    if (number.used > 2 || (number.used == 2 && number.digits[1] >> 31 != 0)) return kNoWord;
    const std::int64_t high = number.used == 2 ? number.digits[1] : 0;
    return (high << 32 | number.digits[0]) * (number.is_negative != 0 ? -1 : 1);
  }
  int sign() const {
    const std::int64_t value = word();
    if (value == kNoWord) return as_long().is_negative != 0 ? -1 : 1;
    return int{value > 0} - int{value < 0};
  }
  bool is_zero() const { return bits == 1 || (!is_inline() && word() == 0); }
  Integer integer() const {
    if (is_inline()) return word();
    Integer sum;
    for (std::uint32_t k = as_long().used; k-- > 0;) sum = (sum << 32) + as_long().digits[k];
    return as_long().is_negative != 0 ? -sum : sum;
  }

  std::uintptr_t bits;
};

/// Calls `work(std::type_identity<Cell>)` for a known encoding.
template <class Work>
auto with_cell_type(Encoding encoding, const Work& work) {
  return encoding == Encoding::gmp ? work(std::type_identity<GmpCell>())
                                   : work(std::type_identity<SmallCell>());
}

struct RawSpace {
  int references;
  isl_ctx* context;
  unsigned parameters;
  unsigned inputs;
  unsigned outputs;
  const void* tuple_names[2];
  const RawSpace* nested[2];
};

struct RawVector {
  int references;
  isl_ctx* context;
  unsigned size;
  void* cells;
};

/// A basic set too.
struct RawBasicMap {
  static constexpr unsigned kFinal = 1U << 0;
  static constexpr unsigned kEmpty = 1U << 1;
  static constexpr unsigned kNoImplicitEquality = 1U << 2;
  static constexpr unsigned kNoRedundantRow = 1U << 3;
  static constexpr unsigned kRational = 1U << 4;
  static constexpr unsigned kAllEqualities = 1U << 7;
  static constexpr unsigned kReducedCoefficients = 1U << 8;

  bool has_any(unsigned bits) const { return (flags & bits) != 0; }
  unsigned dims() const { return space->parameters + space->inputs + space->outputs; }
  unsigned columns() const { return 1 + dims() + locals; }

  int references;
  unsigned flags;
  isl_ctx* context;
  RawSpace* space;
  unsigned room_for_locals;
  unsigned equalities;
  unsigned inequalities;
  std::size_t room_for_rows;
  void** equality_rows;
  void** inequality_rows;
  unsigned locals;
  void** division_rows;  ///< Each starts with a denominator, which is zero for an existential.
  RawVector* point;      ///< Once of the set. It starts with a 1, and may be null or stale.
};

inline RawBasicMap& raw(isl_basic_map* map) { return *reinterpret_cast<RawBasicMap*>(map); }

}  // namespace sdbm::bridge
