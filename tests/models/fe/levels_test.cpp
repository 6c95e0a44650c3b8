#include "models/analysis/fe/levels.hpp"

#include <catch2/catch.hpp>

#include "models/registry.hpp"

using namespace steelproof::models;
using Catch::Contains;

namespace {

/// The outcome of levels whose elements halve, with these highest loads.
Outcome after(const std::vector<Highest>& series) {
  Levels levels({"v_ult"}, false, 0.03);
  double unresolved = 0.008;
  for (const Highest& highest : series) {
    Outcome out;
    out.add("v_ult", highest.load_factor);
    levels.add({out, 1 / unresolved, 2, unresolved, true, highest});
    unresolved /= 2;
  }
  return levels.finish(find_model("plate-girder"));
}

}  // namespace

TEST_CASE("a level that alone ends at another peak is left out of the estimate, with a warning") {
  // The others are 100 + 8 h, so the last is 1 % too high.
  const Outcome without = after({{108, 52, true}, {104, 51, true}, {101, 50, true}});
  for (const Highest& odd : {Highest{80, 9, true}, Highest{120, 150, false}}) {
    const Outcome out = after({{108, 52, true}, {104, 51, true}, odd, {101, 50, true}});
    CHECK(out.number("v_ult") == 101);
    CHECK(out.find("v_ult")->error >= 1.0 / 101);
    CHECK(out.find("v_ult")->error <= without.find("v_ult")->error);
    CHECK_THAT(out.warnings.at(0), Contains(odd.is_peak ? "earlier peak with v_ult = 80"
                                                        : "past this peak to v_ult = 120"));
  }
}

TEST_CASE("other changes between levels count in full") {
  const Highest first{108, 52, true};
  const Highest second{104, 51, true};
  const Highest last{101, 50, true};
  for (const std::vector<Highest>& series : std::vector<std::vector<Highest>>{
           {first, second, {80, 48, true}, last},                   // the same peak
           {first, second, {80, 9, false}, last},                   // a limit
           {first, second, last, {80, 9, true}},                    // the finest level
           {first, second, {81, 9, true}, {80, 9, true}},           // two that agree
           {first, {80, 9, true}, second, {80, 9, true}, last}}) {  // twice
    CHECK(after(series).find("v_ult")->error > 0.1);
  }
  // On a plateau, the highest load can lie anywhere.
  CHECK(after({first, second, {102, 150, true}, last}).warnings.empty());
}

TEST_CASE("a peak under half a coarser level's load is warned of, and a limit is not") {
  const auto warnings = [](bool is_peak) {
    return after({{220, 10, is_peak}, {102, 10, is_peak}, {101, 10, is_peak}}).warnings;
  };
  CHECK_THAT(warnings(true).at(0), Contains("v_ult = 220, over twice the last one's"));
  CHECK(warnings(false).empty());
}
