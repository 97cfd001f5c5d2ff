#include "algorithms/mappability/count_files.hpp"

namespace nearmatch {

// A window has a match in another genome exactly when adding that genome raises its count.
Mappability::Output count_genomes_with_match(
    const Instance& instance, std::span<const std::size_t> first_records,
    const std::function<Mappability::Output(const Instance&)>& count_others) {
  const Sequences& text = instance.text;
  const std::size_t genomes = first_records.size() - 1;
  // Calls `use(position in text, count)` for every position of the chosen genomes, counted together.
  const auto count_together = [&](std::initializer_list<std::size_t> chosen, auto use) {
    Instance part{.text = Sequences(text.alphabet()), .parameters = instance.parameters};
    for (const std::size_t genome : chosen) {
      for (std::size_t record = first_records[genome]; record < first_records[genome + 1]; ++record) {
        part.text.add_record("");
        part.text.append(text, text.start(record), text.end(record));
      }
    }
    const Mappability::Output counts = count_others(part);
    const std::uint32_t* count = counts.data();
    for (const std::size_t genome : chosen) {
      const std::size_t end = text.end(first_records[genome + 1] - 1);
      for (std::size_t position = text.start(first_records[genome]); position < end; ++position)
        use(position, *count++);
    }
  };

  Mappability::Output alone(text.size());
  Mappability::Output holders(text.size());
  for (std::size_t a = 0; a < genomes && genomes > 1; ++a) {
    count_together({a}, [&](std::size_t position, std::uint32_t count) { alone[position] = count; });
    for (std::size_t b = 0; b < a; ++b) {
      count_together({b, a}, [&](std::size_t position, std::uint32_t count) {
        holders[position] += count > alone[position] ? 1 : 0;
      });
    }
  }
  Mappability::count_windows_themselves(Mappability::read(instance), holders);
  return holders;
}

}  // namespace nearmatch
