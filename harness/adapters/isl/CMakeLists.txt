add_subdirectory(bridge)
add_subdirectory(small)

# An instrumented core cannot enter a plain program, and the tests use the release build's.
if(NOT CMAKE_CXX_FLAGS MATCHES "-fsanitize")
  add_subdirectory(preload)
  add_subdirectory(accelerator)
  add_subdirectory(recorder)
endif()
