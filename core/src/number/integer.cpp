#include "sdbm/integer.h"

#include <algorithm>
#include <array>
#include <bit>
#include <climits>
#include <cstring>
#include <new>
#include <numeric>
#include <ostream>

#include "number/meter.h"
#include "sdbm/result.h"

namespace sdbm {

static_assert(sizeof(long) == sizeof(std::int64_t) && GMP_NUMB_BITS == 64,
              "sdbm needs an LP64 platform");

namespace {

std::uint64_t unsigned_abs(std::int64_t value) {
  const auto bits = static_cast<std::uint64_t>(value);
  return value < 0 ? 0 - bits : bits;
}

/// With what the allocator adds.
std::size_t bytes_of(mpz_srcptr value) { return 32 + sizeof(mp_limb_t) * mpz_size(value); }

/// A copy in one block of our own. GMP's allocator belongs to the program, which may replace it
/// whenever it holds no GMP object itself, so no Integer may keep memory from there.
mpz_ptr copy_of(mpz_srcptr value) {
  const std::size_t size = mpz_size(value);
  auto* copy = new (::operator new(sizeof(__mpz_struct) + size * sizeof(mp_limb_t))) __mpz_struct;
  auto* limbs = reinterpret_cast<mp_limb_t*>(copy + 1);
  std::copy_n(value->_mp_d, size, limbs);
  *copy = {0, value->_mp_size, limbs};
  detail::meter.count(bytes_of(copy));
  return copy;
}

/// Lets a running query refuse the work before GMP starts on it, since GMP aborts when it finds no
/// memory for its temporaries. `products` counts the multiplications of one limb by another.
void charge_for(std::uint64_t limbs, std::uint64_t products) {
  constexpr std::uint64_t kShortLimbs = 4;
  detail::meter.require(limbs * sizeof(mp_limb_t));
  if (limbs > kShortLimbs) detail::meter.charge_long_arithmetic(limbs + products / 16);
}

void charge_for(void (*operation)(mpz_ptr, mpz_srcptr, mpz_srcptr), std::uint64_t a,
                std::uint64_t b) {
  const std::uint64_t longer = std::max(a, b);
  if (operation == mpz_mul)
    return charge_for(a + b - std::min<std::uint64_t>(1, std::min(a, b)), a * b);
  if (operation == mpz_gcd) return charge_for(longer, 4 * a * b + 256 * std::min(a, b));
  const bool divides = operation == mpz_fdiv_q || operation == mpz_fdiv_r;
  charge_for(longer, divides ? 2 * (longer - b + 1) * b : 0);
}

/// Where GMP writes a result. It has so much room that GMP need not allocate.
class ResultRoom {
 public:
  explicit ResultRoom(std::size_t limbs) {
    // GMP asks for a limb more than it needs, and rounding a quotient asks for another.
    const std::size_t room = limbs + 2;
    if (room > INT_MAX) throw std::bad_alloc();
    if (room > few_.size()) many_.resize(room);
    value_ = {static_cast<int>(room), 0, many_.empty() ? few_.data() : many_.data()};
  }
  ResultRoom(const ResultRoom&) = delete;
  ResultRoom& operator=(const ResultRoom&) = delete;
  mpz_ptr get() { return &value_; }

 private:
  std::array<mp_limb_t, 16> few_;
  std::vector<mp_limb_t> many_;
  __mpz_struct value_;
};

}  // namespace

/// Lets GMP read either representation without allocating.
class Integer::View {
 public:
  explicit View(const Integer& value)
      : limb_(unsigned_abs(value.small_)),
        pointer_(value.big_ != nullptr ? value.big_ : mpz_roinit_n(inline_, &limb_, value.sign())) {
  }
  View(const View&) = delete;
  View& operator=(const View&) = delete;
  mpz_srcptr get() const { return pointer_; }

 private:
  mp_limb_t limb_;
  mpz_t inline_ = {};
  mpz_srcptr pointer_;
};

std::optional<Integer> Integer::parse(std::string_view text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  const auto is_digit = [](char c) { return c >= '0' && c <= '9'; };
  if (text.empty() || !std::all_of(text.begin(), text.end(), is_digit)) return std::nullopt;
  constexpr std::size_t kDigitsPerLimb = 19;
  ResultRoom parsed(text.size() / kDigitsPerLimb + 1);
  mpz_set_str(parsed.get(), std::string(text).c_str(), 10);
  if (negative) mpz_neg(parsed.get(), parsed.get());
  return from_mpz(parsed.get());
}

Integer Integer::from_mpz(mpz_srcptr value) {
  if (mpz_fits_slong_p(value) != 0) return mpz_get_si(value);
  Integer result;
  result.assign_big(value);
  return result;
}

void Integer::to_mpz(mpz_ptr out) const { mpz_set(out, View(*this).get()); }

std::string Integer::to_string() const {
  if (big_ == nullptr) return std::to_string(small_);
  std::string text(mpz_sizeinbase(big_, 10) + 2, '\0');
  mpz_get_str(text.data(), 10, big_);
  text.resize(std::strlen(text.c_str()));
  return text;
}

std::size_t Integer::bit_width() const {
  return big_ != nullptr ? mpz_sizeinbase(big_, 2) : std::bit_width(unsigned_abs(small_));
}

std::size_t Integer::hash() const {
  if (big_ == nullptr) return static_cast<std::size_t>(small_);
  constexpr unsigned long kMersenne61 = (1UL << 61) - 1;
  return mpz_fdiv_ui(big_, kMersenne61);
}

Integer Integer::operator<<(std::size_t bits) const {
  charge_for(bits / GMP_NUMB_BITS, 0);
  const View value(*this);
  ResultRoom shifted(mpz_size(value.get()) + bits / GMP_NUMB_BITS);
  mpz_mul_2exp(shifted.get(), value.get(), bits);
  return from_mpz(shifted.get());
}

Integer Integer::apply(void (*operation)(mpz_ptr, mpz_srcptr, mpz_srcptr), const Integer& a,
                       const Integer& b) {
  const View left(a);
  const View right(b);
  charge_for(operation, mpz_size(left.get()), mpz_size(right.get()));
  ResultRoom room(mpz_size(left.get()) + mpz_size(right.get()));
  operation(room.get(), left.get(), right.get());
  if (mpz_fits_slong_p(room.get()) != 0) return mpz_get_si(room.get());
  Integer result;
  result.big_ = copy_of(room.get());
  return result;
}

int Integer::compare_big(const Integer& a, const Integer& b) {
  return mpz_cmp(View(a).get(), View(b).get());
}

void Integer::throw_too_wide() { throw Error("the integer does not fit in 64 bits"); }

void Integer::assign_unsigned(std::uint64_t value) {
  mp_limb_t limb = value;
  const __mpz_struct one_limb = {0, 1, &limb};
  small_ = 0;
  big_ = copy_of(&one_limb);
}

void Integer::assign_big(mpz_srcptr value) {
  charge_for(mpz_size(value), 0);
  big_ = copy_of(value);
}

void Integer::release() {
  detail::meter.give_back(bytes_of(big_));
  ::operator delete(big_);
}

Integer floor_div(const Integer& a, const Integer& b) {
  if (b.sign() == 0) throw Error("division by zero");
  if (!Integer::both_small(a, b) || b.small_ < 0) return Integer::apply(mpz_fdiv_q, a, b);
  return a.small_ / b.small_ - std::int64_t{a.small_ % b.small_ < 0};
}

Integer floor_mod(const Integer& a, const Integer& b) {
  if (b.sign() == 0) throw Error("division by zero");
  if (!Integer::both_small(a, b) || b.small_ < 0) return Integer::apply(mpz_fdiv_r, a, b);
  const std::int64_t remainder = a.small_ % b.small_;
  return remainder < 0 ? remainder + b.small_ : remainder;
}

Integer& Integer::operator/=(const Integer& other) {
  const Integer magnitude = floor_div(abs(*this), abs(other));
  return *this = sign() == other.sign() ? magnitude : -magnitude;
}

Integer& Integer::operator%=(const Integer& other) {
  const Integer magnitude = floor_mod(abs(*this), abs(other));
  return *this = sign() < 0 ? -magnitude : magnitude;
}

Integer bitwise_and(const Integer& a, const Integer& b) {
  return Integer::both_small(a, b) ? a.small_ & b.small_ : Integer::apply(mpz_and, a, b);
}

Integer gcd(const Integer& a, const Integer& b) {
  if (!Integer::both_small(a, b)) return Integer::apply(mpz_gcd, a, b);
  return std::gcd(unsigned_abs(a.small_), unsigned_abs(b.small_));
}

Integer lcm(const Integer& a, const Integer& b) {
  if (a.sign() == 0 || b.sign() == 0) return 0;
  return abs(floor_div(a, gcd(a, b)) * b);
}

std::ostream& operator<<(std::ostream& out, const Integer& value) {
  return out << value.to_string();
}

}  // namespace sdbm
