# The libraries that `sdbm record` and `sdbm accelerate` preload. They enter other people's programs,
# so they depend on libc alone: isl's headers without its library, a private copy of the C++ runtime,
# GMP only on demand, and no sanitizer.

if(CMAKE_CXX_FLAGS MATCHES "-fsanitize")
  # An instrumented core cannot enter a plain program, and the tests use the release build's.
  return()
endif()

# An archive, so that a link takes only the parts of the core that it uses.
add_library(sdbm_preload_common STATIC isl_library.cpp lazy_gmp.cpp loaded_objects.cpp
  ../bridge/isl_access.cpp ../bridge/isl_rows.cpp ../src/model/matrix_json.cpp)
target_include_directories(sdbm_preload_common PUBLIC . ../bridge ../src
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

file(GLOB recorder_sources CONFIGURE_DEPENDS record/*.cpp)
sdbm_add_preload(sdbm_record ${recorder_sources})

file(GLOB accelerator_sources CONFIGURE_DEPENDS accelerate/*.cpp)
add_library(sdbm_accelerator_objects OBJECT ${accelerator_sources})
target_link_libraries(sdbm_accelerator_objects PRIVATE sdbm_preload_common)
set_target_properties(sdbm_accelerator_objects PROPERTIES POSITION_INDEPENDENT_CODE ON)
sdbm_add_preload(sdbm_accelerate $<TARGET_OBJECTS:sdbm_accelerator_objects>)

sdbm_private_targets(sdbm_record sdbm_accelerate)
add_dependencies(sdbm sdbm_record sdbm_accelerate)

if(SDBM_BUILD_TESTS)
  # With a fault in the core, for the test of --verify.
  set(is_empty_on_view _ZN4sdbm8is_emptyERKNS_10MatrixViewERKNS_7OptionsE)
  sdbm_add_preload(sdbm_accelerate_faulty $<TARGET_OBJECTS:sdbm_accelerator_objects>
    ../tests/accelerate/planted_fault.cpp)
  target_compile_definitions(sdbm_accelerate_faulty PRIVATE SDBM_WRAPPED="${is_empty_on_view}")
  target_link_options(sdbm_accelerate_faulty PRIVATE LINKER:--wrap=${is_empty_on_view})
  set_target_properties(sdbm_accelerate_faulty PROPERTIES
    LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/tests")
endif()
