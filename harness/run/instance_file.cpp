#include "harness/run/instance_file.hpp"

#include <fstream>

#include "algorithms/core/error.hpp"
#include "harness/system/output_file.hpp"

namespace nearmatch {
namespace {

namespace fs = std::filesystem;

void put(OutputFile& file, std::uint64_t number) {
  file.write_raw(std::span<const std::uint64_t>(&number, 1));
}

template <class Container>
void put_all(OutputFile& file, const Container& values) {
  put(file, values.size());
  file.write_raw(std::span<const typename Container::value_type>(values));
}

void put_sequences(OutputFile& file, const Sequences& sequences) {
  put(file, static_cast<std::uint64_t>(sequences.alphabet()));
  put(file, sequences.is_wide() ? 1 : 0);
  put(file, sequences.size());
  put(file, sequences.records());
  for (std::size_t record = 0; record < sequences.records(); ++record) {
    if (sequences.is_wide()) {
      put_all(file, sequences.symbols(record));
    } else {
      put_all(file, sequences.bytes().subspan(sequences.start(record), sequences.length(record)));
    }
  }
}

class Reader {
 public:
  explicit Reader(const fs::path& path) : path_(path), file_(path, std::ios::binary) {}

  std::uint64_t number() {
    std::uint64_t value = 0;
    fill(std::span(&value, 1));
    return value;
  }

  template <class Container>
  Container all() {
    Container values;
    values.resize(number());
    fill(std::span(values));
    return values;
  }

  Sequences sequences() {
    Sequences sequences(static_cast<Alphabet>(number()));
    const bool is_wide = number() != 0;
    sequences.reserve(number());
    for (std::size_t record = 0, records = number(); record < records; ++record) {
      if (is_wide) {
        sequences.add_record(std::to_string(record), all<std::vector<Symbol>>());
      } else {
        sequences.add_record(std::to_string(record));
        fill(sequences.grow(number()));
      }
    }
    return sequences;
  }

 private:
  template <class T, std::size_t extent>
  void fill(std::span<T, extent> values) {
    if (!file_.read(reinterpret_cast<char*>(values.data()),
                    static_cast<std::streamsize>(values.size_bytes()))) {
      throw SystemError("cannot read {}", path_.string());
    }
  }

  fs::path path_;
  std::ifstream file_;
};

}  // namespace

void save_instance(const Instance& instance, const fs::path& path) {
  OutputFile file(path);
  put_sequences(file, instance.text);
  put_sequences(file, instance.queries);
  put_all(file, instance.truth.origins);
  put_all(file, instance.truth.tree);
  file.commit();
}

Instance load_instance(const fs::path& path, const Settings& parameters) {
  Reader file(path);
  return {file.sequences(),
          file.sequences(),
          parameters,
          {file.all<std::vector<Origin>>(), file.all<std::string>()}};
}

void save_answer(const Answer& answer, const fs::path& path) {
  OutputFile file(path);
  put(file, answer.width);
  put_all(file, answer.cells);
  file.commit();
}

Answer load_answer(const fs::path& path) {
  Reader file(path);
  return {file.number(), file.all<std::vector<std::uint64_t>>()};
}

}  // namespace nearmatch
