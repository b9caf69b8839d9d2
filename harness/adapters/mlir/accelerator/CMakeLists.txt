# sdbm::mlir_accelerate, which a program links beside MLIR's static libraries, and mlir-opt with it.
set(adapters "${PROJECT_SOURCE_DIR}/harness/adapters")
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(sdbm_mlir_accelerate STATIC ${sources}
  ${adapters}/session/session.cpp ${adapters}/protocol/matrix_json.cpp)
add_library(sdbm::mlir_accelerate ALIAS sdbm_mlir_accelerate)
set_target_properties(sdbm_mlir_accelerate PROPERTIES EXPORT_NAME mlir_accelerate
  POSITION_INDEPENDENT_CODE ON)
target_include_directories(sdbm_mlir_accelerate PRIVATE ${adapters})
target_include_directories(sdbm_mlir_accelerate SYSTEM PRIVATE "${SDBM_MLIR_ROOT}/include")
target_compile_options(sdbm_mlir_accelerate PRIVATE -DNDEBUG -fno-semantic-interposition)
target_link_libraries(sdbm_mlir_accelerate PRIVATE sdbm::mlir sdbm::core)

# The undefined symbol brings the library in wherever it stands among MLIR's.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS replaced.cpp)
file(READ replaced.cpp replaced)
string(REGEX MATCHALL "_ZN[A-Za-z0-9_]+" symbols "${replaced}")
foreach(symbol IN LISTS symbols)
  target_link_options(sdbm_mlir_accelerate INTERFACE "-Wl,--wrap=${symbol},-u,__wrap_${symbol}")
endforeach()

# Like Debian's, it has MLIR built in. Unlike that, it is not position independent and exports
# nothing for plug-ins, which saves more at the start than going through `sdbm` costs.
file(GLOB archives "${SDBM_MLIR_ROOT}/lib/libMLIR*.a")
file(CONFIGURE OUTPUT nothing.cpp CONTENT "")
add_executable(sdbm-mlir-opt ${CMAKE_CURRENT_BINARY_DIR}/nothing.cpp)
target_link_libraries(sdbm-mlir-opt PRIVATE ${SDBM_MLIR_OPT_MAIN} sdbm::mlir_accelerate
  -Wl,--start-group ${archives} -Wl,--end-group "${SDBM_MLIR_ROOT}/lib/libLLVM.so")
# The name of the file is that of its thread, which some logs print.
set_target_properties(sdbm-mlir-opt PROPERTIES OUTPUT_NAME mlir-opt-19)
target_link_options(sdbm-mlir-opt PRIVATE -no-pie -s LINKER:--gc-sections)
sdbm_private_targets(sdbm-mlir-opt)
add_dependencies(sdbm sdbm-mlir-opt)
