#include "harness/system/terminal.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <charconv>
#include <cmath>
#include <cstdio>

#include "algorithms/core/error.hpp"

namespace nearmatch {
namespace {

/// In characters, not bytes.
std::size_t width_of(std::string_view text) {
  return std::ranges::count_if(text, [](char c) { return (c & 0xc0) != 0x80; });
}

std::size_t terminal_width() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

std::string three_digits(double number) {
  return fmt::format("{:.{}f}", number, number >= 100 ? 0 : number >= 10 ? 1 : 2);
}

/// Progress is not worth an exception if standard error is closed.
void say(const std::string& text) { std::fputs(text.c_str(), stderr); }

}  // namespace

std::string readable_seconds(double seconds) {
  if (seconds < 1) return three_digits(seconds * 1e3) + " ms";
  if (seconds < 600) return three_digits(seconds) + " s";
  return seconds < 2 * 3600 ? fmt::format("{:.0f} min", seconds / 60)
                            : fmt::format("{:.1f} h", seconds / 3600);
}

std::string readable_bytes(double bytes) {
  constexpr std::array units{"B", "KiB", "MiB", "GiB", "TiB"};
  std::size_t unit = 0;
  for (; bytes >= 1024 && unit + 1 < units.size(); ++unit) bytes /= 1024;
  return unit == 0 ? fmt::format("{:.0f} B", bytes) : fmt::format("{} {}", three_digits(bytes), units[unit]);
}

std::size_t parse_bytes(std::string_view typed) {
  double number = 0;
  const auto [end, error] = std::from_chars(typed.begin(), typed.end(), number);
  std::string unit(end, typed.end());
  std::erase(unit, ' ');
  for (char& c : unit) c = static_cast<char>(std::toupper(static_cast<unsigned char>(c)));
  for (const std::string prefix : {"", "K", "M", "G", "T"}) {
    const bool is_unit = unit == prefix || unit == prefix + "B" || unit == prefix + "IB";
    if (error == std::errc{} && is_unit && number >= 1 && number < 0x1p62)
      return static_cast<std::size_t>(number);
    number *= 1024;
  }
  throw InputError("'{}' is not a size such as 500M or 16G", typed);
}

std::string printable(std::string_view text) {
  std::string result(text);
  std::ranges::replace_if(
      result, [](unsigned char c) { return c < ' ' || c == 0x7f; }, ' ');
  return result;
}

std::string aligned(const std::vector<std::vector<std::string>>& rows) {
  std::vector<std::size_t> widths;
  for (const auto& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], width_of(row[i]));
  }
  std::string text;
  for (const auto& row : rows) {
    std::string line;
    for (std::size_t i = 0; i < row.size(); ++i) {
      line += printable(row[i]) + std::string(widths[i] - width_of(row[i]) + 2, ' ');
    }
    text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
  }
  return text;
}

ProgressBar::ProgressBar(bool quiet) : quiet_(quiet), on_terminal_(isatty(STDERR_FILENO) != 0) {}

void ProgressBar::show(double fraction) {
  if (fraction > 0) show(fraction, stopwatch_.seconds() * (1 - fraction) / fraction, "");
}

void ProgressBar::show(double fraction, double seconds_left, std::string_view label) {
  const std::lock_guard lock(mutex_);
  const bool was_cleared = on_terminal_ && !drawn_ && last_shown_ > 0;
  const double pause = on_terminal_ ? 0.1 : 30;
  if (quiet_ || (!was_cleared && stopwatch_.seconds() < last_shown_ + pause)) return;
  last_shown_ = stopwatch_.seconds();

  const std::string left =
      seconds_left < 600 ? fmt::format("{:.0f} s", std::ceil(seconds_left)) : readable_seconds(seconds_left);
  const std::string status =
      fmt::format("{:3.0f}%, about {} left  {}", 100 * fraction, left, printable(label));
  if (!on_terminal_) return say(status + '\n');
  constexpr std::size_t bar_width = 20;
  const std::string done(static_cast<std::size_t>(std::clamp(fraction, 0.0, 1.0) * bar_width), '#');
  say(fmt::format("\r{:.{}}\x1b[K", fmt::format("[{:.<{}}] {}", done, bar_width, status),
                  terminal_width() - 1));
  drawn_ = true;
}

void ProgressBar::note(std::string_view line) {
  const std::lock_guard lock(mutex_);
  clear();
  if (!quiet_) say(printable(line) + '\n');
}

void ProgressBar::clear() {
  const std::lock_guard lock(mutex_);
  if (drawn_) say("\r\x1b[K");
  drawn_ = false;
}

}  // namespace nearmatch
