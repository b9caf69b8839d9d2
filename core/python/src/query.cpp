#include "query.h"

#include <unistd.h>

#include <atomic>
#include <memory>

#include "sdbm/parse.h"

namespace sdbm::python {
namespace {

struct Limits {
  Limits(std::uint64_t budget, std::size_t memory)
      : options{.budget = budget, .memory = memory, .cancel = &cancelled} {}

  std::atomic<bool> cancelled = false;
  Options options;
};

/// A context variable, so that each thread and each task has its own. It holds None, or the pair of
/// the innermost Limits and its own previous value.
PyObject* open_limits = nullptr;
thread_local Options query_options;

py::object taken(PyObject* reference) {
  if (reference == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::object>(reference);
}

py::object limits_stack() {
  PyObject* stack = nullptr;
  PyContextVar_Get(open_limits, Py_None, &stack);
  return taken(stack);
}

py::object adopt_limits() {
  py::object stack = limits_stack();
  query_options = stack.is_none() ? Options() : py::tuple(stack)[0].cast<const Limits&>().options;
  return stack;
}

py::object enter_limits(const Limits& limits) {
  py::object self = py::cast(&limits);
  taken(PyContextVar_Set(open_limits, py::make_tuple(self, limits_stack()).ptr()));
  return self;
}

void exit_limits(const Limits& /*limits*/, const py::args& /*exception*/) {
  const py::object stack = limits_stack();
  if (!stack.is_none()) taken(PyContextVar_Set(open_limits, py::tuple(stack)[1].ptr()));
}

PyObject* add_exception(py::module_& module, const char* name, const char* purpose,
                        PyObject* base) {
  const std::string full_name = std::string("sdbm.").append(name);
  py::object type = taken(PyErr_NewExceptionWithDoc(full_name.c_str(), purpose, base, nullptr));
  module.attr(name) = type;
  return type.release().ptr();
}

void bind_exceptions(py::module_& module) {
  static PyObject* const limit_error =
      add_exception(module, "LimitError",
                    "There is no answer within the limits. The message says which was reached.",
                    PyExc_RuntimeError);
  static PyObject* const parse_error =
      add_exception(module, "ParseError", "Bad isl notation. `line` and `column` count from 1.",
                    PyExc_ValueError);
  py::register_local_exception_translator([](std::exception_ptr thrown) {
    try {
      std::rethrow_exception(std::move(thrown));
    } catch (const Undecided& undecided) {
      PyErr_SetString(limit_error, undecided.reason);
    } catch (const TooLarge& error) {
      PyErr_SetString(limit_error, error.what());
    } catch (const ParseError& error) {
      const py::object raised =
          py::handle(parse_error)(std::string("bad isl notation: ") + error.what());
      raised.attr("line") = error.line();
      raised.attr("column") = error.column();
      PyErr_SetObject(parse_error, raised.ptr());
    }
  });
}

}  // namespace

Query::Query() : limits_(adopt_limits()), thread_(PyEval_SaveThread()) {}

Query::~Query() {
  try {
    PyEval_RestoreThread(thread_);
  } catch (...) {
    // Once Python is exiting, it ends a daemon thread here by unwinding its stack. That would free
    // objects without the GIL, so the thread waits for the end of the process instead.
    for (;;) pause();
  }
}

const Options& Query::options() { return query_options; }

void bind_limits(py::module_& module) {
  open_limits = taken(PyContextVar_New("sdbm.limits", nullptr)).release().ptr();

  bind_exceptions(module);
  py::class_<Limits>(module, "Limits",
                     "What each call inside a `with` block may spend, in steps and in bytes.")
      .def(py::init<std::uint64_t, std::size_t>(), py::kw_only(), "budget"_a = Options().budget,
           "memory"_a = Options().memory)
      .def("__enter__", enter_limits)
      .def("__exit__", exit_limits)
      .def(
          "cancel", [](Limits& limits) { limits.cancelled = true; },
          "Ends the calls under these limits, now and later. Any thread may ask for it.");
  module.def("release_scratch_memory", release_scratch_memory,
             "Frees the working memory that this thread keeps between calls.");
}

}  // namespace sdbm::python
