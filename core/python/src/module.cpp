#include "domain.h"
#include "expressions.h"
#include "query.h"
#include "relations.h"

namespace sdbm::python {
namespace {

/// Without its own `__reduce__`, pickle's first two protocols construct pybind11's base class,
/// which ends the process.
void make_reducible(const py::handle& type) {
  const auto reduce = [](const py::object& self) {
    const py::handle own = py::type::handle_of(self);
    if (!py::hasattr(own, "__setstate__"))
      throw py::type_error("cannot pickle " + py::str(own.attr("__name__")).cast<std::string>());
    return py::make_tuple(py::module_::import("copyreg").attr("__newobj__"), py::make_tuple(own),
                          self.attr("__getstate__")());
  };
  type.attr("__reduce__") = py::cpp_function(reduce, py::name("__reduce__"), py::is_method(type));
}

void bind_all(py::module_& module) {
  module.attr("__version__") = SDBM_VERSION;
  bind_limits(module);
  bind_expressions(module);
  bind_spaces(module);
  bind_relations(module);
  bind_functions(module);
  bind_analyses(module);
  bind_domain(module);
  bind_chains(module);
  for (const auto& [name, value] : py::dict(module.attr("__dict__"))) {
    const bool is_bound = PyType_Check(value.ptr()) && !PyExceptionClass_Check(value.ptr());
    if (is_bound) make_reducible(value);
  }
}

}  // namespace
}  // namespace sdbm::python

PYBIND11_MODULE(_core, module) { sdbm::python::bind_all(module); }
