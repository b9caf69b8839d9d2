# The library that `sdbm record` preloads. It enters other people's programs, so it depends on libc
# alone: isl's headers without its library, a private copy of the C++ runtime, and no sanitizer.
add_library(sdbm_record MODULE divisions.cpp hooks.cpp isl_library.cpp snapshot.cpp spool.cpp)
target_include_directories(sdbm_record PRIVATE ../src)
target_include_directories(sdbm_record SYSTEM PRIVATE
  $<TARGET_PROPERTY:sdbm::libisl,INTERFACE_INCLUDE_DIRECTORIES>)
target_compile_options(sdbm_record PRIVATE -fno-sanitize=all -fno-exceptions -O1)
target_link_options(sdbm_record PRIVATE -fno-sanitize=all -static-libstdc++ -static-libgcc
  LINKER:--gc-sections LINKER:--no-undefined
  "LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map")
target_link_libraries(sdbm_record PRIVATE ${CMAKE_DL_LIBS})
set_target_properties(sdbm_record PROPERTIES UNITY_BUILD ON)
sdbm_private_targets(sdbm_record)
add_dependencies(sdbm sdbm_record)
