#include "generators/system/resources.hpp"

#include <cerrno>
#include <cstdlib>
#include <cstring>

#include "algorithms/core/error.hpp"

namespace nearmatch {

namespace fs = std::filesystem;

fs::path program_path() { return fs::read_symlink("/proc/self/exe"); }

fs::path resource_path(const fs::path& name) {
  // Beside the program in a build tree; one level up from bin/ when installed.
  const fs::path folder = program_path().parent_path();
  for (const fs::path& prefix : {folder, folder.parent_path()}) {
    if (fs::path path = prefix / "share/nearmatch" / name; fs::exists(path)) return path;
  }
  throw SystemError("share/nearmatch/{} is missing near {}; reinstall nearmatch", name.string(),
                    folder.string());
}

fs::path cache_path() {
  const auto variable = [](const char* name) {
    const char* value = std::getenv(name);
    return fs::path(value == nullptr ? "" : value);
  };
  if (fs::path own = variable("NEARMATCH_CACHE"); !own.empty()) return own;
  if (const fs::path shared = variable("XDG_CACHE_HOME"); !shared.empty()) return shared / "nearmatch";
  return variable("HOME") / ".cache/nearmatch";
}

ScratchFolder::ScratchFolder(const fs::path& parent) {
  std::string pattern = fs::absolute(parent) / "nearmatch-XXXXXX";
  if (mkdtemp(pattern.data()) == nullptr) {
    throw SystemError("cannot make a folder in {}: {}", parent.string(), std::strerror(errno));
  }
  path_ = pattern;
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

}  // namespace nearmatch
