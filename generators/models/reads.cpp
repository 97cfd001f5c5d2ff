// Reads cut from a source, with errors at given rates (the defaults are wgsim's) or in a given number.
#include <algorithm>

#include "algorithms/core/error.hpp"
#include "generators/generator.hpp"

namespace nearmatch {
namespace {

enum class Error : std::uint8_t { none, substitution, insertion, deletion };

constexpr int attempts_to_place_a_read = 100'000;

class Simulator {
 public:
  explicit Simulator(const Request& request)
      : settings_(request.settings),
        source_(*request.source),
        is_dna_(request.alphabet == Alphabet::dna),
        letters_(is_dna_ ? std::vector<Symbol>{0, 1, 2, 3} : source_.distinct_symbols()),
        random_(request.random()) {}

  Generated run() {
    Generated result{Sequences(source_.alphabet())};
    const std::size_t shortest = settings_.integer("length");
    const std::size_t longest = settings_.contains("max_length") ? settings_.integer("max_length") : shortest;
    for (std::size_t number = 1; number <= settings_.integer("count"); ++number) {
      const std::vector<Error> errors = plan_errors(random_.between(shortest, longest));
      const auto count = [&](Error kind) -> std::size_t { return std::ranges::count(errors, kind); };
      const std::size_t start = place(errors.size() + count(Error::deletion) - count(Error::insertion));
      const bool reverse = is_dna_ && !settings_.flag("forward_only") && random_.chance(0.5);

      const std::vector<Symbol> read = copy_with(errors, start);
      result.sequences.add_record(fmt::format("read{}", number), reverse ? reverse_complement(read) : read);
      const std::size_t record = source_.record_at(start);
      result.truth.origins.push_back({record, start - source_.start(record), reverse,
                                      count(Error::substitution),
                                      count(Error::insertion) + count(Error::deletion)});
    }
    return result;
  }

 private:
  Error indel() { return random_.chance(0.5) ? Error::insertion : Error::deletion; }

  /// What happens at each letter of the read.
  std::vector<Error> plan_errors(std::size_t length) {
    std::vector<Error> errors(length, Error::none);
    if (!settings_.contains("errors")) {
      const double substitution_rate = settings_.real("substitution_rate");
      const double indel_rate = settings_.real("indel_rate");
      for (Error& error : errors) {
        const double draw = random_.fraction();
        if (draw < substitution_rate + indel_rate) error = draw < indel_rate ? indel() : Error::substitution;
      }
      return errors;
    }
    const std::size_t most = settings_.integer("errors");
    for (std::size_t left = settings_.flag("or_fewer") ? random_.between(0, most) : most; left > 0;) {
      Error& error = errors[random_.below(length)];
      if (error != Error::none) continue;
      error = random_.chance(settings_.real("indel_share")) ? indel() : Error::substitution;
      --left;
    }
    return errors;
  }

  /// The start of `span` letters inside one record, none of them N.
  std::size_t place(std::size_t span) {
    for (int attempt = 0; attempt < attempts_to_place_a_read && source_.size() > 0; ++attempt) {
      const std::size_t start = random_.below(source_.size());
      if (start + span > source_.end(source_.record_at(start))) continue;
      if (is_dna_ && std::ranges::count(source_.bytes().subspan(start, span), dna_n) > 0) continue;
      return start;
    }
    throw InputError("the source has next to no stretch of {} letters to cut a read from", span);
  }

  std::vector<Symbol> copy_with(const std::vector<Error>& errors, std::size_t position) {
    std::vector<Symbol> read;
    for (const Error error : errors) {
      if (error == Error::deletion) ++position;
      if (error == Error::insertion) {
        read.push_back(random_.pick(letters_));
      } else if (error == Error::substitution) {
        const std::size_t rank = std::ranges::lower_bound(letters_, source_[position++]) - letters_.begin();
        read.push_back(letters_[random_.other_than(rank, letters_.size())]);
      } else {
        read.push_back(source_[position++]);
      }
    }
    return read;
  }

  const Settings& settings_;
  const Sequences& source_;
  bool is_dna_;
  std::vector<Symbol> letters_;
  Random random_;
};

void validate(const Settings& settings) {
  const std::size_t length = settings.integer("length");
  if (settings.contains("max_length") && settings.integer("max_length") < length) {
    throw InputError("max_length must be at least length");
  }
  if (settings.contains("errors") && settings.integer("errors") > length) {
    throw InputError("a read of length {} has no room for {} errors", length, settings.integer("errors"));
  }
}

const GeneratorRegistrar registrar({
    .name = "reads",
    .summary = "reads cut at random from the source, with substitutions, insertions and deletions",
    .settings =
        {
            Setting::integer("count", "how many reads").at_least(1).size(),
            Setting::integer("length", "letters in a read").at_least(1).at_most(1e9).by_default(100),
            Setting::integer("max_length", "draw each length between length and this")
                .at_most(1e9)
                .optional(),
            Setting::real("substitution_rate", "chance per letter, without errors")
                .at_most(1)
                .by_default(0.02),
            Setting::real("indel_rate", "chance per letter, without errors").at_most(1).by_default(0.00015),
            Setting::integer("errors", "plant exactly this many errors in each read").optional(),
            Setting::flag("or_fewer", "draw each read's number of errors from 0 to errors"),
            Setting::real("indel_share", "fraction of planted errors that are indels")
                .at_most(1)
                .by_default(0.0),
            Setting::flag("forward_only", "cut DNA from the forward strand alone"),
            seed_setting(),
        },
    .takes_source = true,
    .validate = validate,
    .generate = [](const Request& request) { return Simulator(request).run(); },
});

}  // namespace
}  // namespace nearmatch
