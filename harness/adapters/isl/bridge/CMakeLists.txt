add_library(sdbm_isl STATIC converter.cpp isl.cpp isl_access.cpp isl_converter.cpp isl_rows.cpp
  schedule_trees.cpp)
add_library(sdbm::isl ALIAS sdbm_isl)
set_target_properties(sdbm_isl PROPERTIES EXPORT_NAME isl POSITION_INDEPENDENT_CODE ON)
target_include_directories(sdbm_isl PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  PRIVATE ..)
target_link_libraries(sdbm_isl PUBLIC sdbm::core sdbm::libisl)

if(TARGET sdbm_harness)
  target_link_libraries(sdbm_harness PUBLIC sdbm::isl)
endif()
