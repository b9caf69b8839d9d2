# The accelerator's sources are compiled again, so that MLIR's functions here are its own.
set(accelerator "${PROJECT_SOURCE_DIR}/harness/adapters/mlir/accelerator")
set(lib "${SDBM_MLIR_ROOT}/lib")
add_executable(sdbm_mlir_tests accelerator_test.cpp header_test.cpp
  ${accelerator}/answers.cpp ${accelerator}/columns.cpp ${accelerator}/elimination.cpp)
target_include_directories(sdbm_mlir_tests PRIVATE ${accelerator})
target_include_directories(sdbm_mlir_tests SYSTEM PRIVATE "${SDBM_MLIR_ROOT}/include")
target_compile_options(sdbm_mlir_tests PRIVATE -O0 -DNDEBUG -fvisibility-inlines-hidden)
target_link_libraries(sdbm_mlir_tests PRIVATE sdbm::mlir GTest::gtest_main
  "${lib}/libMLIR.so" "${lib}/libLLVM.so")
add_test(NAME mlir COMMAND sdbm_mlir_tests)
