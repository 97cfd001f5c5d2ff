// The one place where files go out.
#pragma once

#include <fmt/core.h>

#include <filesystem>
#include <iterator>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "harness/system/signals.hpp"

struct BGZF;

namespace nearmatch {

/// A file that appears under its name only when `commit` has succeeded; until then an earlier file of
/// that name is untouched. "-" is standard output, which like any pipe or device is written directly.
/// A name ending in .gz is compressed as BGZF. Throws SystemError if a write fails.
class OutputFile {
 public:
  explicit OutputFile(const std::filesystem::path& path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  void write(std::string_view bytes);
  template <class T>
  void write_raw(std::span<const T> values) {
    write({reinterpret_cast<const char*>(values.data()), values.size_bytes()});
  }
  template <class... Args>
  void print(fmt::format_string<Args...> format, Args&&... args) {
    fmt::format_to(std::back_inserter(buffer_), format, std::forward<Args>(args)...);
    if (buffer_.size() >= buffer_bytes) flush();
  }
  void commit();

  /// For a library that does its own writing. It stays ours to close.
  [[nodiscard]] int descriptor() const { return descriptor_; }
  /// The path, or "standard output".
  [[nodiscard]] const std::string& name() const { return name_; }
  /// Throws the SystemError for a write that has just failed.
  [[noreturn]] void fail() const;

 private:
  static constexpr std::size_t buffer_bytes = std::size_t{1} << 17;

  void open(const std::filesystem::path& path);
  void flush();
  void write_through(std::string_view bytes);

  std::string name_;
  std::filesystem::path target_;
  std::string temporary_;  ///< empty when writing directly, and once committed
  std::optional<RemovedOnSignal> removal_;
  int descriptor_ = -1;
  BGZF* compressor_ = nullptr;
  std::string buffer_;
};

void write_file(const std::filesystem::path& path, std::string_view content);

/// Makes a folder and its parents. Throws InputError if a file is in the way, and otherwise SystemError.
void make_folder(const std::filesystem::path& path);

/// Removes what OutputFiles of a killed process left in a folder that nobody else is writing to.
void remove_unfinished_files(const std::filesystem::path& folder);

}  // namespace nearmatch
