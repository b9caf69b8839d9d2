foreach(example quickstart tiled_loop)
  add_executable(sdbm_${example} ${example}.cpp)
  target_link_libraries(sdbm_${example} PRIVATE sdbm::core)
  add_test(NAME example_${example} COMMAND sdbm_${example})
endforeach()

set_tests_properties(example_quickstart PROPERTIES PASS_REGULAR_EXPRESSION
  "^empty: 0\n{ \\[x, y\\] : x mod 4 = 1 and 1 <= x <= 9 and x <= y }\n$")
