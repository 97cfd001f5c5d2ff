#include "tests/support/instances.hpp"

#include <fmt/format.h>

#include <array>

#include "algorithms/core/error.hpp"

namespace nearmatch {
namespace {

using Letters = std::vector<Symbol>;

class Drawer {
 public:
  explicit Drawer(Random& random)
      : random_(random), alphabet_(random.chance(0.5) ? Alphabet::dna : Alphabet::text) {
    const bool is_dna = alphabet_ == Alphabet::dna;
    const std::size_t sigma =
        is_dna ? random.pick(std::array{1, 2, 4, 4, 4}) : random.pick(std::array{1, 2, 2, 3, 4, 5, 26, 300});
    // Text symbols may be 0, the code of N, or wider than a byte.
    const Symbol first = is_dna ? 0 : random.pick(std::array<Symbol, 5>{0, 'a', 'a', 254, 4'000'000'000});
    for (Symbol rank = 0; rank < sigma; ++rank)
      letters_.push_back(first + (is_dna && sigma == 2 ? 3 * rank : rank));
    n_rate_ = is_dna ? random.pick(std::array{0.0, 0.0, 0.02, 0.2}) : 0;
  }

  Sequences text(std::size_t longest) {
    const std::size_t length = random_.between(1, random_.chance(0.3) ? longest / 4 + 1 : longest);
    Letters letters;
    const double copy_rate = random_.pick(std::array{0.0, 0.1, 0.5, 0.9});
    while (letters.size() < length) {
      if (letters.empty() || !random_.chance(copy_rate)) {
        letters.push_back(letter());
        continue;
      }
      const Letters copy = near_copy(letters, random_.between(1, length / 2 + 1));
      letters.insert(letters.end(), copy.begin(), copy.end());
    }

    Sequences text(alphabet_);
    text.add_record("0");
    const double cuts = random_.pick(std::array{0.0, 0.0, 2.0, 6.0});
    for (std::size_t i = 0; i < length; ++i) {
      while (random_.chance(cuts / static_cast<double>(length + 10)))
        text.add_record(std::to_string(text.records()));
      text.push_back(letters[i]);
    }
    return text;
  }

  Sequences queries(const Sequences& text) {
    Letters source;
    for (std::size_t i = 0; i < text.size(); ++i) source.push_back(text[i]);
    const auto some_length = [&] { return random_.between(1, random_.chance(0.6) ? 12 : text.size() + 2); };
    const std::size_t shared_length = random_.chance(0.5) ? some_length() : 0;
    Sequences queries(alphabet_);
    for (std::size_t count = random_.pick(std::array{1, 1, 2, 4}); count > 0; --count) {
      const std::size_t length = shared_length > 0 ? shared_length : random_.chance(0.05) ? 0 : some_length();
      Letters query = near_copy(source, length);
      if (alphabet_ == Alphabet::text && length > 0 && random_.chance(0.1))
        query[random_.below(length)] = letters_.back() + 1;
      queries.add_record(std::to_string(queries.records()), query);
    }
    return queries;
  }

 private:
  Symbol letter() { return random_.chance(n_rate_) ? dna_n : random_.pick(letters_); }

  /// Wraps round at the source's end, which makes periods.
  Letters near_copy(const Letters& source, std::size_t length) {
    const double error_rate = random_.pick(std::array{0.0, 0.02, 0.1, 0.2});
    const double indel_share = random_.pick(std::array{0.0, 0.5});
    const std::size_t start = random_.below(source.size());
    Letters copy;
    for (std::size_t read = 0; copy.size() < length; ++read) {
      const bool errs = random_.chance(error_rate);
      if (errs && random_.chance(indel_share)) read += random_.chance(0.5) || read == 0 ? 1 : -1;
      copy.push_back(errs && random_.chance(1 - indel_share)
                         ? letter()
                         : source[start + read % (source.size() - start)]);
    }
    return alphabet_ == Alphabet::dna && random_.chance(0.3) ? reverse_complement(copy) : copy;
  }

  Random& random_;
  Alphabet alphabet_;
  Letters letters_;
  double n_rate_;
};

std::string describe(const Sequences& sequences) {
  std::vector<std::string> records;
  for (std::size_t record = 0; record < sequences.records(); ++record) {
    const Letters symbols = sequences.symbols(record);
    const bool is_readable =
        sequences.alphabet() == Alphabet::dna ||
        (!sequences.is_wide() && std::ranges::all_of(symbols, [](Symbol s) { return s > ' ' && s <= '~'; }));
    records.push_back(is_readable ? '"' + sequences.letters(record) + '"'
                                  : fmt::format("[{}]", fmt::join(symbols, " ")));
  }
  return fmt::format("{{{}}}", fmt::join(records, ", "));
}

}  // namespace

Instance instance_of(std::string_view problem, Sequences text, const Settings& parameters,
                     Sequences queries) {
  if (queries.records() == 0) queries = Sequences(text.alphabet());
  return {std::move(text), std::move(queries),
          complete(find_problem(problem).parameters, parameters, "parameter")};
}

Settings draw_settings(const std::vector<Setting>& declared, Random& random) {
  Settings drawn;
  for (const Setting& setting : declared) {
    if (!setting.test_values.empty()) {
      drawn[setting.name] = random.pick(setting.test_values);
    } else if (!setting.choices.empty()) {
      drawn[setting.name] = random.pick(setting.choices);
    } else if (setting.type == Setting::Type::flag) {
      drawn[setting.name] = random.chance(0.35) != std::get<bool>(*setting.fallback);
    }
  }
  return complete(declared, drawn, "setting");
}

Instance draw_instance(const Problem& problem, std::size_t longest, Random& random) {
  Drawer drawer(random);
  Instance instance{.text = drawer.text(longest)};
  instance.queries =
      problem.takes_queries ? drawer.queries(instance.text) : Sequences(instance.text.alphabet());
  for (;;) {
    try {
      instance.parameters = draw_settings(problem.parameters, random);
      problem.validate(instance.parameters);
      return instance;
    } catch (const InputError&) {
      continue;
    }
  }
}

std::vector<Instance> edge_instances(const Problem& problem) {
  std::vector<Instance> instances;
  for (const Alphabet alphabet : {Alphabet::dna, Alphabet::text}) {
    const std::string word(64, 'A');
    const std::vector<Sequences> shapes{
        {alphabet, {""}},
        {alphabet, {"A"}},
        {alphabet, {"N"}},
        {alphabet, {"", "AC", ""}},
        {alphabet, {"NNNNNN"}},
        {alphabet, {"AAAAAA"}},
        {alphabet, {"ACGT", "ACGT"}},
        {alphabet, {"ATATATAT", "TA"}},
        {alphabet, {"A", "C", "A", "T"}},
        {alphabet, {"ACNGT", "ACNGT", "CNG"}},
        {alphabet, {word, word + "C"}},
    };
    for (const Sequences& text : shapes) {
      if (!problem.takes_queries) instances.push_back({text, Sequences(alphabet)});
      for (const Sequences& queries : shapes) {
        if (problem.takes_queries) instances.push_back({text, queries});
      }
    }
  }
  return instances;
}

std::string describe(const Instance& instance) {
  return fmt::format("{} text {}, queries {}, {}", name_of(instance.text.alphabet()), describe(instance.text),
                     describe(instance.queries), to_string(instance.parameters));
}

std::vector<std::vector<std::uint64_t>> rows_of(const Answer& answer) {
  std::vector<std::vector<std::uint64_t>> rows;
  rows.reserve(answer.rows());
  for (std::size_t i = 0; i < answer.rows(); ++i)
    rows.emplace_back(answer.row(i).begin(), answer.row(i).end());
  return rows;
}

}  // namespace nearmatch
