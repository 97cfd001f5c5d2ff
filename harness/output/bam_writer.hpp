#pragma once

#include <memory>
#include <string>

#include "harness/system/output_file.hpp"

struct bam1_t;
struct sam_hdr_t;

namespace nearmatch {

/// Turns SAM text into BAM, by htslib.
class BamWriter {
 public:
  BamWriter(OutputFile& out, const std::string& sam_header, std::size_t threads);
  BamWriter(const BamWriter&) = delete;
  BamWriter& operator=(const BamWriter&) = delete;
  ~BamWriter();

  /// Whole lines.
  void write(std::string sam_lines);
  /// Writes the end marker, which a file cut short by an error thus lacks.
  void finish();

 private:
  [[noreturn]] void fail() const;

  std::string name_;
  int descriptor_;
  BGZF* stream_;
  std::unique_ptr<sam_hdr_t, void (*)(sam_hdr_t*)> header_;
  std::unique_ptr<bam1_t, void (*)(bam1_t*)> record_;
};

}  // namespace nearmatch
