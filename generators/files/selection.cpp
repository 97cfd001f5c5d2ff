#include "generators/files/selection.hpp"

#include "algorithms/core/error.hpp"

namespace nearmatch {

std::vector<Setting> selection_settings(std::vector<Setting> own) {
  own.insert(own.end(),
             {Setting::integer("n", "take only this many letters; 0 takes all").by_default(0).size(),
              Setting::integer("offset", "skip this many letters first").by_default(0),
              Setting::integer("first_record", "skip this many records first").by_default(0),
              Setting::integer("records", "take only this many records; 0 takes all").by_default(0).size()});
  return own;
}

Sequences slice(const Sequences& sequences, std::size_t begin, std::size_t end) {
  Sequences part(sequences.alphabet());
  for (std::size_t record = 0; record < sequences.records(); ++record) {
    if (sequences.end(record) <= begin || sequences.start(record) >= end) continue;
    part.add_record(sequences.name(record));
    part.append(sequences, std::max(begin, sequences.start(record)), std::min(end, sequences.end(record)));
  }
  return part;
}

Sequences select(Sequences sequences, const Settings& settings, std::string_view source) {
  const std::size_t first = settings.integer("first_record");
  const std::size_t last =
      settings.integer("records") == 0 ? sequences.records() : first + settings.integer("records");
  if (first >= last || last > sequences.records()) {
    throw InputError("{} has only {} records, fewer than first_record and records ask for", source,
                     sequences.records());
  }
  const std::size_t limit = sequences.end(last - 1);
  const std::size_t begin = sequences.start(first) + settings.integer("offset");
  const std::size_t end = settings.integer("n") == 0 ? limit : begin + settings.integer("n");
  if (begin > end || end > limit) {
    throw InputError("{} has only {} letters, fewer than offset and n ask for", source,
                     limit - sequences.start(first));
  }
  if (begin == 0 && end == sequences.size()) return sequences;
  return slice(sequences, begin, end);
}

}  // namespace nearmatch
