# Random sequences of isl calls, for scripts/compare_sequences.py. It knows only isl.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(sdbm-sequences ${sources})
target_compile_options(sdbm-sequences PRIVATE -O1)
target_link_libraries(sdbm-sequences PRIVATE sdbm::libisl)
set_target_properties(sdbm-sequences PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/tests")
