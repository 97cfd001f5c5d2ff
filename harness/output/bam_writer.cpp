#include "harness/output/bam_writer.hpp"

#include <fcntl.h>
#include <htslib/bgzf.h>
#include <htslib/sam.h>
#include <unistd.h>

#include <utility>

#include "algorithms/core/error.hpp"

namespace nearmatch {

BamWriter::BamWriter(OutputFile& out, const std::string& sam_header, std::size_t threads)
    : name_(out.name()),
      descriptor_(dup(out.descriptor())),
      stream_(bgzf_dopen(descriptor_, "w")),
      header_(sam_hdr_parse(sam_header.size(), sam_header.c_str()), sam_hdr_destroy),
      record_(bam_init1(), bam_destroy1) {
  constexpr int blocks_per_thread = 64;
  if (!header_) throw InputError("the genome's record names cannot stand in BAM; use --format tsv");
  if (stream_ == nullptr || !record_) fail();
  if (threads > 1) bgzf_mt(stream_, static_cast<int>(threads), blocks_per_thread);
  if (bam_hdr_write(stream_, header_.get()) != 0) fail();
}

BamWriter::~BamWriter() {
  if (stream_ == nullptr) return;
  // Closing writes the end marker, which must not reach a pipe after an error.
  const int nowhere = open("/dev/null", O_WRONLY | O_CLOEXEC);
  dup2(nowhere, descriptor_);
  close(nowhere);
  bgzf_close(stream_);
}

// htslib may have failed on a thread of its own, whose errno is out of reach.
void BamWriter::fail() const {
  throw SystemError("cannot write {}: is the disk full, or the pipe closed?", name_);
}

void BamWriter::write(std::string sam_lines) {
  for (std::size_t begin = 0, end = 0; begin < sam_lines.size(); begin = end + 1) {
    end = sam_lines.find('\n', begin);
    sam_lines[end] = '\0';
    kstring_t line{end - begin, end - begin + 1, &sam_lines[begin]};
    if (sam_parse1(&line, header_.get(), record_.get()) < 0)
      throw InputError("read '{}' cannot stand in BAM", line.s);
    if (bam_write1(stream_, record_.get()) < 0) fail();
  }
}

void BamWriter::finish() {
  if (bgzf_close(std::exchange(stream_, nullptr)) != 0) fail();
}

}  // namespace nearmatch
