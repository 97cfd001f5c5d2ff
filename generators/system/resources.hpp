#pragma once

#include <filesystem>

namespace nearmatch {

/// The running program's file.
std::filesystem::path program_path();

/// A file or folder shipped with the program, such as "data/lambda.fa.gz". Throws SystemError if it is gone.
std::filesystem::path resource_path(const std::filesystem::path& name);

/// $NEARMATCH_CACHE, or nearmatch/ in the user's cache folder.
std::filesystem::path cache_path();

/// A new folder that is removed, with all it holds, when this goes out of scope.
class ScratchFolder {
 public:
  /// In `parent`, which must exist; by default in the system's folder for temporary files.
  explicit ScratchFolder(const std::filesystem::path& parent = std::filesystem::temp_directory_path());
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder();

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

}  // namespace nearmatch
