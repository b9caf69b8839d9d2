# scripts/fuzz.sh configures a tree of its own for these, with clang and the sanitizers.
option(SDBM_BUILD_FUZZERS "Build the libFuzzer targets, which need clang" OFF)
if(NOT SDBM_BUILD_FUZZERS)
  return()
endif()

# Only the parts of the harness that they use, which halves the build.
file(GLOB_RECURSE fuzzed_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/harness/src/corpus/*.cpp)
add_library(sdbm_fuzzed STATIC ${fuzzed_sources} ${PROJECT_SOURCE_DIR}/harness/src/trial/verdict.cpp)
target_link_libraries(sdbm_fuzzed PUBLIC sdbm_answering sdbm::isl)

function(sdbm_add_fuzzer name source)
  add_executable(fuzz_${name} ${source})
  target_link_libraries(fuzz_${name} PRIVATE sdbm_fuzzed)
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
endfunction()

foreach(name calls decide read_notation)
  sdbm_add_fuzzer(${name} ${name}.cpp)
endforeach()

# A file's name chooses its reader.
set(readers read_cases read_smtlib read_polylib read_affine_sets read_fpl)
set(files cases.jsonl script.smt2 sets.polylib sets.mlir subtract.txt)
foreach(name file IN ZIP_LISTS readers files)
  sdbm_add_fuzzer(${name} read_cases.cpp)
  target_compile_definitions(fuzz_${name} PRIVATE SDBM_FUZZED_FILE="${file}")
endforeach()
