#include "harness/run/shrink.hpp"

#include <bit>

#include "algorithms/core/error.hpp"
#include "harness/system/terminal.hpp"

namespace nearmatch {
namespace {

Sequences without_records(const Sequences& sequences, std::size_t begin, std::size_t end) {
  Sequences rest(sequences.alphabet());
  for (std::size_t record = 0; record < sequences.records(); ++record) {
    if (record >= begin && record < end) continue;
    rest.add_record(sequences.name(record));
    rest.append(sequences, sequences.start(record), sequences.end(record));
  }
  return rest;
}

Sequences without_letters(const Sequences& sequences, std::size_t begin, std::size_t end) {
  Sequences rest(sequences.alphabet());
  for (std::size_t record = 0; record < sequences.records(); ++record) {
    const auto inside = [&](std::size_t position) {
      return std::clamp(position, sequences.start(record), sequences.end(record));
    };
    rest.add_record(sequences.name(record));
    rest.append(sequences, sequences.start(record), inside(begin));
    rest.append(sequences, inside(end), sequences.end(record));
  }
  return rest;
}

class Shrinker {
 public:
  Shrinker(Instance instance, const Problem& problem, const std::function<bool(const Instance&)>& still_fails,
           double seconds)
      : best_(std::move(instance)), problem_(problem), still_fails_(still_fails), seconds_(seconds) {
    best_.truth = {};
  }

  Instance run() && {
    // Coarse cuts come first, as fine ones cost a trial each and a lower parameter may allow more coarse
    // ones.
    for (std::size_t most_pieces = 8; has_time(); most_pieces *= 4) {
      const std::size_t before = successes_;
      for (const auto part : {&Instance::queries, &Instance::text}) {
        cut(part, &Sequences::records, without_records, most_pieces);
        cut(part, &Sequences::size, without_letters, most_pieces);
      }
      for (const Setting& parameter : problem_.parameters) lower(parameter);
      if (successes_ > before) {
        most_pieces = 2;
      } else if (most_pieces >= std::max({best_.text.size(), best_.text.records(), best_.queries.size(),
                                          best_.queries.records()})) {
        break;
      }
    }
    return std::move(best_);
  }

 private:
  [[nodiscard]] bool has_time() const { return stopwatch_.seconds() < seconds_; }

  bool accept(Instance candidate) {
    if (!has_time() || !still_fails_(candidate)) return false;
    best_ = std::move(candidate);
    ++successes_;
    return true;
  }

  template <class Without>
  void cut(Sequences Instance::*part, std::size_t (Sequences::*count)() const, Without without,
           std::size_t most_pieces) {
    const auto size = [&] { return (best_.*part.*count)(); };
    for (std::size_t piece = std::bit_floor(size()); piece > 0 && size() / piece <= most_pieces; piece /= 2) {
      for (std::size_t begin = 0; begin < size() && has_time();) {
        Instance candidate = best_;
        candidate.*part = without(best_.*part, begin, begin + piece);
        if ((candidate.*part).size() == 0 || !accept(std::move(candidate))) begin += piece;
      }
    }
  }

  void lower(const Setting& parameter) {
    if (parameter.type != Setting::Type::integer || !best_.parameters.contains(parameter.name)) return;
    const auto excess = [&] {
      return best_.parameters.integer(parameter.name) - static_cast<std::size_t>(parameter.minimum);
    };
    for (std::size_t step = excess(); step > 0 && has_time();) {
      Instance candidate = best_;
      candidate.parameters[parameter.name] =
          static_cast<std::int64_t>(best_.parameters.integer(parameter.name) - step);
      step = is_valid(candidate.parameters) && accept(std::move(candidate)) ? std::min(step, excess())
                                                                            : step / 2;
    }
  }

  [[nodiscard]] bool is_valid(const Settings& parameters) const {
    try {
      problem_.validate(parameters);
      return true;
    } catch (const InputError&) {
      return false;
    }
  }

  Instance best_;
  const Problem& problem_;
  const std::function<bool(const Instance&)>& still_fails_;
  double seconds_;
  Stopwatch stopwatch_;
  std::size_t successes_ = 0;
};

}  // namespace

Instance shrink(Instance instance, const Problem& problem,
                const std::function<bool(const Instance&)>& still_fails, double seconds) {
  return Shrinker(std::move(instance), problem, still_fails, seconds).run();
}

}  // namespace nearmatch
