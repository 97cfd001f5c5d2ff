#include "harness/results/folder.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <cstring>
#include <set>
#include <thread>

#include "harness/results/exports.hpp"
#include "harness/results/manifest.hpp"
#include "harness/system/digest.hpp"
#include "harness/system/output_file.hpp"

namespace nearmatch {
namespace {

namespace fs = std::filesystem;

constexpr const char* manifest_file = "manifest.json";
constexpr const char* records_file = "results.jsonl";
constexpr std::size_t largest_manifest_bytes = std::size_t{1} << 28;

std::string line_of(const Record& record) { return dump(json_of(record)) + '\n'; }

/// All of the text or, if that fails, none of it.
void append_to(const fs::path& path, std::string_view text) {
  const int descriptor = open(path.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
  const off_t size_before = descriptor < 0 ? 0 : lseek(descriptor, 0, SEEK_END);
  ssize_t written = 0;
  while (!text.empty() && descriptor >= 0 && (written = write(descriptor, text.data(), text.size())) > 0) {
    text.remove_prefix(written);
  }
  const int cause = errno;
  const bool is_torn = !text.empty() && descriptor >= 0 && ftruncate(descriptor, size_before) != 0;
  if (descriptor >= 0) close(descriptor);
  if (!text.empty()) {
    throw SystemError("cannot write {}: {}{}", path.string(), std::strerror(cause),
                      is_torn ? "; its last line is cut short" : "");
  }
}

std::vector<Record> read_records(const fs::path& path, bool may_be_torn) {
  std::vector<Record> records;
  std::map<std::string, std::size_t> place_of;
  const std::string text = read_file(path);
  for (std::size_t begin = 0, line = 1; begin < text.size(); ++line) {
    const std::size_t end = std::min(text.find('\n', begin), text.size());
    if (end == text.size() && may_be_torn) break;
    const std::string origin = fmt::format("{}, line {}", path.string(), line);
    const Json json = parse_json(std::string_view(text).substr(begin, end - begin), origin);
    Record record = read_record(Node(json, origin));
    const std::size_t place = place_of.try_emplace(record.id, records.size()).first->second;
    records.resize(place_of.size());
    records[place] = std::move(record);
    begin = end + 1;
  }
  return records;
}

}  // namespace

Results read_results(const fs::path& folder) {
  if (!fs::exists(folder / manifest_file))
    throw InputError("{} is not a results folder: it has no {}", folder.string(), manifest_file);
  Results results{folder, read_json(folder / manifest_file, largest_manifest_bytes)};
  const Node manifest(results.manifest, folder / manifest_file);
  check_manifest(manifest);
  // Only `finish` writes the count, and nothing is appended while it stands.
  const bool is_finished = manifest.has("records");
  if (fs::exists(folder / records_file)) results.records = read_records(folder / records_file, !is_finished);
  if (is_finished && results.records.size() != manifest["records"].count()) {
    throw InputError("{} is damaged: it has {} records, but the manifest counts {}",
                     (folder / records_file).string(), results.records.size(), manifest["records"].count());
  }
  return results;
}

FolderLock::FolderLock(const fs::path& folder) {
  make_folder(folder);
  descriptor_ = open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (descriptor_ < 0) throw SystemError("cannot open {}: {}", folder.string(), std::strerror(errno));
  // A run that was just killed may take a moment to let go. File systems without locks go unguarded.
  for (int attempt = 0; flock(descriptor_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK; ++attempt) {
    if (attempt == 10) {
      close(descriptor_);
      throw InputError("{} is in use by another nearmatch; wait for it, or choose another folder",
                       folder.string());
    }
    std::this_thread::sleep_for(std::chrono::milliseconds(20));
  }
}

FolderLock::~FolderLock() { close(descriptor_); }

ResultsWriter::ResultsWriter(fs::path folder, Json manifest)
    : folder_(std::move(folder)), manifest_(std::move(manifest)), lock_(folder_) {
  if (fs::exists(folder_ / manifest_file) || fs::exists(folder_ / records_file))
    earlier_ = read_results(folder_).records;
  for (const Record& record : earlier_) by_key_[record.key] = by_id_[record.id] = &record;
  remove_unfinished_files(folder_);
  fs::remove_all(scratch());
  manifest_.erase("records");
  write_file(folder_ / manifest_file, dump(manifest_, 1) + '\n');
  write_records(earlier_);
  make_folder(scratch());
}

ResultsWriter::~ResultsWriter() {
  std::error_code ignored;
  fs::remove_all(scratch(), ignored);
}

const Record* ResultsWriter::earlier(const std::string& key) const {
  const auto found = by_key_.find(key);
  return found == by_key_.end() ? nullptr : found->second;
}

void ResultsWriter::append(const Record& record) {
  const std::lock_guard lock(mutex_);
  if (const auto replaced = by_id_.find(record.id); replaced != by_id_.end()) {
    if (replaced->second->key != record.key) supersede(*replaced->second);
    by_id_.erase(replaced);
  }
  append_to(folder_ / records_file, line_of(record));
}

void ResultsWriter::supersede(const Record& record) const {
  append_to(folder_ / "superseded.jsonl", line_of(record));
}

void ResultsWriter::write_records(const std::vector<Record>& records) const {
  OutputFile file(folder_ / records_file);
  for (const Record& record : records) file.write(line_of(record));
  file.commit();
}

void ResultsWriter::pause(std::vector<Record> records) {
  for (const Record& record : records) by_id_.erase(record.id);
  for (const auto& [id, unvisited] : by_id_) records.push_back(*unvisited);
  write_records(records);
}

Results ResultsWriter::finish(std::vector<Record> records) {
  std::set<std::string> kept;
  for (const Record& record : records) kept.insert(record.key);
  for (const auto& [id, record] : by_id_) {
    if (!kept.contains(record->key)) supersede(*record);
  }
  write_records(records);
  complete_manifest(manifest_, records);
  manifest_["records"] = records.size();
  Results results{folder_, manifest_, std::move(records)};
  write_exports(results);
  write_file(folder_ / manifest_file, dump(manifest_, 1) + '\n');
  return results;
}

}  // namespace nearmatch
