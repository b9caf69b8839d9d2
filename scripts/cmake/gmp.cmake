# Defines sdbm::gmp if GMP is found. The build and the installed CMake package both use this.

find_path(GMP_INCLUDE_DIR gmp.h)
find_library(GMP_LIBRARY gmp)
if(GMP_INCLUDE_DIR AND GMP_LIBRARY AND NOT TARGET sdbm::gmp)
  add_library(sdbm::gmp UNKNOWN IMPORTED)
  set_target_properties(sdbm::gmp PROPERTIES
    IMPORTED_LOCATION "${GMP_LIBRARY}" INTERFACE_INCLUDE_DIRECTORIES "${GMP_INCLUDE_DIR}")
endif()
