file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(sdbm_accelerator_objects OBJECT ${sources}
  "${PROJECT_SOURCE_DIR}/harness/adapters/session/session.cpp")
target_link_libraries(sdbm_accelerator_objects PRIVATE sdbm_preload_common)
set_target_properties(sdbm_accelerator_objects PROPERTIES POSITION_INDEPENDENT_CODE ON)
sdbm_add_preload(sdbm_accelerate $<TARGET_OBJECTS:sdbm_accelerator_objects>)
sdbm_private_targets(sdbm_accelerate)
add_dependencies(sdbm sdbm_accelerate)

if(SDBM_BUILD_TESTS)
  # With faults that can be switched on, for the tests of --verify and of the random sequences.
  sdbm_add_preload(sdbm_accelerate_faulty $<TARGET_OBJECTS:sdbm_accelerator_objects>
    "${PROJECT_SOURCE_DIR}/harness/tests/accelerate/planted_fault.cpp")
  foreach(wrapped
      SDBM_IS_EMPTY=_ZN4sdbm8is_emptyERKNS_10MatrixViewERKNS_7OptionsE
      SDBM_ROLES=_ZN4sdbm14find_row_rolesERKNS_10MatrixViewERSt6vectorINS_7RowRoleESaIS4_EERKNS_7OptionsE
      SDBM_KEEP=_ZN4sdbm7preload6Memory4keepESt4spanIKmLm18446744073709551615EEmS4_)
    string(REPLACE "=" ";" wrapped ${wrapped})
    list(POP_FRONT wrapped macro)
    target_compile_definitions(sdbm_accelerate_faulty PRIVATE ${macro}="${wrapped}")
    target_link_options(sdbm_accelerate_faulty PRIVATE LINKER:--wrap=${wrapped})
  endforeach()
  # The linker wraps only the calls from other objects.
  set_source_files_properties(memory.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  set_target_properties(sdbm_accelerate_faulty PROPERTIES
    LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/tests")
endif()
