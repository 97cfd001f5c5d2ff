#pragma once

namespace nearmatch {

struct BuildInfo {
  const char* version;
  const char* commit;  ///< empty outside a git checkout; ends in "-dirty" if files were changed
  const char* commit_date;
  const char* compiler;
  const char* flags;
};

/// Defined in a file that CMake writes.
extern const BuildInfo build_info;

}  // namespace nearmatch
