#include <nlohmann/json.hpp>

#include "freyd/categories/projective_sheaves.hpp"
#include "freyd/core/capabilities.hpp"
#include "freyd/vocabulary/help.hpp"
#include "freyd/vocabulary/value.hpp"

namespace freyd::vocabulary {
namespace {

using Json = nlohmann::ordered_json;

Json structured(const Matrix& A) {
  Json rows = Json::array();
  for (std::size_t i = 0; i < A.rows(); ++i) {
    rows.push_back(Json::array());
    for (std::size_t j = 0; j < A.columns(); ++j) rows.back().push_back(to_string(A(i, j)));
  }
  return {{"rows", A.rows()}, {"columns", A.columns()}, {"entries", rows}};
}

Json structured(const Value& value, const Style& style) {
  if (value.is<None>()) return nullptr;
  if (value.is<bool>()) return value.as<bool>();
  if (value.is<std::string>()) return value.as<std::string>();
  // Readers of JSON round numbers past 2^53, so those stay text.
  if (value.is<Rational>() && denominator(value.as<Rational>()) == 1 &&
      abs(value.as<Rational>()) < std::int64_t{1} << 53) {
    return numerator(value.as<Rational>()).convert_to<std::int64_t>();
  }
  if (value.is<Matrix>()) return structured(value.as<Matrix>());
  if (value.is<Submodule>()) return {{"generators", structured(value.as<Submodule>().generators())}};
  if (value.is<Module>()) return {{"relations", structured(value.as<Module>().relations())}};
  const auto arrow = [&](const auto& f) -> Json {
    return {{"source", structured(Value::of(f.source()), style)},
            {"matrix", structured(matrix(f))},
            {"target", structured(Value::of(f.target()), style)}};
  };
  if (value.is<ModuleMorphism>()) return arrow(value.as<ModuleMorphism>());
  if (value.is<GradedMorphism>()) return arrow(value.as<GradedMorphism>());
  if (value.is<GradedModule>()) {
    const auto& G = value.as<GradedModule>();
    return {{"relations", structured(relations(G))},
            {"degrees", structured(to_value(degrees(G)), style)},
            {"weights", structured(to_value(weights(G)), style)}};
  }
  if (value.is<CohomologyTable>()) {
    const auto& table = value.as<CohomologyTable>();
    return {{"low", table.low},
            {"high", table.high},
            {"dimensions", structured(to_value(table.dimensions), style)}};
  }
  if (!value.is<List>() && !value.is<Set>()) return to_text(value, style);
  Json items = Json::array();
  for (const Value& item : value.is<List>() ? value.as<List>() : value.as<Set>().items)
    items.push_back(structured(item, style));
  return items;
}

Json structured(const Shape& shape) {
  if (shape.kind == Shape::Kind::plain) return shape.name;
  Json parts = Json::array();
  for (const Shape& part : shape.parts) parts.push_back(structured(part));
  if (shape.kind == Shape::Kind::list) return {{"list", parts[0]}};
  return {{shape.kind == Shape::Kind::tuple ? "tuple" : "either", parts}};
}

}  // namespace

std::string vocabulary_json() {
  Json table = Json::array();
  for (const auto& [name, function] : function_table().functions()) {
    Json forms = Json::array();
    for (const Form& form : function.forms) {
      Json parameters = Json::array();
      for (const Parameter& p : form.parameters)
        parameters.push_back({{"name", p.name}, {"type", structured(p.shape())}, {"keyword", p.is_keyword}});
      forms.push_back({{"parameters", parameters}, {"result", structured(form.result())}});
    }
    table.push_back({{"name", name},
                     {"topic", function.topic},
                     {"usage", function.usage},
                     {"summary", function.summary},
                     {"example", function.topic.empty() ? "" : example_worksheet(function)},
                     {"forms", forms}});
  }
  return table.dump() + "\n";
}

std::string to_json(const Value& value, const Style& style, std::size_t line) {
  Json object{{"line", line}, {"type", type_of(value.type()).name}};
  if (const std::optional<Ring> R = ring_of(value)) object["ring"] = to_string(*R);
  object["text"] = to_text(value, style);
  object["value"] = structured(value, style);
  return object.dump(-1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace freyd::vocabulary
