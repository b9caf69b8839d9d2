# <sdbm/mlir.h>. Its code is compiled with the pass that includes it, and calls the C interface. So
# this library needs no MLIR, and puts neither C++20 nor exceptions on its users.
add_library(sdbm_mlir STATIC $<TARGET_OBJECTS:sdbm_c_objects>)
add_library(sdbm::mlir ALIAS sdbm_mlir)
set_target_properties(sdbm_mlir PROPERTIES EXPORT_NAME mlir LINKER_LANGUAGE CXX)
target_include_directories(sdbm_mlir INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/core/c/include>)
target_compile_features(sdbm_mlir INTERFACE cxx_std_17)
target_link_libraries(sdbm_mlir PRIVATE sdbm::core)
