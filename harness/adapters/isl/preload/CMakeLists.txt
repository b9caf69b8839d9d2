# The libraries that `sdbm record` and `sdbm accelerate` preload. They enter other people's programs,
# so they depend on libc alone: isl's headers without its library, a private copy of the C++ runtime,
# and GMP only on demand.

set(adapters "${PROJECT_SOURCE_DIR}/harness/adapters")
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(sdbm_preload_common OBJECT ${sources}
  ../bridge/converter.cpp ../bridge/isl_access.cpp ../bridge/isl_rows.cpp
  ../bridge/schedule_trees.cpp ${adapters}/protocol/matrix_json.cpp)
target_include_directories(sdbm_preload_common PUBLIC .. ${adapters}
  $<TARGET_PROPERTY:sdbm_core,INTERFACE_INCLUDE_DIRECTORIES>)
target_include_directories(sdbm_preload_common SYSTEM PUBLIC
  $<TARGET_PROPERTY:sdbm::libisl,INTERFACE_INCLUDE_DIRECTORIES> ${GMP_INCLUDE_DIR})
target_compile_options(sdbm_preload_common PUBLIC -fno-semantic-interposition
  -fvisibility-inlines-hidden $<$<CONFIG:Release>:-O2>)
set_target_properties(sdbm_preload_common PROPERTIES POSITION_INDEPENDENT_CODE ON)

function(sdbm_add_preload target)
  add_library(${target} MODULE ${ARGN})
  target_link_options(${target} PRIVATE -static-libstdc++ -static-libgcc
    LINKER:--gc-sections LINKER:--no-undefined
    "LINKER:--version-script=${CMAKE_CURRENT_FUNCTION_LIST_DIR}/exports.map")
  target_link_libraries(${target} PRIVATE sdbm_preload_common $<TARGET_FILE:sdbm_core> ${CMAKE_DL_LIBS})
  add_dependencies(${target} sdbm_core)
endfunction()
