# The objects also make sdbm::mlir.
file(GLOB c_sources CONFIGURE_DEPENDS src/*.cpp)
add_library(sdbm_c_objects OBJECT ${c_sources})
set_target_properties(sdbm_c_objects PROPERTIES POSITION_INDEPENDENT_CODE ON
  UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_compile_definitions(sdbm_c_objects PRIVATE SDBM_VERSION="${PROJECT_VERSION}")
target_include_directories(sdbm_c_objects PRIVATE include ../binding)
target_link_libraries(sdbm_c_objects PRIVATE sdbm::core)

# Not libsdbm.so, which `-lsdbm` would prefer to the C++ library.
add_library(sdbm_c SHARED $<TARGET_OBJECTS:sdbm_c_objects>)
add_library(sdbm::c ALIAS sdbm_c)
set(exports "${CMAKE_CURRENT_SOURCE_DIR}/exports.map")
set_target_properties(sdbm_c PROPERTIES EXPORT_NAME c LINK_DEPENDS "${exports}" LINKER_LANGUAGE CXX
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
target_include_directories(sdbm_c PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_link_libraries(sdbm_c PRIVATE sdbm::core)
target_link_options(sdbm_c PRIVATE "LINKER:--version-script=${exports}")

if(SDBM_BUILD_TESTS)
  find_package(Threads REQUIRED)
  file(GLOB c_tests CONFIGURE_DEPENDS tests/*.c)
  add_executable(sdbm_c_tests ${c_tests})
  # The C++ linker has the flags of the sanitizers.
  set_target_properties(sdbm_c_tests PROPERTIES C_STANDARD 99 LINKER_LANGUAGE CXX UNITY_BUILD OFF)
  target_link_libraries(sdbm_c_tests PRIVATE sdbm::c Threads::Threads)
  add_test(NAME c COMMAND sdbm_c_tests)
  set_tests_properties(c PROPERTIES TIMEOUT 120)

  add_executable(sdbm_c_example example.c)
  set_target_properties(sdbm_c_example PROPERTIES LINKER_LANGUAGE CXX)
  target_link_libraries(sdbm_c_example PRIVATE sdbm::c)
  add_test(NAME example_c COMMAND sdbm_c_example)
  set_tests_properties(example_c PROPERTIES PASS_REGULAR_EXPRESSION "^x = 9\n$")
endif()
