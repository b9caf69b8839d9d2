# Gives the build tree the shape of an installation, so that the program finds its parts in one
# way. See harness/src/support/layout.h.

set(SDBM_PRIVATE_DIR lib/sdbm)
set(SDBM_DATA_DIR share/sdbm)

set(data "${PROJECT_BINARY_DIR}/${SDBM_DATA_DIR}")
file(MAKE_DIRECTORY "${data}/python")
file(CREATE_LINK "${PROJECT_SOURCE_DIR}/corpora" "${data}/corpora" SYMBOLIC)
file(CREATE_LINK "${PROJECT_SOURCE_DIR}/docs/schema" "${data}/schema" SYMBOLIC)
file(CREATE_LINK "${PROJECT_SOURCE_DIR}/scripts/sdbm_report" "${data}/python/sdbm_report" SYMBOLIC)

# Marks programs and modules that only `sdbm` itself runs or loads, and installs them.
function(sdbm_private_targets)
  set(folder "${PROJECT_BINARY_DIR}/${SDBM_PRIVATE_DIR}")
  set_target_properties(${ARGN} PROPERTIES
    RUNTIME_OUTPUT_DIRECTORY "${folder}" LIBRARY_OUTPUT_DIRECTORY "${folder}"
    INSTALL_RPATH_USE_LINK_PATH ON)
  install(TARGETS ${ARGN} DESTINATION ${SDBM_PRIVATE_DIR})
endfunction()
