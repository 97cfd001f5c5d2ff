find_package(GTest REQUIRED)
# Debian's CMake file for edlib names a library that the package lacks.
nearmatch_import(edlib edlib.h edlib)
include(GoogleTest)

file(GLOB test_sources CONFIGURE_DEPENDS support/*.cpp algorithms/*.cpp generators/*.cpp harness/*.cpp)
add_executable(unit_tests ${test_sources})
target_include_directories(unit_tests PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(unit_tests PRIVATE harness generators GTest::gmock GTest::gtest_main edlib::edlib)
target_compile_definitions(unit_tests PRIVATE FUZZ_CORPUS="${CMAKE_CURRENT_SOURCE_DIR}/fuzz/corpus")
# Test code is not what is measured, and compiles twice as fast this way.
target_compile_options(unit_tests PRIVATE -O1)
target_precompile_headers(unit_tests PRIVATE <gmock/gmock.h>)
gtest_discover_tests(unit_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES)

# Wrong, crashing, hanging and hungry algorithms, loaded with --plugin.
add_library(faulty_plugins MODULE plugins/faulty.cpp)
target_link_libraries(faulty_plugins PRIVATE algorithms)

# The first python3 on PATH is often not the one that the system's packages belong to.
function(has_test_packages result candidate)
  execute_process(COMMAND ${candidate} -c "import pytest, matplotlib, jsonschema, pyBigWig"
                  RESULT_VARIABLE failed OUTPUT_QUIET ERROR_QUIET)
  if(failed)
    set(${result} FALSE PARENT_SCOPE)
  endif()
endfunction()
find_program(NEARMATCH_TEST_PYTHON python3 VALIDATOR has_test_packages REQUIRED)

file(GLOB command_line_tests CONFIGURE_DEPENDS cli/test_*.py)
foreach(file ${command_line_tests})
  get_filename_component(name ${file} NAME_WE)
  string(REPLACE "test_" "CommandLine." name ${name})
  add_test(NAME ${name} COMMAND ${NEARMATCH_TEST_PYTHON} -B -m pytest -q -rs ${file}
           WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  # pytest's last line, if every test was skipped.
  set_tests_properties(${name} PROPERTIES ENVIRONMENT NEARMATCH_BUILD=${PROJECT_BINARY_DIR} COST 100
                                          SKIP_REGULAR_EXPRESSION "\n[0-9]+ skipped in ")
endforeach()
