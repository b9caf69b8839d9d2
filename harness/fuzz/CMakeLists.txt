# scripts/fuzz.sh configures a tree of its own for these, with clang and the sanitizers.
option(SDBM_BUILD_FUZZERS "Build the libFuzzer targets, which need clang" OFF)
if(NOT SDBM_BUILD_FUZZERS)
  return()
endif()

# Only the parts of the harness that they use, which halves the build.
file(GLOB_RECURSE fuzzed_sources CONFIGURE_DEPENDS ../src/*.cpp)
list(FILTER fuzzed_sources INCLUDE REGEX
     "/src/((backends|corpus|isl|operations|support)/.*|check/verdict\\.cpp)$")
add_library(sdbm_fuzzed STATIC ${fuzzed_sources})
target_include_directories(sdbm_fuzzed PUBLIC $<TARGET_PROPERTY:sdbm_harness,INCLUDE_DIRECTORIES>)
target_compile_definitions(sdbm_fuzzed PRIVATE $<TARGET_PROPERTY:sdbm_harness,COMPILE_DEFINITIONS>)
get_target_property(harness_libraries sdbm_harness LINK_LIBRARIES)
target_link_libraries(sdbm_fuzzed PUBLIC ${harness_libraries})

foreach(name decide read_cases)
  add_executable(fuzz_${name} ${name}.cpp)
  target_link_libraries(fuzz_${name} PRIVATE sdbm_fuzzed)
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
endforeach()
