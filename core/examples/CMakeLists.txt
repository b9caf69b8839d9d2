foreach(example quickstart aligned_loop tiled_loop tiling_legality tile_footprint
                layout_bijection kernel_cost)
  add_executable(sdbm_${example} ${example}.cpp)
  target_link_libraries(sdbm_${example} PRIVATE sdbm::core)
  add_test(NAME example_${example} COMMAND sdbm_${example})
endforeach()

set_tests_properties(example_quickstart PROPERTIES PASS_REGULAR_EXPRESSION
  "^empty: 0\n{ \\[x, y\\] : x mod 4 = 1 and 1 <= x <= 9 and x <= y }\n$")
set_tests_properties(example_aligned_loop PROPERTIES PASS_REGULAR_EXPRESSION
  "^{ \\[n, end, i\\] : end mod 4 = 0 and i mod 4 = 0 and i >= 0 and -3 <= end - n <= 0 and i <= n - 4 }\nsafe: 1\n$")
set_tests_properties(example_tiling_legality PROPERTIES PASS_REGULAR_EXPRESSION
  "i\\] } cannot be tiled\n.*t \\+ i\\] } can be tiled\n$")
set_tests_properties(example_tile_footprint PROPERTIES PASS_REGULAR_EXPRESSION
  "^dim 0: at most 65 cells\ndim 1: at most 18 cells\n$")
set_tests_properties(example_layout_bijection PROPERTIES PASS_REGULAR_EXPRESSION
  "d\\) % 16\\] } is a bijection\n.*2d\\) % 16\\] } is no bijection\n$")
set_tests_properties(example_kernel_cost PROPERTIES PASS_REGULAR_EXPRESSION
  "\n2080000000000000 operations on 64000000002080 cells\n$")
