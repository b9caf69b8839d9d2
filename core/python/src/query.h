#pragma once

#include "casters.h"
#include "decided.h"
#include "sdbm/options.h"

namespace sdbm::python {

using binding::decided;

/// The frame of a call that may take long: it finds the `Limits` in force, and releases the GIL.
class Query {
 public:
  Query();
  Query(const Query&) = delete;
  ~Query();
  /// Those of this thread's open query.
  static const Options& options();

 private:
  py::object limits_;
  PyThreadState* thread_;
};

/// Give this to `def` to make the function a Query.
inline constexpr py::call_guard<Query> kQuery;

void bind_limits(py::module_& module);

}  // namespace sdbm::python
