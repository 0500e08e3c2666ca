#include <regex>

#include "support.hpp"

namespace freyd::test {
namespace {

std::filesystem::path kept_file(const std::string& name) {
  return std::filesystem::path(FREYD_SOURCE_DIR) / "tests/saved" / name;
}

/// The error for the text, after one change and without its checksum.
std::string refusal(const std::string& whole, const std::string& from, const std::string& to) {
  std::string text = std::regex_replace(whole, std::regex(R"("checksum":\d+,)"), "");
  REQUIRE(text.find(from) != std::string::npos);
  try {
    parse_saved_text(text.replace(text.find(from), from.size(), to));
  } catch (const InvalidInput& error) {
    return error.what();
  }
  return "accepted";
}

}  // namespace

TEST_CASE("the file of version 1 opens whole, and what is saved now comes back equal", "[storage]") {
  const Scratch scratch;
  const Outcome outcome = run(
      read_text_file(kept_file("values.freyd")) + "assert restore(\"" + kept_file("version_1.json").string() +
          "\") == values\nsave(values, \"now.json\")\nassert restore(\"now.json\") == values",
      cli::Session::Format::text, scratch.path);
  CAPTURE(outcome.errors);
  CHECK((outcome.status == 0 && outcome.output.empty()));
}

TEST_CASE("a program saves values and lists, and asks for them by their types", "[storage]") {
  const Scratch scratch;
  const Ring R = polynomial_ring(rationals(), {"x", "y"});
  const std::vector<Module> modules{free_module(R, 2), cokernel(matrix(R, {{"x", "y"}}))};
  save(SavedValue::List{R, modules, 3, "name", Count(4)}, scratch.path / "all.json");
  const auto all = restore(scratch.path / "all.json").as<SavedValue::List>();
  CHECK((all[0].as<Ring>() == R && all[1].as<std::vector<Module>>() == modules));
  CHECK((all[2].as<Rational>() == 3 && all[3].as<std::string>() == "name" && all[4].as<Rational>() == 4));
  CHECK_THROWS_AS(all[0].as<Matrix>(), InvalidInput);
  // A value that cannot be saved leaves the old file.
  CHECK_THROWS_AS(save(std::string("\xFF"), scratch.path / "all.json"), InvalidInput);
  CHECK(restore(scratch.path / "all.json").as<SavedValue::List>().size() == 5);
}

TEST_CASE("no cut and no changed byte gives another value", "[storage]") {
  const auto f = value_of<ModuleMorphism>(
      "R = GF(101)[x]; L = localize(R, powers(R, [x])); 12*identity(cokernel(matrix(L, [[x + 1, 0]])))");
  const std::string text = saved_text(f);
  for (std::size_t k = 0; k + 1 < text.size(); ++k) {
    CHECK_THROWS_AS(parse_saved_text(text.substr(0, k)), InvalidInput);
    std::string changed = text;
    changed[k] = static_cast<char>(changed[k] ^ 1);
    CAPTURE(changed);
    try {
      const auto g = parse_saved_text(changed).as<ModuleMorphism>();
      CHECK(g == f);
    } catch (const InvalidInput& error) {
      CHECK(*error.what() != '\0');
    }
  }
}

TEST_CASE("a file that was written by other means is checked, and errors name the place", "[storage]") {
  const std::string text = saved_text(value_of<Complex<Modules>>(
      "R = QQ[x, y]; L = localize(R, complement(R, [x, y])); koszul_complex(L, [x, y])"));
  const std::string map = saved_text(value_of<ModuleMorphism>(
      "R = QQ[x]; morphism(cokernel(ideal(R, [x])), matrix(R, [[x]]), cokernel(ideal(R, [x^2])))"));
  for (const auto& [found, cause] : std::vector<std::pair<std::string, std::string>>{
           {refusal(text, "freyd", "freyd"), "accepted"},
           {refusal(text, R"("version":1)", R"("version":2)"), "newer than version 1"},
           {refusal(text, "QQ[x, y]", R"(read_matrix(QQ, x))"),
            "at rings[0].algebra: a call that makes a ring"},
           {refusal(text, R"(["x","y"])", R"(["x*y"])"), "is not prime"},
           {refusal(text, R"("ring":0)", R"("ring":1)"),
            "at rings[1].localization.ring: an integer from 0 to 0"},
           {refusal(text, "-y", "y"), "at value: this is not a complex"},
           {refusal(text, "-y", "1/y"), "at value.differentials[1].rows[0][0][1]: "},
           {refusal(text, R"("columns":2)", R"("columns":1)"), "an integer from"},
           {refusal(text, R"("type":"complex")", R"("type":"program")"), "there is no type program"},
           {refusal(text, R"("lowest":0,)", ""), "at value: the field lowest is missing"},
           {refusal(text, R"("value":)", R"("value":)" + std::string(100000, '[')), "nesting"},
           {refusal(map, "x^2", "x^3"), "at value.matrix: "}}) {
    CAPTURE(found, cause);
    CHECK(found.find(cause) != std::string::npos);
  }
}

}  // namespace freyd::test
