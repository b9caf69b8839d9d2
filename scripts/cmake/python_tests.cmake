# Gives ctest the suites that are written in Python, under the label `python`. Include it before the
# module is configured, which has to be built for the same interpreter.

set(python_candidates /usr/bin/python3 python3)
if(Python3_EXECUTABLE)
  set(python_candidates "${Python3_EXECUTABLE}")
endif()
foreach(candidate IN LISTS python_candidates)
  execute_process(
    COMMAND "${candidate}" -c "import sys, jsonschema, matplotlib, pytest; print(sys.executable)"
    RESULT_VARIABLE lacks_a_module OUTPUT_VARIABLE interpreter OUTPUT_STRIP_TRAILING_WHITESPACE
    ERROR_QUIET)
  if(NOT lacks_a_module)
    set(Python3_EXECUTABLE "${interpreter}")
    break()
  endif()
endforeach()
if(lacks_a_module)
  message(STATUS "Python tests: left out; they need jsonschema, matplotlib and pytest")
endif()

function(sdbm_add_python_suite name folder)
  add_test(NAME ${name} WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
           COMMAND "${interpreter}" -B -m pytest -q -rs -p no:cacheprovider ${folder})
  set_tests_properties(${name} PROPERTIES LABELS python COST 100
    ENVIRONMENT "SDBM=$<TARGET_FILE:sdbm>;PYTHONPATH=${PROJECT_BINARY_DIR}/python")
  if(lacks_a_module)
    set_tests_properties(${name} PROPERTIES DISABLED ON)
  endif()
endfunction()

function(sdbm_add_python_tests)
  sdbm_add_python_suite(python_harness harness/tests)
  sdbm_add_python_suite(python_scripts scripts/tests)
  sdbm_add_python_suite(python_module core/python/tests)
  if(NOT TARGET sdbm_python)
    set_tests_properties(python_module PROPERTIES DISABLED ON)
  elseif(NOT lacks_a_module)
    add_test(NAME python_module_build
             COMMAND "${CMAKE_COMMAND}" --build "${PROJECT_BINARY_DIR}" --target sdbm_python)
    set_tests_properties(python_module_build PROPERTIES LABELS python FIXTURES_SETUP module
                                                        RUN_SERIAL ON)
    set_tests_properties(python_module PROPERTIES FIXTURES_REQUIRED module)
  endif()
endfunction()
