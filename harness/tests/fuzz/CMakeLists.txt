# scripts/fuzz.sh configures a tree of its own for these, with clang and the sanitizers.
option(SDBM_BUILD_FUZZERS "Build the libFuzzer targets, which need clang" OFF)
if(NOT SDBM_BUILD_FUZZERS)
  return()
endif()

# Only the parts of the harness that they use, which halves the build.
file(GLOB fuzzed_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/harness/src/corpus/*.cpp)
add_library(sdbm_fuzzed STATIC ${fuzzed_sources} ${PROJECT_SOURCE_DIR}/harness/src/trial/verdict.cpp)
target_link_libraries(sdbm_fuzzed PUBLIC sdbm_answering sdbm::isl)

foreach(name calls decide read_cases read_notation)
  add_executable(fuzz_${name} ${name}.cpp)
  target_link_libraries(fuzz_${name} PRIVATE sdbm_fuzzed)
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
endforeach()
