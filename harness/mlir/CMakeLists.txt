# A helper program that reads .mlir files for `sdbm survey` and `sdbm record-mlir`. It is apart so
# that `sdbm` itself neither needs nor loads LLVM.
option(SDBM_WITH_MLIR "Read .mlir files, if MLIR 19 is installed" ON)
set(SDBM_MLIR_ROOT /usr/lib/llvm-19 CACHE PATH "Installation prefix of LLVM and MLIR 19")

set(lib "${SDBM_MLIR_ROOT}/lib")
# The dependence analysis comes from its archive, so that its emptiness calls can be wrapped.
set(libraries "${lib}/libMLIRAffineAnalysis.a" "${lib}/libMLIRCAPIRegisterEverything.a"
              "${lib}/libMLIR.so" "${lib}/libLLVM.so")
set(found ${SDBM_WITH_MLIR})
foreach(file ${libraries} "${SDBM_MLIR_ROOT}/include/llvm/Support/JSON.h")
  if(NOT EXISTS "${file}")
    set(found OFF)
  endif()
endforeach()
if(NOT found)
  message(STATUS "Building without the .mlir reader")
  file(REMOVE "${PROJECT_BINARY_DIR}/${SDBM_PRIVATE_DIR}/sdbm-mlir")
  return()
endif()

add_executable(sdbm-mlir main.cpp affine_objects.cpp dependences.cpp)
target_include_directories(sdbm-mlir SYSTEM PRIVATE "${SDBM_MLIR_ROOT}/include")
# LLVM's inline allocators break when only one side of them is sanitized.
target_compile_options(sdbm-mlir PRIVATE -O0 -g0 -DNDEBUG -fno-sanitize=all -fno-exceptions)
target_link_options(sdbm-mlir PRIVATE -fno-sanitize=all
  LINKER:--wrap=_ZNK4mlir10presburger15IntegerRelation7isEmptyEv)
target_link_libraries(sdbm-mlir PRIVATE ${libraries})
set_target_properties(sdbm-mlir PROPERTIES UNITY_BUILD ON)
sdbm_private_targets(sdbm-mlir)
add_dependencies(sdbm sdbm-mlir)
