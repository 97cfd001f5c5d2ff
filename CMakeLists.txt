cmake_minimum_required(VERSION 3.25)
project(nearmatch VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "A laboratory for approximate string matching")

option(NEARMATCH_TESTS "Build the tests" ON)

include(GNUInstallDirs)
include(cmake/Compiler.cmake)
include(cmake/Dependencies.cmake)
include(cmake/Layers.cmake)
include(cmake/BuildInfo.cmake)

# Shared, so that the program and every outside plug-in see one registry.
nearmatch_layer(algorithms SHARED)
target_link_libraries(algorithms PUBLIC fmt::fmt PRIVATE sdsl::sdsl hwy::hwy hwy::hwy_contrib TBB::tbb)
target_compile_definitions(algorithms PRIVATE HWY_WANT_AVX3_DL)
target_precompile_headers(algorithms PRIVATE <algorithm> <fmt/core.h> <functional> <map> <memory> <numeric>
                                             <optional> <span> <string> <variant> <vector>)
target_compile_features(algorithms PUBLIC cxx_std_20)
set_target_properties(algorithms PROPERTIES OUTPUT_NAME nearmatch SOVERSION ${PROJECT_VERSION_MAJOR})

nearmatch_layer(generators OBJECT)
target_link_libraries(generators PUBLIC algorithms PkgConfig::htslib PkgConfig::xxhash)

nearmatch_layer(harness OBJECT)
target_link_libraries(harness PUBLIC generators build_info nlohmann_json::nlohmann_json benchmark::benchmark
                                     CLI11::CLI11 bigwig::bigwig Threads::Threads ${CMAKE_DL_LIBS})

# Only the output formats are hot. The rest is mostly JSON, which compiles much faster this way.
get_target_property(cold_sources harness SOURCES)
list(FILTER cold_sources EXCLUDE REGEX "/harness/(output/|commands/mappability|commands/search)")
set_source_files_properties(${cold_sources} PROPERTIES COMPILE_OPTIONS -O1)
target_precompile_headers(harness PRIVATE <fmt/format.h> <nlohmann/json.hpp> <fstream> <mutex> <set> <span> <variant>)

add_executable(nearmatch harness/main.cpp)
target_link_libraries(nearmatch PRIVATE harness generators)

# The program finds these beside itself, in the build tree as when installed.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share/nearmatch)
foreach(folder configs data plots)
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${folder} ${PROJECT_BINARY_DIR}/share/nearmatch/${folder} SYMBOLIC)
endforeach()

include(cmake/Install.cmake)

if(NEARMATCH_SANITIZE MATCHES "fuzzer")
  add_subdirectory(tests/fuzz)
elseif(NEARMATCH_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
