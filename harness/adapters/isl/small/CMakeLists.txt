# isl with small integers, as LLVM builds it.
set(SDBM_SMALL_ISL_ROOT /usr/lib/llvm-19 CACHE PATH "Prefix of the LLVM whose Polly has that isl")
set(archive "${SDBM_SMALL_ISL_ROOT}/lib/libPollyISL.a")
if(NOT EXISTS "${archive}")
  message(STATUS "Small-integer isl: left out; on Debian it is in libpolly-19-dev")
  file(REMOVE_RECURSE "${PROJECT_BINARY_DIR}/${SDBM_PRIVATE_DIR}/small-isl"
                      "${PROJECT_BINARY_DIR}/${SDBM_PRIVATE_DIR}/peer-isl-small.so")
  return()
endif()

# The backends isl-small and bridge-small: the harness's own code and the bridge, on this isl.
add_library(sdbm_small_isl MODULE module.cpp)
set_target_properties(sdbm_small_isl PROPERTIES PREFIX "" OUTPUT_NAME peer-isl-small)
target_link_libraries(sdbm_small_isl PRIVATE sdbm_answering $<TARGET_FILE:sdbm_isl> "${archive}" m)
target_link_options(sdbm_small_isl PRIVATE LINKER:--gc-sections
  LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
add_dependencies(sdbm_small_isl sdbm_isl)
sdbm_private_targets(sdbm_small_isl)
add_dependencies(sdbm sdbm_small_isl)

# As a shared library that can stand in for the system's, through LD_LIBRARY_PATH. It is for trying
# the accelerator, and is not installed.
file(CONFIGURE OUTPUT nothing.c CONTENT "")
add_library(sdbm_small_libisl SHARED ${CMAKE_CURRENT_BINARY_DIR}/nothing.c)
target_link_libraries(sdbm_small_libisl PRIVATE
  -Wl,--whole-archive "${archive}" -Wl,--no-whole-archive m)
set_target_properties(sdbm_small_libisl PROPERTIES OUTPUT_NAME isl SOVERSION 23
  LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/${SDBM_PRIVATE_DIR}/small-isl")
add_dependencies(sdbm sdbm_small_libisl)
