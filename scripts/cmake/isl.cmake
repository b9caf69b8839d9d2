# Defines sdbm::libisl if isl is found, and sdbm_isl_problem otherwise. The build and the installed
# CMake package both use this.

set(SDBM_ISL_ROOT "" CACHE PATH "Installation prefix of the isl to use instead of the system's")

# What was found under another root must not survive in the cache.
if(DEFINED CACHE{SDBM_ISL_ROOT_SEARCHED} AND
   NOT "${SDBM_ISL_ROOT}" STREQUAL "${SDBM_ISL_ROOT_SEARCHED}")
  unset(ISL_INCLUDE_DIR CACHE)
  unset(ISL_LIBRARY CACHE)
endif()
set(SDBM_ISL_ROOT_SEARCHED "${SDBM_ISL_ROOT}" CACHE INTERNAL "")

if(SDBM_ISL_ROOT)
  # Falling back to the system's isl would put the wrong name on a measurement.
  find_path(ISL_INCLUDE_DIR isl/ctx.h PATHS "${SDBM_ISL_ROOT}/include" NO_DEFAULT_PATH)
  find_library(ISL_LIBRARY isl PATHS "${SDBM_ISL_ROOT}"
    PATH_SUFFIXES lib lib64 "lib/${CMAKE_LIBRARY_ARCHITECTURE}" NO_DEFAULT_PATH)
  set(sdbm_isl_problem
    "SDBM_ISL_ROOT is ${SDBM_ISL_ROOT}, which lacks include/isl/ctx.h or lib/libisl.")
else()
  find_path(ISL_INCLUDE_DIR isl/ctx.h)
  find_library(ISL_LIBRARY isl)
  set(sdbm_isl_problem "isl was not found. On Debian it is in libisl-dev; or set SDBM_ISL_ROOT.")
endif()

if(ISL_INCLUDE_DIR AND ISL_LIBRARY AND NOT TARGET sdbm::libisl)
  add_library(sdbm::libisl UNKNOWN IMPORTED)
  set_target_properties(sdbm::libisl PROPERTIES
    IMPORTED_LOCATION "${ISL_LIBRARY}" INTERFACE_INCLUDE_DIRECTORIES "${ISL_INCLUDE_DIR}"
    INTERFACE_LINK_LIBRARIES sdbm::gmp)
endif()
