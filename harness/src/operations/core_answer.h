#pragma once

#include <algorithm>
#include <optional>

#include "backends/backend.h"
#include "operations/operation.h"
#include "sdbm/normal_form.h"

// What the operations share in turning the core's results into answers.

namespace sdbm::harness {

Answer undecided_answer(const Undecided& undecided);

template <class T>
Answer to_answer(const Result<T>& result) {
  if (!result.ok()) return undecided_answer(result.undecided());
  return {.value = result.value(), .route = result.route()};
}
Answer to_answer(const Result<NormalForm>& result);

inline Digest to_digest(const Result<bool>& result) {
  return result.ok() ? Digest(result.value()) : std::nullopt;
}
inline Digest to_digest(const Result<NormalForm>& result) {
  return result.ok() ? Digest(result.value().is_empty()) : std::nullopt;
}
std::uint64_t digest_of(const Value& value);

/// Whether the test holds of every part. One part that fails settles it, even if another is
/// undecided.
template <class Parts, class Test>
Result<bool> for_all(const Parts& parts, const Test& test) {
  std::optional<Undecided> undecided;
  Route route = Route::as_written;
  for (const auto& part : parts) {
    const Result<bool> result = test(part);
    if (!result.ok()) {
      undecided = result.undecided();
    } else if (result.value()) {
      route = std::max(route, result.route());
    } else {
      return result;
    }
  }
  return undecided ? Result<bool>(*undecided) : Result<bool>(true, route);
}

Result<NormalForm> join_results(const Result<NormalForm>& a, const Result<NormalForm>& b);
/// The least SDBM that holds a union.
Result<NormalForm> hull_of(const Set& set, const Options& options);
/// The normal form of a union that is an SDBM, as far as the core can tell; else `outside`.
Result<NormalForm> normal_form_of(const Set& set, const Options& options);
/// Whether `a` is in `b`; `outside` for some unions `b`.
Result<bool> subset_of(const Set& a, const Set& b, const Options& options);

}  // namespace sdbm::harness
