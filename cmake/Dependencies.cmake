# Everything comes from the system. scripts/packages.txt names the Debian packages.

find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
find_package(benchmark REQUIRED)
find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(hwy REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(TBB REQUIRED)
pkg_check_modules(htslib REQUIRED IMPORTED_TARGET htslib)
pkg_check_modules(xxhash REQUIRED IMPORTED_TARGET libxxhash)

# For packages that ship neither a CMake nor a pkg-config file.
function(nearmatch_import name header)
  find_path(${name}_INCLUDE_DIR ${header} REQUIRED)
  add_library(${name}::${name} INTERFACE IMPORTED)
  target_include_directories(${name}::${name} INTERFACE ${${name}_INCLUDE_DIR})
  foreach(library ${ARGN})
    find_library(${library}_LIBRARY ${library} REQUIRED)
    target_link_libraries(${name}::${name} INTERFACE ${${library}_LIBRARY})
  endforeach()
endfunction()

nearmatch_import(sdsl sdsl/bit_vectors.hpp sdsl divsufsort divsufsort64)
nearmatch_import(bigwig bigWig.h)  # The library itself is loaded when first needed.
