add_library(sdbm_isl_library ALIAS sdbm::libisl)

find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(ZLIB REQUIRED)

function(sdbm_harness_library name)
  list(TRANSFORM ARGN REPLACE ".+" "src/\\0/*.cpp" OUTPUT_VARIABLE patterns)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${patterns})
  list(FILTER sources EXCLUDE REGEX "src/cli/main\\.cpp$")
  add_library(${name} STATIC ${sources})
  target_include_directories(${name} PUBLIC src)
  target_compile_options(${name} PRIVATE $<$<CONFIG:Release>:-O2>)
  target_compile_definitions(${name} PRIVATE SDBM_VERSION="${PROJECT_VERSION}")
endfunction()

# The foot of the tower in docs/architecture.md: all that it takes to answer a case. It names no isl
# to link with, because adapters/isl/small links it with another.
sdbm_harness_library(sdbm_answering support model isl operations backends)
set_target_properties(sdbm_answering PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_compile_options(sdbm_answering PRIVATE -fno-semantic-interposition)
target_sources(sdbm_answering PRIVATE adapters/protocol/matrix_json.cpp)
target_include_directories(sdbm_answering PUBLIC adapters adapters/isl/bridge/include)
target_include_directories(sdbm_answering SYSTEM PUBLIC
  $<TARGET_PROPERTY:sdbm::libisl,INTERFACE_INCLUDE_DIRECTORIES>)
target_link_libraries(sdbm_answering PUBLIC
  sdbm::core nlohmann_json::nlohmann_json ZLIB::ZLIB ${CMAKE_DL_LIBS})

sdbm_harness_library(sdbm_harness corpus generate mlir trial results
  accelerate bench check compare query record report survey cli)
target_link_libraries(sdbm_harness PUBLIC sdbm_answering CLI11::CLI11)

find_package(hwy REQUIRED)
set_source_files_properties(src/results/environment.cpp PROPERTIES COMPILE_DEFINITIONS
  "SDBM_HIGHWAY_VERSION=\"${hwy_VERSION}\"")

# CLI11 is slow to compile and never timed.
set_source_files_properties(src/cli/command.cpp PROPERTIES COMPILE_OPTIONS -O0)

add_executable(sdbm src/cli/main.cpp)
target_link_libraries(sdbm PRIVATE sdbm_harness)

# Each has dependencies of its own.
foreach(part adapters/isl adapters/mlir adapters/peers pipeline
             tests/fuzz tests/slowed)
  add_subdirectory(${part})
endforeach()

if(SDBM_BUILD_TESTS)
  add_subdirectory(tests/sequences)
endif()

file(GLOB harness_tests CONFIGURE_DEPENDS tests/*.cpp)
if(SDBM_BUILD_TESTS AND harness_tests)
  add_executable(sdbm_harness_tests ${harness_tests})
  target_compile_options(sdbm_harness_tests PRIVATE -O0)
  target_compile_definitions(sdbm_harness_tests PRIVATE SDBM_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  target_link_libraries(sdbm_harness_tests PRIVATE sdbm_harness GTest::gtest_main)
  add_test(NAME harness COMMAND sdbm_harness_tests)
  add_test(NAME bridge_fallback COMMAND sdbm_harness_tests --gtest_filter=Bridge.*)
  set_tests_properties(bridge_fallback PROPERTIES ENVIRONMENT SDBM_ISL_PUBLIC_ONLY=1)
endif()
