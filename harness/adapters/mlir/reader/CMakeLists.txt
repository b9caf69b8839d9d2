# The program that runs MLIR for `sdbm survey` and `sdbm record-mlir`. It is apart so that `sdbm`
# itself neither needs nor loads LLVM.
option(SDBM_WITH_MLIR "Read .mlir files, if MLIR 19 is installed" ON)
set(SDBM_MLIR_ROOT /usr/lib/llvm-19 CACHE PATH "Installation prefix of LLVM and MLIR 19")

set(lib "${SDBM_MLIR_ROOT}/lib")
# mlir-opt's own `main`, so that this program has just the dialects and passes that it has.
set(opt_main "${lib}/libMLIRMlirOptMain.a")
set(shared_libraries "${lib}/libMLIR.so" "${lib}/libLLVM.so")
set(found ${SDBM_WITH_MLIR})
foreach(file ${opt_main} ${shared_libraries} "${SDBM_MLIR_ROOT}/include/llvm/Support/JSON.h")
  if(NOT EXISTS "${file}")
    set(found OFF)
  endif()
endforeach()
if(NOT found)
  message(STATUS "Building without the .mlir reader")
  file(REMOVE "${PROJECT_BINARY_DIR}/${SDBM_PRIVATE_DIR}/sdbm-mlir")
  return()
endif()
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
target_link_libraries(sdbm-mlir PRIVATE ${opt_main}
  -Wl,--start-group ${test_archives} -Wl,--end-group ${shared_libraries} ${CMAKE_DL_LIBS})
set_target_properties(sdbm-mlir PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
sdbm_private_targets(sdbm-mlir)
add_dependencies(sdbm sdbm-mlir)
