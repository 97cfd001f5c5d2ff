// Each target feeds bytes to one of our parsers, and uses what it accepts. Refusing with InputError is
// fine; any other exception or a sanitizer's report is a bug.
#pragma once

#include <map>
#include <string>
#include <string_view>

namespace nearmatch {

/// By the name of its folder in tests/fuzz/corpus. Returns whether the bytes were accepted.
extern const std::map<std::string, bool (*)(std::string_view)> fuzz_targets;

}  // namespace nearmatch
