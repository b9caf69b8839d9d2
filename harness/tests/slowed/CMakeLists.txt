# The program with a planted slowdown, for scripts/measure_verdict.py. Built only on request.
set(is_empty_on_matrix _ZN4sdbm8is_emptyERKNS_16ConstraintMatrixERKNS_7OptionsE)
add_executable(sdbm_slowed EXCLUDE_FROM_ALL slowed.cpp ${PROJECT_SOURCE_DIR}/harness/src/cli/main.cpp)
target_link_libraries(sdbm_slowed PRIVATE sdbm_harness)
target_compile_definitions(sdbm_slowed PRIVATE SDBM_WRAPPED="${is_empty_on_matrix}")
target_link_options(sdbm_slowed PRIVATE LINKER:--wrap=${is_empty_on_matrix})
