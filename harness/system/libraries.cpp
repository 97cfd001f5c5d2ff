#include "harness/system/libraries.hpp"

#include <dlfcn.h>

#include "algorithms/core/error.hpp"
#include "algorithms/core/plugin.hpp"
#include "generators/system/resources.hpp"
#include "harness/system/digest.hpp"

namespace nearmatch {
namespace {

std::vector<std::string> loaded;

std::size_t count_plugins() {
  std::size_t count = 0;
  for (const Problem* problem : problems()) count += plugins(problem->name).size();
  return count;
}

}  // namespace

void load_plugin_libraries(const std::vector<std::string>& paths) {
  for (const std::string& typed : paths) {
    // A bare name would be looked up among the system's libraries.
    const std::string path = std::filesystem::weakly_canonical(std::filesystem::absolute(typed));
    if (std::ranges::find(loaded, path) != loaded.end()) continue;
    const std::size_t before = count_plugins();
    if (dlopen(path.c_str(), RTLD_NOW) == nullptr) throw InputError("cannot load plug-in {}", dlerror());
    if (count_plugins() == before) throw InputError("{} registers no algorithm", typed);
    loaded.push_back(path);
  }
}

std::vector<std::string> plugin_arguments() {
  std::vector<std::string> arguments;
  for (const std::string& path : loaded) arguments.insert(arguments.end(), {"--plugin", path});
  return arguments;
}

std::string binary_digest() {
  std::string digests = digest_of_file(program_path());
  if (Dl_info library{}; dladdr(reinterpret_cast<void*>(&add_plugin), &library) != 0) {
    digests += digest_of_file(library.dli_fname);
  }
  for (const std::string& path : loaded) digests += digest_of_file(path);
  return digest(digests);
}

}  // namespace nearmatch
