#pragma once

#include <utility>

#include "decided.h"
#include "sdbm/c.h"

// The frame of every C function, which turns exceptions into statuses.

namespace sdbm::c {

/// Call while handling an exception. Keeps its message for sdbm_last_message().
sdbm_status current_failure() noexcept;

template <class T>
T& required(T* pointer) {
  if (pointer == nullptr) throw Error("an argument is null");
  return *pointer;
}

using binding::decided;

template <class Work>
sdbm_status act(const Work& work) noexcept {
  try {
    work();
    return SDBM_OK;
  } catch (...) {
    return current_failure();
  }
}

/// Checks the place for the result first, so that nothing is changed or lost for want of it.
template <class T, class Work>
sdbm_status answer(T* result, const Work& work) noexcept {
  return act([&] {
    T& place = required(result);
    place = work();
  });
}

}  // namespace sdbm::c
