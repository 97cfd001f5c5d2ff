#include "harness/compare/verdict_output.hpp"

#include <fmt/format.h>

#include "harness/cli/file_command.hpp"
#include "harness/system/output_file.hpp"

namespace nearmatch {
namespace {

const std::vector<Format> formats{{"text", {".txt"}}, {"markdown", {".md"}}, {"junit", {".xml"}}};

std::string details_of(const JobComparison& job) { return fmt::to_string(fmt::join(job.details, "; ")); }

/// "1 slower, 12 same"
std::string tally(const Comparison& comparison) {
  std::map<Change, std::size_t, std::greater<>> counts;
  for (const JobComparison& job : comparison.jobs) ++counts[job.change];
  std::string text;
  for (const auto& [change, count] : counts)
    text += fmt::format("{}{} {}", text.empty() ? "" : ", ", count, name_of(change));
  return text;
}

/// Character references mean the same in Markdown and in XML.
std::string escaped(std::string_view text, std::string_view special) {
  std::string result;
  for (const char c : printable(text))
    result += special.find(c) == std::string_view::npos ? std::string(1, c) : fmt::format("&#{};", int{c});
  return result;
}

void write_text(const Comparison& comparison, OutputFile& out) {
  for (const std::string& note : comparison.notes) out.print("Note: {}\n", printable(note));
  std::vector<std::vector<std::string>> rows;
  for (const JobComparison& job : comparison.jobs)
    rows.push_back({name_of(job.change), job.experiment + ": " + job.title, details_of(job)});
  out.print("{}Verdicts: {}.\n", aligned(rows), tally(comparison));
}

void write_markdown(const Comparison& comparison, OutputFile& out) {
  const auto text = [](std::string_view raw) { return escaped(raw, "&<>|\\`*_[]~$@!"); };
  out.print("### nearmatch: {}\n\n", tally(comparison));
  for (const std::string& note : comparison.notes) out.print("> {}\n\n", text(note));
  if (comparison.jobs.front().change == Change::same) return;
  out.write("| Verdict | Job | Evidence |\n|---|---|---|\n");
  for (const JobComparison& job : comparison.jobs) {
    if (job.change == Change::same) break;
    out.print("| {0}{1}{0} | {2}: {3} | {4} |\n", is_failure(job.change) ? "**" : "", name_of(job.change),
              text(job.experiment), text(job.title), text(details_of(job)));
  }
}

void write_junit(const Comparison& comparison, OutputFile& out) {
  const auto text = [](std::string_view raw) { return escaped(raw, "&<>\"'"); };
  const auto is_undecided = [](Change change) { return change > Change::better && !is_failure(change); };
  out.print(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuite name=\"nearmatch\" tests=\"{}\" "
      "failures=\"{}\" errors=\"0\" skipped=\"{}\">\n",
      comparison.jobs.size(), std::ranges::count_if(comparison.jobs, is_failure, &JobComparison::change),
      std::ranges::count_if(comparison.jobs, is_undecided, &JobComparison::change));
  for (const JobComparison& job : comparison.jobs) {
    out.print(R"(  <testcase classname="{}" name="{}">)", text(job.experiment), text(job.title));
    if (job.change > Change::better) {
      out.print("<{} message=\"{}: {}\"/>", is_failure(job.change) ? "failure" : "skipped",
                name_of(job.change), text(details_of(job)));
    }
    out.write("</testcase>\n");
  }
  out.print("  <system-out>{}</system-out>\n</testsuite>\n",
            text(fmt::to_string(fmt::join(comparison.notes, " "))));
}

}  // namespace

std::vector<Flag> comparison_flags(std::vector<Flag> own) {
  const Thresholds usual;
  own.insert(
      own.end(),
      {
          Setting::flag("deterministic", "judge only answers, instructions, counters and index bytes"),
          Setting::real("time_threshold", "the ratio of times that matters")
              .at_least(1)
              .by_default(usual.time),
          Setting::real("memory_threshold", "the same for peak memory").at_least(1).by_default(usual.memory),
          Setting::real("count_threshold", "the same for deterministic measures")
              .at_least(1)
              .by_default(usual.counts),
          Setting::real("alpha", "the chance of any false 'slower'").at_most(1).by_default(usual.alpha),
          format_flag(formats),
          output_flag(),
      });
  return own;
}

ExitStatus write_comparison(const Results& base, const Results& changed, const Arguments& arguments) {
  const Settings& flags = arguments.flags;
  const Comparison comparison =
      compare(base, changed,
              {flags.real("time_threshold"), flags.real("memory_threshold"), flags.real("count_threshold"),
               flags.real("alpha"), flags.flag("deterministic")});
  const std::string& format = chosen_format(arguments, formats).name;
  OutputFile out(flags.string("output"));
  (format == "text" ? write_text : format == "markdown" ? write_markdown : write_junit)(comparison, out);
  out.commit();
  return comparison.exit_status();
}

}  // namespace nearmatch
