add_executable(fuzz fuzz.cpp ../support/fuzz_targets.cpp)
target_include_directories(fuzz PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(fuzz PRIVATE harness generators)
target_link_options(fuzz PRIVATE -fsanitize=fuzzer)
