#include "generators/models/model.hpp"

#include "algorithms/core/error.hpp"

namespace nearmatch {

std::vector<Setting> model_settings(std::vector<Setting> own) {
  own.insert(own.begin(),
             {Setting::integer("n", "letters in all").at_least(1).at_most(0x1p40).size(),
              Setting::integer("sigma", "alphabet size").at_least(1).at_most(0x1p32).by_default(4),
              Setting::integer("records", "how many records share the letters")
                  .at_least(1)
                  .at_most(1e9)
                  .by_default(1),
              seed_setting()});
  return own;
}

void require_room_in(Alphabet alphabet, std::uint64_t sigma) {
  if (alphabet == Alphabet::dna && sigma > 4) {
    throw InputError("the dna alphabet has 4 letters, not sigma = {}; use the text alphabet", sigma);
  }
}

Symbol symbol_of_rank(std::uint64_t rank, std::uint64_t sigma, Alphabet alphabet) {
  constexpr std::string_view printable = "ACGTDEFHIKLMNPQRSVWYBJOUXZabcdefghijklmnopqrstuvwxyz0123456789";
  return alphabet == Alphabet::text && sigma <= printable.size() ? printable[rank]
                                                                 : static_cast<Symbol>(rank);
}

ModelText::ModelText(const Request& request, std::uint64_t sigma)
    : sequences_(request.alphabet),
      sigma_(sigma),
      total_(request.settings.integer("n")),
      records_(request.settings.integer("records")) {
  require_room_in(request.alphabet, sigma);
  sequences_.reserve(total_);
}

void ModelText::open_record() {
  record_end_ += total_ / records_ + (sequences_.records() < total_ % records_ ? 1 : 0);
  sequences_.add_record(fmt::format("seq{}", sequences_.records() + 1));
}

void ModelText::add(std::uint64_t rank) {
  if (missing() == 0) return;
  if (sequences_.size() == record_end_) open_record();
  sequences_.push_back(symbol_of_rank(rank, sigma_, sequences_.alphabet()));
}

Generated ModelText::finish() && {
  while (sequences_.records() < records_) open_record();
  return {std::move(sequences_)};
}

}  // namespace nearmatch
