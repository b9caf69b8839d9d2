# A workload for the accelerator. Of the harness it has only the reader of JSON lines.
set(reader corpus/json_parser corpus/json_reader corpus/object_scanner corpus/paths
           corpus/record_splitter corpus/text_source isl/pasted_text
           support/interrupt support/layout support/text)
list(TRANSFORM reader REPLACE "(.+)" "../src/\\1.cpp")
add_executable(sdbm-pipeline pipeline.cpp stage_file.cpp ${reader})
target_include_directories(sdbm-pipeline PRIVATE ../src)
target_compile_options(sdbm-pipeline PRIVATE -O1)
target_link_libraries(sdbm-pipeline PRIVATE sdbm::core sdbm::libisl
  nlohmann_json::nlohmann_json ZLIB::ZLIB)
set_target_properties(sdbm-pipeline PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS sdbm-pipeline DESTINATION bin)
add_dependencies(sdbm sdbm-pipeline)
