# The Python package. It is built only on request, as the target sdbm_python, into python/sdbm.
find_package(Python3 3.9 QUIET COMPONENTS Interpreter Development.Module)
find_path(SDBM_PYBIND11_INCLUDE pybind11/pybind11.h)
if(NOT Python3_FOUND OR NOT SDBM_PYBIND11_INCLUDE)
  message(STATUS "Python module: left out; on Debian it needs python3-dev and pybind11-dev")
  return()
endif()

file(GLOB python_sources CONFIGURE_DEPENDS src/*.cpp)
Python3_add_library(sdbm_python MODULE WITH_SOABI ${python_sources})
set(package "${PROJECT_BINARY_DIR}/python/sdbm")
set_target_properties(sdbm_python PROPERTIES EXCLUDE_FROM_ALL ON UNITY_BUILD ON
  UNITY_BUILD_BATCH_SIZE 0 OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY "${package}"
  CXX_VISIBILITY_PRESET hidden)
target_compile_definitions(sdbm_python PRIVATE SDBM_VERSION="${PROJECT_VERSION}")
# The work is done in the core, and pybind11 is slow to optimize.
target_compile_options(sdbm_python PRIVATE -O1)
target_include_directories(sdbm_python SYSTEM PRIVATE "${SDBM_PYBIND11_INCLUDE}")
target_include_directories(sdbm_python PRIVATE ../binding)
target_link_libraries(sdbm_python PRIVATE sdbm::core)
target_link_options(sdbm_python PRIVATE LINKER:--exclude-libs,ALL)

# Python would prefer the single module that an earlier release has built in this tree.
file(GLOB outdated "${package}/__init__.*.so" "${package}/__init__.pyi")
if(outdated)
  file(REMOVE ${outdated})
endif()
file(GLOB python_files CONFIGURE_DEPENDS sdbm/*.py sdbm/*.pyi sdbm/py.typed)
foreach(file IN LISTS python_files)
  cmake_path(GET file FILENAME name)
  configure_file("${file}" "${package}/${name}" COPYONLY)
endforeach()
