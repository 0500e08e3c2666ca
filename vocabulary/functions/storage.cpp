#include "freyd/vocabulary/saving.hpp"
#include "freyd/vocabulary/table.hpp"

namespace freyd::vocabulary {
namespace {

template <class T, class... Others>
std::optional<SavedValue> as_one_of(const Value& value, const std::variant<T, Others...>* /*types*/) {
  if (value.is<T>()) return value.as<T>();
  if constexpr (sizeof...(Others) > 0)
    return as_one_of(value, static_cast<const std::variant<Others...>*>(nullptr));
  return std::nullopt;
}

}  // namespace

SavedValue to_saved(const Value& value) {
  if (value.is<None>()) return std::monostate();
  if (value.is<Infinity>()) return infinity;
  if (value.is<Formula>()) throw_no_ring(*value.as<Formula>().tree);
  if (value.is<List>()) {
    SavedValue::List items;
    for (const Value& item : value.as<List>()) items.push_back(to_saved(item));
    return items;
  }
  if (std::optional<SavedValue> saved = as_one_of(value, static_cast<const SavedValue::Content*>(nullptr)))
    return *saved;
  throw Unsupported("the format for saved values has no place for this " + type_of(value.type()).name +
                    ": save the modules, morphisms or complexes that it was made from");
}

Value from_saved(const SavedValue& saved) {
  return std::visit(
      []<class T>(const T& held) {
        if constexpr (std::same_as<T, SavedValue::List>) {
          List items;
          for (const SavedValue& item : held) items.push_back(from_saved(item));
          return Value::of(std::move(items));
        } else if constexpr (std::same_as<T, std::monostate>) {
          return Value::of(None());
        } else {
          return to_value(held);
        }
      },
      saved.content());
}

void define_storage(Vocabulary& v) {
  v.begin("Saved values");
  v.define("save", "save(v, path)",
           "Writes a value or a list of values to a file, with their rings. An old file is replaced only "
           "once the new one is whole.",
           "save([L, M, f], \"values.json\")")
      .add("value, path", [](const Value& value, const std::filesystem::path& path) {
        save(to_saved(value), path);
        return None();
      });
  v.define("restore", "restore(path)", "The value that save wrote, in this or an earlier release.",
           "save(M, \"module.json\")\nrestore(\"module.json\") == M")
      .add("path", [](const std::filesystem::path& path) { return from_saved(restore(path)); });
}

}  // namespace freyd::vocabulary
