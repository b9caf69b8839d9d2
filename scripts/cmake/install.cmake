# What `cmake --install` puts where. No installed file names the prefix, so it can be moved.

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(sdbm_cmake_dir "${CMAKE_INSTALL_LIBDIR}/cmake/sdbm")

# Installs a library with its headers, its CMake targets and its pkg-config file.
function(sdbm_install_library target headers pc_name pc_description pc_requires)
  get_target_property(component ${target} EXPORT_NAME)
  install(TARGETS ${target} EXPORT sdbm_${component}_targets
    ARCHIVE DESTINATION "${CMAKE_INSTALL_LIBDIR}"
    LIBRARY DESTINATION "${CMAKE_INSTALL_LIBDIR}"
    INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
  if(headers)
    install(DIRECTORY ${headers}/ DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
  endif()
  install(EXPORT sdbm_${component}_targets NAMESPACE sdbm:: FILE ${component}-targets.cmake
    DESTINATION "${sdbm_cmake_dir}")

  string(REPLACE "-" "_" pc_library ${pc_name})
  get_property(pc_options TARGET ${target} PROPERTY INTERFACE_LINK_OPTIONS)
  list(JOIN pc_options " " pc_options)
  set(prefix "${CMAKE_INSTALL_PREFIX}")
  file(RELATIVE_PATH pc_to_prefix "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${prefix}")
  string(REGEX REPLACE "/$" "" pc_to_prefix "${pc_to_prefix}")
  file(RELATIVE_PATH pc_lib_dir "${prefix}" "${CMAKE_INSTALL_FULL_LIBDIR}")
  file(RELATIVE_PATH pc_include_dir "${prefix}" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
  configure_file(scripts/cmake/sdbm.pc.in ${pc_name}.pc @ONLY)
  install(FILES "${PROJECT_BINARY_DIR}/${pc_name}.pc"
    DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
endfunction()

sdbm_install_library(sdbm_core core/include sdbm "${PROJECT_DESCRIPTION}" "gmp libhwy")
if(TARGET sdbm_c)
  sdbm_install_library(sdbm_c core/c/include sdbm-c "${PROJECT_DESCRIPTION}, for C" "")
endif()
if(TARGET sdbm_mlir)
  sdbm_install_library(sdbm_mlir harness/adapters/mlir/header/include
    sdbm-mlir "Exact answers for MLIR's passes" sdbm)
endif()
if(TARGET sdbm_mlir_accelerate)
  sdbm_install_library(sdbm_mlir_accelerate ""
    sdbm-mlir-accelerate "A faster Presburger library for a program on MLIR 19" sdbm-mlir)
endif()
if(TARGET sdbm_isl)
  sdbm_install_library(sdbm_isl harness/adapters/isl/bridge/include
    sdbm-isl "Conversions between sdbm and isl" "sdbm isl")
endif()

configure_package_config_file(scripts/cmake/sdbm-config.cmake.in sdbm-config.cmake
  INSTALL_DESTINATION "${sdbm_cmake_dir}" NO_SET_AND_CHECK_MACRO)
# A later 0.x answers a request for 0.1: .ci/consumer/use_release.cpp holds it to that.
write_basic_package_version_file(sdbm-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES
  "${PROJECT_BINARY_DIR}/sdbm-config.cmake" "${PROJECT_BINARY_DIR}/sdbm-config-version.cmake"
  scripts/cmake/gmp.cmake scripts/cmake/isl.cmake
  DESTINATION "${sdbm_cmake_dir}")
install(FILES LICENSE DESTINATION "${CMAKE_INSTALL_DATADIR}/doc/sdbm" RENAME copyright)

if(SDBM_BUILD_HARNESS)
  # The run path keeps an installed program on the isl that it was built with.
  set_target_properties(sdbm PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
  install(TARGETS sdbm DESTINATION bin)
  install(DIRECTORY corpora docs/schema DESTINATION ${SDBM_DATA_DIR})
  install(DIRECTORY scripts/sdbm_report DESTINATION ${SDBM_DATA_DIR}/python
    PATTERN __pycache__ EXCLUDE)
  install(PROGRAMS scripts/slurm-array.sh DESTINATION ${SDBM_DATA_DIR})
  install(DIRECTORY docs DESTINATION "${CMAKE_INSTALL_DATADIR}/doc/sdbm")
  install(FILES README.md DESTINATION "${CMAKE_INSTALL_DATADIR}/doc/sdbm" OPTIONAL)
endif()
