cmake_minimum_required(VERSION 3.21)
project(sdbm VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "Strided difference bound matrices")

option(SDBM_BUILD_HARNESS "Build the sdbm program, which needs isl" ${PROJECT_IS_TOP_LEVEL})
option(SDBM_BUILD_TESTS "Build the tests and examples" ${PROJECT_IS_TOP_LEVEL})
option(SDBM_WARNINGS_AS_ERRORS "Fail the build on a compiler warning" OFF)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)

add_compile_options(-Wall -Wextra -Wshadow $<$<BOOL:${SDBM_WARNINGS_AS_ERRORS}>:-Werror>)

if(SDBM_BUILD_TESTS)
  enable_testing()
  find_package(GTest REQUIRED)
endif()

add_subdirectory(core)
if(SDBM_BUILD_HARNESS)
  include(scripts/cmake/layout.cmake)
  add_subdirectory(harness)
endif()
