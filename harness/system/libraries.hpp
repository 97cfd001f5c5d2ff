// Plug-in libraries loaded at run time.
#pragma once

#include <string>
#include <vector>

namespace nearmatch {

/// Loads each library, whose registrars then add its algorithms. Throws InputError.
void load_plugin_libraries(const std::vector<std::string>& paths);

/// "--plugin PATH" for each library loaded so far, to hand on to another process.
std::vector<std::string> plugin_arguments();

/// A digest of all code that can shape a result: the program, its library and the plug-in libraries.
std::string binary_digest();

}  // namespace nearmatch
