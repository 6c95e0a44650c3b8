// `steelproof run` as a process, on the studies that need no finite elements.

#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "tests/support/places.hpp"

using namespace steelproof::test;
using Catch::Contains;
using nlohmann::json;
namespace fs = std::filesystem;

namespace {

json summary_of(const std::string& study) {
  const Scratch scratch;
  const Ran ran =
      run_steelproof({"run", source_dir() / "studies" / (study + ".toml")}, scratch.path());
  INFO(ran.err);
  REQUIRE(ran.status == 0);
  CHECK_THAT(ran.out, Contains("CoV") && Contains("report.html"));
  return json::parse(read_file(scratch.path() / "results" / study / "summary.json"));
}

}  // namespace

TEST_CASE("every shipped study passes a dry run, which writes nothing") {
  const Scratch scratch;
  for (const auto& entry : fs::directory_iterator(source_dir() / "studies")) {
    if (entry.path().extension() != ".toml") continue;
    const Ran ran = run_steelproof({"run", entry.path(), "--dry-run"}, scratch.path());
    INFO(entry.path() << ran.err);
    CHECK(ran.status == 0);
    if (entry.path().stem() == "kv_steelproof_holdout")
      CHECK_THAT(ran.out, Contains("200 to solve"));
  }
  CHECK(fs::is_empty(scratch.path()));
}

TEST_CASE("the opening tests give the statistics of their printed ratios") {
  // Mean and CoV without bars, then with them, for Redwood, Darwin and Park.
  const double expected[3][4] = {
      {1.194, 0.178, 1.216, 0.132}, {1.122, 0.158, 0.980, 0.213}, {1.091, 0.166, 1.230, 0.249}};
  const json summary = summary_of("opening_tests");
  CHECK(summary["cases"]["total"] == 69);
  for (int method = 0; method < 3; ++method) {
    const json& groups = summary["comparisons"][0]["predictions"][method]["groups"];
    for (int bars = 0; bars < 2; ++bars) {
      CHECK(groups[bars]["mean"].get<double>() == Approx(expected[method][2 * bars]).margin(5e-4));
      CHECK(groups[bars]["cov"].get<double>() ==
            Approx(expected[method][2 * bars + 1]).margin(5e-4));
    }
  }
  CHECK(summary["comparisons"][1]["predictions"][0]["n"] == 62);
}

TEST_CASE("the girder tests give the ratios of the paper's Table 6, but for its constant 3.8 %") {
  // The table's "design formula" is the simply supported plate.
  const json design = summary_of("girder_tests")["comparisons"][0]["predictions"][4];
  CHECK(design["prediction"] == "v_cr_timoshenko");
  CHECK(design["lowest"][0]["name"] == "P2-A");
  CHECK(design["min"].get<double>() == Approx(1.51 * 1.038).epsilon(0.005));
  CHECK(design["max"].get<double>() == Approx(2.02 * 1.038).epsilon(0.005));
}

TEST_CASE("run exits with 2 for bad input, and with 1, after writing all, for a failure") {
  const Scratch scratch;
  scratch.write("bad.toml", "model = 'girder-panel'\n[sweep]\ntw = [3, -1]\n");
  const Ran bad = run_steelproof({"run", "bad.toml"}, scratch.path());
  CHECK(bad.status == 2);
  CHECK_THAT(bad.err, Contains("bad.toml:3: tw = -1 mm"));
  CHECK_FALSE(fs::exists(scratch.path() / "results"));

  scratch.write(
      "s.toml",
      "sweep.x = [1, 2]\nfit = { reference = 'x', formula = 'sqrt(-c)', start = { c = 1 } }");
  for (const char* option : {"--jobs=0", "--shard=3/2", "--timeout=-1", "--out=s.toml"}) {
    INFO(option);
    CHECK(run_steelproof({"run", "s.toml", option}, scratch.path()).status == 2);
  }
  CHECK(run_steelproof({"run", "s.toml", "--out", "o"}, scratch.path()).status == 1);
  CHECK_THAT(read_file(scratch.path() / "o/report.html"), Contains("The fit failed"));
}

TEST_CASE("a case that only the FE model cannot take is refused before a study solves") {
  const Scratch scratch;
  const std::string study = "model = 'perforated-beam'\nsweep.opening_x = [700, 1400]\n";
  scratch.write("s.toml", study);
  const Ran ran = run_steelproof({"run", "s.toml"}, scratch.path());
  CHECK(ran.status == 2);
  CHECK_THAT(ran.err, Contains("s.toml:2") && Contains("bearing stiffener"));
  scratch.write("s.toml", study + "fe = false");
  CHECK(run_steelproof({"run", "s.toml"}, scratch.path()).status == 0);
}
