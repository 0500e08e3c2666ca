#pragma once

#include <filesystem>
#include <variant>

#include "freyd/categories/chain_maps.hpp"
#include "freyd/categories/graded_resolution.hpp"
#include "freyd/categories/projective_sheaves.hpp"
#include "freyd/categories/resolution.hpp"
#include "freyd/core/count.hpp"
#include "freyd/core/hilbert_series.hpp"
#include "freyd/localization/bernstein_sato.hpp"
#include "freyd/rings/ring_map.hpp"

// Values in files, in the format of docs/saving.md.

namespace freyd {

namespace detail {
template <class T, class Variant>
inline constexpr bool is_alternative = false;
template <class T, class... Types>
inline constexpr bool is_alternative<T, std::variant<Types...>> = (std::same_as<T, Types> || ...);
}  // namespace detail

/// Any value that can be saved, or a list of such. A Count is infinity: finite ones become numbers.
class SavedValue {
 public:
  using List = std::vector<SavedValue>;
  using Content =
      std::variant<std::monostate, bool, Rational, Count, std::string, List, Ring, MultiplicativeSet, RingMap,
                   Element, Matrix, Submodule, Module, ModuleMorphism, Complex<Modules>, ChainMap<Modules>,
                   Resolution, GradedModule, GradedMorphism, Complex<GradedModules>, ChainMap<GradedModules>,
                   GradedResolution, HilbertSeries, BettiTable, CohomologyTable, BernsteinPolynomial>;

  template <class T>
  requires detail::is_alternative<T, Content> SavedValue(const T& value)
      : content_(std::make_shared<const Content>(std::in_place_type<T>, value)) {}
  SavedValue(const Count& n);
  SavedValue(int n);
  SavedValue(std::int64_t n);
  SavedValue(std::size_t n);
  SavedValue(const char* text);
  SavedValue(List items);
  template <class T>
  SavedValue(const std::vector<T>& items) : SavedValue(List(items.begin(), items.end())) {}

  const Content& content() const { return *content_; }
  /// Throws InvalidInput if it has another type. T may be a vector of any of these types.
  template <class T>
  T as() const {
    if constexpr (std::same_as<T, SavedValue>) {
      return *this;
    } else if constexpr (requires { std::declval<T>().capacity(); } && !std::same_as<T, std::string>) {
      T items;
      for (const SavedValue& item : held<List>()) items.push_back(item.as<typename T::value_type>());
      return items;
    } else {
      return held<T>();
    }
  }

 private:
  template <class T>
  const T& held() const {
    if (const T* value = std::get_if<T>(content_.get())) return *value;
    throw_other_type();
  }
  [[noreturn]] void throw_other_type() const;

  std::shared_ptr<const Content> content_;
};

/// An old file is replaced only once the new one is whole. Throws Unsupported for a ring or a set of a user's
/// own.
void save(const SavedValue& value, const std::filesystem::path& path);
/// Throws InvalidInput, with the place and the cause, for a file that is damaged or of a newer version.
SavedValue restore(const std::filesystem::path& path);

/// The same with the text of such a file.
std::string saved_text(const SavedValue& value);
SavedValue parse_saved_text(const std::string& text);

}  // namespace freyd
