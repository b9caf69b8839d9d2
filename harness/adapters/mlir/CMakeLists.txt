# The programs that link MLIR. They are apart so that `sdbm` itself neither needs nor loads LLVM.
option(SDBM_WITH_MLIR "Build the tools for MLIR, if MLIR 19 is installed" ON)
set(SDBM_MLIR_ROOT /usr/lib/llvm-19 CACHE PATH "Installation prefix of LLVM and MLIR 19")

# mlir-opt's own `main`, so that our programs have just the dialects and passes that it has.
set(SDBM_MLIR_OPT_MAIN "${SDBM_MLIR_ROOT}/lib/libMLIRMlirOptMain.a")
set(found ${SDBM_WITH_MLIR})
foreach(file lib/libMLIRMlirOptMain.a lib/libMLIR.so lib/libLLVM.so include/llvm/Support/JSON.h)
  if(NOT EXISTS "${SDBM_MLIR_ROOT}/${file}")
    set(found OFF)
  endif()
endforeach()
if(NOT found OR NOT TARGET sdbm_mlir)
  message(STATUS "sdbm mlir-opt and the .mlir reader: left out; on Debian they need "
                 "libmlir-19-dev, llvm-19-dev and mlir-19-tools")
  file(REMOVE "${PROJECT_BINARY_DIR}/${SDBM_PRIVATE_DIR}/sdbm-mlir"
              "${PROJECT_BINARY_DIR}/${SDBM_PRIVATE_DIR}/mlir-opt-19")
  return()
endif()
add_subdirectory(accelerator)
add_subdirectory(reader)
if(SDBM_BUILD_TESTS)
  add_subdirectory(${PROJECT_SOURCE_DIR}/harness/tests/mlir tests)
endif()
