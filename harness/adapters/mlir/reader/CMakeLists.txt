# The program that runs MLIR for `sdbm survey` and `sdbm record-mlir`.
set(lib "${SDBM_MLIR_ROOT}/lib")
# The dialects and passes of MLIR's tests are not in the shared library.
file(GLOB test_archives "${lib}/libMLIR*Test*.a")

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
# Compiled again, since the harness's library may be sanitized and would bring isl with it.
add_executable(sdbm-mlir ${sources} ${PROJECT_SOURCE_DIR}/harness/src/support/isolate.cpp ${PROJECT_SOURCE_DIR}/harness/src/support/interrupt.cpp)
target_include_directories(sdbm-mlir PRIVATE ${PROJECT_SOURCE_DIR}/harness/src)
target_include_directories(sdbm-mlir SYSTEM PRIVATE "${SDBM_MLIR_ROOT}/include")
# LLVM's inline allocators break when only one side of them is sanitized. Hidden inline functions
# keep these unoptimized copies from standing in for the shared library's.
target_compile_options(sdbm-mlir PRIVATE
  -O0 -g0 -DNDEBUG -fno-sanitize=all -fvisibility-inlines-hidden)
target_link_options(sdbm-mlir PRIVATE -fno-sanitize=all)
target_link_libraries(sdbm-mlir PRIVATE ${SDBM_MLIR_OPT_MAIN}
  -Wl,--start-group ${test_archives} -Wl,--end-group "${lib}/libMLIR.so" "${lib}/libLLVM.so"
  ${CMAKE_DL_LIBS})
set_target_properties(sdbm-mlir PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
sdbm_private_targets(sdbm-mlir)
add_dependencies(sdbm sdbm-mlir)
