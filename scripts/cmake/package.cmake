# `cpack` in the build folder makes a Debian package of whatever that build has.

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The sdbm project" CACHE STRING "The package's Maintainer field")
set(CPACK_PACKAGE_DESCRIPTION
  "A C++ library that decides systems of difference bounds and congruences
exactly, and a program that cross-checks and times it against isl.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)

# Shared libraries are worked out from the binaries. The static library needs the two -dev packages.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libgmp-dev, libhwy-dev")
if(SDBM_BUILD_HARNESS)
  string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", python3 (>= 3.9), python3-matplotlib")
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libisl-dev, valgrind")
endif()

include(CPack)
