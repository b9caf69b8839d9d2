#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <string>

#include "sdbm/integer.h"

/// Python's `int`, and whatever has `__index__`. Long values pass in hexadecimal, because Python
/// refuses long decimal text.
template <>
struct pybind11::detail::type_caster<sdbm::Integer> {  // NOLINT(readability-identifier-naming)
  PYBIND11_TYPE_CASTER(sdbm::Integer, const_name("int"));

  bool load(handle source, bool /*convert*/) {
    const auto number = reinterpret_steal<object>(PyNumber_Index(source.ptr()));
    if (!number) {
      PyErr_Clear();
      return false;
    }
    int overflow = 0;
    value = PyLong_AsLongLongAndOverflow(number.ptr(), &overflow);
    if (overflow == 0) return true;
    const auto text = reinterpret_steal<str>(PyNumber_ToBase(number.ptr(), 16));
    if (!text) throw error_already_set();
    Mpz wide;
    mpz_set_str(wide.value, std::string(text).c_str(), 0);
    value = sdbm::Integer::from_mpz(wide.value);
    return true;
  }

  static handle cast(const sdbm::Integer& number, return_value_policy /*policy*/,
                     handle /*parent*/) {
    if (number.fits_int64()) return PyLong_FromLongLong(number.to_int64());
    Mpz wide;
    number.to_mpz(wide.value);
    std::string text(mpz_sizeinbase(wide.value, 16) + 2, '\0');
    return PyLong_FromString(mpz_get_str(text.data(), 16, wide.value), nullptr, 16);
  }

 private:
  struct Mpz {
    Mpz() { mpz_init(value); }
    Mpz(const Mpz&) = delete;
    ~Mpz() { mpz_clear(value); }
    mpz_t value;
  };
};

namespace sdbm::python {
namespace py = pybind11;
using py::literals::operator""_a;
}  // namespace sdbm::python
