#pragma once

#include "casters.h"
#include "sdbm/set.h"

namespace sdbm::python {

/// The least form that holds the set. Call it inside a Query.
NormalForm form_around(const Set& set);

void bind_domain(py::module_& module);
void bind_chains(py::module_& module);

}  // namespace sdbm::python
