find_package(hwy REQUIRED)

file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS src/*.cpp)
add_library(sdbm_core STATIC ${core_sources})
add_library(sdbm::core ALIAS sdbm_core)
set_target_properties(sdbm_core PROPERTIES
  EXPORT_NAME core OUTPUT_NAME sdbm POSITION_INDEPENDENT_CODE ON)
target_compile_features(sdbm_core PUBLIC cxx_std_20)
target_compile_options(sdbm_core PRIVATE -fno-semantic-interposition)
if(CMAKE_UNITY_BUILD AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  # GCC takes each source of a unity build for a header, where a file's own types would be a fault.
  target_compile_options(sdbm_core PRIVATE -Wno-subobject-linkage)
endif()
if(CMAKE_CXX_FLAGS MATCHES -fsanitize)
  # The tests then run five times as fast.
  target_compile_options(sdbm_core PRIVATE -O1)
endif()
if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_UNITY_BUILD AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  # This saves a fifth of the build, and does not go with a compiler's cache.
  target_precompile_headers(sdbm_core PRIVATE <algorithm> <array> <atomic> <functional> <memory>
                            <numeric> <optional> <ostream> <span> <string> <variant> <vector>)
endif()
target_include_directories(sdbm_core
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  PRIVATE src)
target_compile_definitions(sdbm_core PRIVATE $<$<CONFIG:Debug>:SDBM_CHECK_INVARIANTS>)
target_link_libraries(sdbm_core PUBLIC sdbm::gmp PRIVATE hwy::hwy)

# Highway includes these files once per target, which a unity build cannot do.
file(GLOB per_target_sources CONFIGURE_DEPENDS src/vector/*.cpp)
# The compiler's own vectorizer is off in them, so that the portable target is truly scalar.
set_source_files_properties(${per_target_sources} PROPERTIES
  SKIP_UNITY_BUILD_INCLUSION ON SKIP_PRECOMPILE_HEADERS ON COMPILE_OPTIONS -fno-tree-vectorize)

if(SDBM_BUILD_C)
  add_subdirectory(c)
endif()
if(PROJECT_IS_TOP_LEVEL)
  add_subdirectory(python)
endif()

if(SDBM_BUILD_TESTS)
  file(GLOB core_tests CONFIGURE_DEPENDS tests/*.cpp)
  add_executable(sdbm_core_tests ${core_tests})
  target_compile_options(sdbm_core_tests PRIVATE -O1)
  target_link_libraries(sdbm_core_tests PRIVATE sdbm::core GTest::gtest_main)
  add_test(NAME core COMMAND sdbm_core_tests)

  # Only these see the library's own headers.
  file(GLOB internal_tests CONFIGURE_DEPENDS tests/internal/*.cpp)
  add_executable(sdbm_internal_tests ${internal_tests})
  target_compile_options(sdbm_internal_tests PRIVATE -O1)
  target_compile_definitions(sdbm_internal_tests PRIVATE $<$<CONFIG:Debug>:SDBM_CHECK_INVARIANTS>)
  target_include_directories(sdbm_internal_tests PRIVATE src tests)
  target_link_libraries(sdbm_internal_tests PRIVATE sdbm::core GTest::gtest_main)
  add_test(NAME internal COMMAND sdbm_internal_tests)

  # Apart from the others, because it replaces operator new.
  add_executable(sdbm_allocation_tests tests/allocation/allocation_test.cpp)
  target_compile_options(sdbm_allocation_tests PRIVATE -O1)
  target_link_libraries(sdbm_allocation_tests PRIVATE sdbm::core GTest::gtest_main)
  add_test(NAME allocation COMMAND sdbm_allocation_tests)

  add_subdirectory(examples)
  add_subdirectory(benchmarks)
endif()
