#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <utility>

namespace sdbm {

/// A misuse of the interface: mismatched dimensions, a variable out of range, a modulus below 1,
/// or reading the value of an undecided Result.
class Error : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

/// What a function that returns no Result throws where others say `limit`: past the size cap of a
/// table of bounds.
class TooLarge : public Error {
 public:
  using Error::Error;
};

enum class Status : std::uint8_t {
  ok,       ///< The value is exact.
  outside,  ///< Not something that the library decides.
  limit,    ///< The work budget ran out.
};

/// How far a query on a constraint matrix had to go.
enum class Route : std::uint8_t {
  as_written,  ///< The rows were an SDBM.
  reduced,     ///< Exact rewrites made them one.
  searched,    ///< Rows that are no SDBM were left, and a search settled them.
};

/// Why there is no answer.
struct Undecided {
  Status status = Status::outside;
  const char* reason = "";  ///< Static text.
  /// The matrix row that does not fit, counted from 0 with the equalities first.
  std::optional<std::uint32_t> row = std::nullopt;
};

/// An exact value, or the reason why there is none. It does not convert to bool, because
/// `if (is_empty(s))` could mean either "empty" or "decided".
template <class T>
class [[nodiscard]] Result {
 public:
  Result(T value, Route route = Route::as_written) : value_(std::move(value)), route_(route) {}
  Result(const Undecided& undecided) : undecided_(undecided) {}

  bool ok() const { return value_.has_value(); }
  Status status() const { return ok() ? Status::ok : undecided_.status; }
  const char* reason() const { return undecided_.reason; }
  const Undecided& undecided() const { return undecided_; }
  Route route() const { return route_; }

  /// Throws Error unless ok().
  const T& value() const& {
    require_value();
    return *value_;
  }
  T value() && {
    require_value();
    return std::move(*value_);
  }
  /// The value, or the cautious answer to take in its place: `is_empty(s).value_or(false)`.
  T value_or(T fallback) const& { return ok() ? *value_ : std::move(fallback); }
  T value_or(T fallback) && { return ok() ? std::move(*value_) : std::move(fallback); }

 private:
  void require_value() const {
    if (!ok()) throw Error(undecided_.reason);
  }

  std::optional<T> value_;
  Route route_ = Route::as_written;
  Undecided undecided_;
};

}  // namespace sdbm
