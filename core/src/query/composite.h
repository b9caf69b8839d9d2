#pragma once

#include "solve/context.h"

// For a public function that is made of others.

namespace sdbm::detail {

/// Thrown by decided(), and caught by as_one_query().
struct NoAnswer {
  Undecided undecided;
};

template <class T>
T decided(Result<T> result) {
  if (!result.ok()) throw NoAnswer{result.undecided()};
  return std::move(result).value();
}

/// Runs `work()`, whose queries share one budget.
template <class Work>
Result<std::invoke_result_t<Work>> as_one_query(const Options& options, const Work& work) {
  return run_query(options, [&](Context&) -> Result<std::invoke_result_t<Work>> {
    try {
      return {work(), Route::reduced};
    } catch (const NoAnswer& missing) {
      return missing.undecided;
    }
  });
}

}  // namespace sdbm::detail
