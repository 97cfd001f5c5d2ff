// A results folder on disk.
#pragma once

#include <filesystem>
#include <map>
#include <mutex>

#include "harness/config/json.hpp"
#include "harness/results/record.hpp"

namespace nearmatch {

struct Results {
  std::filesystem::path folder;
  Json manifest;
  std::vector<Record> records;
};

/// Throws InputError for a folder that is not ours, is damaged, or has a newer format. In an unfinished
/// run a last line that a kill cut short is dropped, and of two records for one job the later counts.
Results read_results(const std::filesystem::path& folder);

/// Sole right to write to a folder, which the kernel takes back however the process ends.
class FolderLock {
 public:
  /// Makes the folder if need be. Throws InputError if another process holds it.
  explicit FolderLock(const std::filesystem::path& folder);
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;
  ~FolderLock();

 private:
  int descriptor_;
};

/// Writes a run into a folder, keeping what is there: records that no longer belong to the run move to
/// superseded.jsonl.
class ResultsWriter {
 public:
  ResultsWriter(std::filesystem::path folder, Json manifest);
  ResultsWriter(const ResultsWriter&) = delete;
  ResultsWriter& operator=(const ResultsWriter&) = delete;
  ~ResultsWriter();

  [[nodiscard]] const std::filesystem::path& folder() const { return folder_; }
  [[nodiscard]] Json& manifest() { return manifest_; }
  /// For files that nobody needs afterwards.
  [[nodiscard]] std::filesystem::path scratch() const { return folder_ / ".scratch"; }

  /// What an earlier run into this folder stored under that key.
  [[nodiscard]] const Record* earlier(const std::string& key) const;
  /// The record is on disk when this returns. Any thread may call it.
  void append(const Record& record);
  /// Brings the stored checks up to date, for a run that stops before it has visited every job.
  void pause(std::vector<Record> records);
  /// Makes these the folder's records, and writes the files that derive from them.
  Results finish(std::vector<Record> records);

 private:
  void write_records(const std::vector<Record>& records) const;
  void supersede(const Record& record) const;

  std::filesystem::path folder_;
  Json manifest_;
  FolderLock lock_;
  std::vector<Record> earlier_;
  std::map<std::string, const Record*> by_key_;
  std::map<std::string, const Record*> by_id_;  ///< those not yet replaced
  std::mutex mutex_;
};

}  // namespace nearmatch
