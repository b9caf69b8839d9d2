#pragma once

#include <atomic>

#include "any_relation.h"
#include "boundary.h"
#include "sdbm/c_analyses.h"
#include "sdbm/count.h"
#include "sdbm/function.h"
#include "sdbm/schedule.h"
#include "sdbm/widening.h"

// NOLINTBEGIN(readability-identifier-naming)
struct sdbm_options {
  std::atomic<bool> cancelled = false;
  sdbm::Options value = {.cancel = &cancelled};
};
struct sdbm_set {
  sdbm::Set value;
};
struct sdbm_form {
  sdbm::NormalForm value;
};
struct sdbm_widening {
  sdbm::Widening value;
};
struct sdbm_narrowing {
  sdbm::Narrowing value;
};
struct sdbm_space {
  sdbm::Space value;
};
struct sdbm_relation {
  sdbm::binding::AnyRelation value;
};
struct sdbm_function {
  sdbm::Function value;
};
struct sdbm_schedule {
  sdbm::Schedule value;
};
struct sdbm_polynomial {
  std::vector<sdbm::QuasiPolynomial> value;
};
// NOLINTEND(readability-identifier-naming)

namespace sdbm::c {

template <class Handle>
auto& held(Handle* handle) {
  return required(handle).value;
}

inline const Options& limits(const sdbm_options* options) {
  static constexpr Options kDefaults;
  return options != nullptr ? options->value : kDefaults;
}

/// As answer(), with a new handle around what `work` gives.
template <class Handle, class Work>
sdbm_status make(Handle** result, const Work& work) {
  return answer(result, [&] { return new Handle{work()}; });
}

/// The same where `work` gives an optional. For none, the result is null.
template <class Handle, class Work>
sdbm_status make_unless_none(Handle** result, const Work& work) {
  return answer(result, [&] {
    auto value = work();
    return value ? new Handle{std::move(*value)} : nullptr;
  });
}

}  // namespace sdbm::c
