# Records the commit, compiler and flags for manifests. It runs at every build, as commits change
# without CMake noticing.
if(CMAKE_SCRIPT_MODE_FILE)
  execute_process(COMMAND git describe --always --dirty --abbrev=12 --exclude=* WORKING_DIRECTORY ${SOURCE}
                  OUTPUT_VARIABLE COMMIT OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  execute_process(COMMAND git log -1 --format=%cI WORKING_DIRECTORY ${SOURCE}
                  OUTPUT_VARIABLE COMMIT_DATE OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  configure_file(${SOURCE}/cmake/build_info.cpp.in ${OUTPUT} @ONLY)
  return()
endif()

string(TOUPPER ${CMAKE_BUILD_TYPE} build_type)
string(JOIN " " flags ${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_${build_type}} ${NEARMATCH_CODE_FLAGS})
set(build_info_source ${PROJECT_BINARY_DIR}/build_info.cpp)
add_custom_target(refresh_build_info
  COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR} -DOUTPUT=${build_info_source}
          -DVERSION=${PROJECT_VERSION} "-DFLAGS=${flags}"
          "-DCOMPILER=${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}" -P ${CMAKE_CURRENT_LIST_FILE}
  BYPRODUCTS ${build_info_source} VERBATIM)
add_library(build_info STATIC ${build_info_source})
target_include_directories(build_info PRIVATE ${PROJECT_SOURCE_DIR})
