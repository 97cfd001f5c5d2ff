# One set of flags for every target, so that no algorithm is compiled better than its rivals.

option(NEARMATCH_WERROR "Treat warnings as errors" OFF)
set(NEARMATCH_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_CXX_FLAGS_SANITIZE "-O1 -g1")

# Generators must give the same bytes everywhere, which fused multiply-adds would break.
set(NEARMATCH_CODE_FLAGS -ffp-contract=off -fno-semantic-interposition)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  # Hardware popcount for everyone, sdsl included. Wider vectors are chosen at run time.
  list(APPEND NEARMATCH_CODE_FLAGS -march=x86-64-v2)
endif()
if(NEARMATCH_SANITIZE)
  list(APPEND NEARMATCH_CODE_FLAGS -fsanitize=${NEARMATCH_SANITIZE} -fno-sanitize-recover=all)
  add_link_options(-fsanitize=${NEARMATCH_SANITIZE})
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
endif()
if(NEARMATCH_SANITIZE MATCHES "fuzzer")
  # Lets the fuzzer past checksums.
  add_compile_definitions(FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION)
endif()
add_compile_options(${NEARMATCH_CODE_FLAGS})

# Registrations name only the fields they need.
add_compile_options(-Wall -Wextra -Wpedantic -Wno-missing-field-initializers)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  # GCC 12 reports an overlap inside std::string's operator+ where there is none (GCC bug 105329).
  add_compile_options(-Wno-restrict)
endif()
if(NEARMATCH_WERROR)
  add_compile_options(-Werror)
endif()
