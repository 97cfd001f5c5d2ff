// The one place where text files come in: sequences, BED and configs all pass through it.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "algorithms/core/error.hpp"

struct BGZF;

namespace nearmatch {

/// Lines of a file or, for "-", of standard input. Goes by content, never by extension: undoes gzip and
/// BGZF, drops a byte-order mark, turns UTF-16 into UTF-8, and takes LF, CRLF or CR as a line's end.
/// Throws InputError for a file that is missing, truncated or packed in another way.
class LineReader {
 public:
  explicit LineReader(const std::string& path, std::size_t longest_line = SIZE_MAX);

  /// The next line without its end. It is valid until the next call.
  std::optional<std::string_view> next();

  /// The path, or "standard input".
  [[nodiscard]] const std::string& name() const { return name_; }
  /// Of the line last returned, from 1.
  [[nodiscard]] std::size_t line_number() const { return line_number_; }
  /// "FILE, line N: cause"
  [[nodiscard]] InputError error(std::string_view cause) const;

 private:
  enum class Encoding { unknown, bytes, utf16_little, utf16_big };
  struct Closer {
    void operator()(BGZF* file) const;
  };

  /// Appends one more chunk to the buffer; false at the end of the file.
  bool fill();
  std::size_t read_chunk();
  void detect_encoding(std::size_t from);
  void decode_utf16(std::size_t from);
  void unify_line_ends(std::size_t from);

  std::string name_;
  std::size_t longest_line_;
  std::unique_ptr<BGZF, Closer> file_;
  Encoding encoding_ = Encoding::unknown;
  std::string buffer_;
  std::size_t line_start_ = 0;
  std::size_t line_number_ = 0;
  char32_t high_surrogate_ = 0;
  bool after_carriage_return_ = false;
};

constexpr bool is_blank(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

std::string_view trimmed(std::string_view text);

/// Cuts the first blank-separated word off `text`; empty if there is none.
std::string_view take_word(std::string_view& text);

/// Whether a file's first line shows it to be a web page, as a failed download leaves behind.
bool looks_like_web_page(std::string_view line);

}  // namespace nearmatch
