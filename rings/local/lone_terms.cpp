#include "freyd/rings/local/lone_terms.hpp"

#include <bit>
#include <utility>

#include "freyd/core/options.hpp"

namespace freyd::detail {
namespace {

/// For each place of a term, the multiples that have it.
class TermUsers {
 public:
  explicit TermUsers(std::size_t multiples) : places_(multiples), is_gone_(multiples) {}

  bool is_gone(std::size_t k) const { return is_gone_[k]; }

  /// Makes room for this many terms of a new degree.
  void start_degree(std::size_t terms) {
    start_ = users_.size();
    bits_ = std::bit_width(2 * terms + 1);
    users_.resize(start_ + (std::size_t{1} << bits_));
  }

  void add(std::uint32_t k, std::uint64_t hash) {
    const std::size_t place = start_ + (hash >> (64 - bits_));
    users_[place] = {users_[place].count + 1, users_[place].numbers ^ k};
    places_[k].push_back(place);
  }

  void drop_lone_users() {
    std::vector<std::size_t> lone;
    for (std::size_t first = start_; first < users_.size(); ++first) {
      for (lone = {first}; !lone.empty();) {
        const auto [count, k] = users_[lone.back()];
        lone.pop_back();
        if (count != 1) continue;
        is_gone_[k] = true;
        for (const std::size_t place : std::exchange(places_[k], {})) {
          users_[place].numbers ^= k;
          if (--users_[place].count == 1) lone.push_back(place);
        }
      }
    }
  }

 private:
  /// How many, and the xor of their numbers.
  struct Users {
    std::uint32_t count = 0;
    std::uint32_t numbers = 0;
  };

  std::vector<Users> users_;
  std::vector<std::vector<std::size_t>> places_;
  std::vector<bool> is_gone_;
  std::size_t start_ = 0;
  int bits_ = 0;
};

}  // namespace

// By ascending degree, so that most multiples go after a few of their terms.
std::optional<std::vector<std::size_t>> without_lone_terms(const std::vector<HashedMultiple>& multiples,
                                                           std::size_t limit) {
  std::map<std::int64_t, std::vector<std::pair<std::uint32_t, HashedRow::const_iterator>>> due;
  const auto schedule = [&](std::uint32_t k, HashedRow::const_iterator form) {
    if (form != multiples[k].row->end()) due[multiples[k].degree + form->first].emplace_back(k, form);
  };
  for (std::uint32_t k = 0; k < multiples.size(); ++k) schedule(k, multiples[k].row->begin());
  TermUsers users(multiples.size());
  for (std::size_t work = 0; !due.empty(); due.erase(due.begin())) {
    check_interrupt();
    auto& forms = due.begin()->second;
    std::erase_if(forms, [&](const auto& entry) { return users.is_gone(entry.first); });
    std::size_t terms = 0;
    for (const auto& [k, form] : forms) terms += form->second.size();
    if ((work += terms) > limit) return std::nullopt;
    users.start_degree(terms);
    for (const auto& [k, form] : forms) {
      for (const std::uint64_t term : form->second) users.add(k, multiples[k].hash + term);
      schedule(k, std::next(form));
    }
    users.drop_lone_users();
  }
  std::vector<std::size_t> kept;
  for (std::size_t k = 0; k < multiples.size(); ++k) {
    if (!users.is_gone(k)) kept.push_back(k);
  }
  return kept;
}

}  // namespace freyd::detail
