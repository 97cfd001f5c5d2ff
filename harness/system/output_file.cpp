#include "harness/system/output_file.hpp"

#include <fcntl.h>
#include <htslib/bgzf.h>
#include <htslib/hts_log.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <cstring>
#include <utility>

#include "algorithms/core/error.hpp"

namespace nearmatch {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view unfinished_prefix = ".nearmatch-unfinished-";

}  // namespace

OutputFile::OutputFile(const fs::path& path) : name_(path == "-" ? "standard output" : path.string()) {
  open(path);
  if (descriptor_ < 0 && (errno == ENOENT || errno == ENOTDIR || errno == EISDIR)) {
    throw InputError("cannot write {}: {}", name_, std::strerror(errno));
  }
  if (descriptor_ < 0) fail();
  if (path.extension() == ".gz") {
    hts_set_log_level(HTS_LOG_OFF);
    compressor_ = bgzf_dopen(dup(descriptor_), "w");
    if (compressor_ == nullptr) fail();
  }
}

void OutputFile::open(const fs::path& path) {
  struct stat existing {};
  const bool exists = stat(path.c_str(), &existing) == 0;
  if (path == "-" || path == "/dev/stdout") {
    descriptor_ = dup(STDOUT_FILENO);
    return;
  }
  if (exists && !S_ISREG(existing.st_mode)) {
    descriptor_ = ::open(path.c_str(), O_WRONLY | O_CLOEXEC);
    return;
  }
  if (exists && access(path.c_str(), W_OK) != 0) return;

  // Beside the target, because a rename is atomic only within a file system. Links are written through.
  static std::atomic<unsigned> serial = 0;
  target_ = exists ? fs::canonical(path) : path;
  do {
    temporary_ = target_.parent_path() / fmt::format("{}{}-{}", unfinished_prefix, getpid(), serial++);
    descriptor_ = ::open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  } while (descriptor_ < 0 && errno == EEXIST);
  if (descriptor_ < 0) return;
  removal_.emplace(temporary_);
  if (exists) fchmod(descriptor_, existing.st_mode & 0777);
}

OutputFile::~OutputFile() {
  if (compressor_ != nullptr) bgzf_close(compressor_);
  if (descriptor_ >= 0) close(descriptor_);
  if (!temporary_.empty()) unlink(temporary_.c_str());
}

void OutputFile::fail() const { throw SystemError("cannot write {}: {}", name_, std::strerror(errno)); }

void OutputFile::write(std::string_view bytes) {
  if (buffer_.size() + bytes.size() >= buffer_bytes) flush();
  if (bytes.size() >= buffer_bytes) return write_through(bytes);
  buffer_ += bytes;
}

void OutputFile::flush() {
  write_through(buffer_);
  buffer_.clear();
}

void OutputFile::write_through(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = compressor_ != nullptr ? bgzf_write(compressor_, bytes.data(), bytes.size())
                                                   : ::write(descriptor_, bytes.data(), bytes.size());
    if (written < 0 && errno == EINTR) continue;
    if (written < 0) fail();
    bytes.remove_prefix(written);
  }
}

void OutputFile::commit() {
  flush();
  if (compressor_ != nullptr && bgzf_close(std::exchange(compressor_, nullptr)) != 0) fail();
  if (close(std::exchange(descriptor_, -1)) != 0) fail();
  if (!temporary_.empty() && rename(temporary_.c_str(), target_.c_str()) != 0) fail();
  temporary_.clear();
  removal_.reset();
}

void write_file(const fs::path& path, std::string_view content) {
  OutputFile file(path);
  file.write(content);
  file.commit();
}

void make_folder(const fs::path& path) {
  std::error_code error;
  fs::create_directories(path, error);
  if (error == std::errc::not_a_directory || error == std::errc::file_exists) {
    throw InputError("cannot make the folder {}: a file is in the way", path.string());
  }
  if (error) throw SystemError("cannot make the folder {}: {}", path.string(), error.message());
}

void remove_unfinished_files(const fs::path& folder) {
  for (const auto& entry : fs::directory_iterator(folder)) {
    if (entry.path().filename().string().starts_with(unfinished_prefix)) fs::remove(entry.path());
  }
}

}  // namespace nearmatch
