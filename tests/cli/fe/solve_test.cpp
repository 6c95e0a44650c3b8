#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "tests/support/places.hpp"

using namespace steelproof;
using Catch::Contains;

TEST_CASE("solve prints one object with FE results, their errors and the equations") {
  const test::Scratch folder;
  const test::Ran ran = test::run_steelproof(
      {"solve", "girder-panel", "a=60 cm", "tf=6.4", "--json", "--vtk", "panel.vtu"},
      folder.path());
  REQUIRE(ran.status == 0);
  const auto json = nlohmann::json::parse(ran.out);
  CHECK(json["results"]["kv"].get<double>() == Approx(12.180).epsilon(1e-3));
  CHECK(json["results"]["kv_timoshenko"].get<double>() == Approx(9.34));
  CHECK(json["errors"]["kv"].get<double>() < 3e-3);
  CHECK(json["units"]["v_cr"] == "kN");
  CHECK_THAT(test::read_file(folder.path() / "panel.vtu"), Contains("mode_1"));
}

TEST_CASE("a failed analysis exits 1 and prints no result") {
  const test::Ran ran = test::run_steelproof(
      {"solve", "girder-panel", "edges=simple", "tau=1e-3", "sigma_compression=-1", "--json"});
  CHECK(ran.status == 1);
  CHECK(ran.out.empty());
  CHECK_THAT(ran.err, Contains("no buckling"));
}

TEST_CASE("export writes each format") {
  const test::Scratch folder;
  const auto [file, mark] =
      GENERATE(table<std::string, std::string>({{"a.msh", "$Elements"}, {"a.vtu", "thickness"}}));
  REQUIRE(test::run_steelproof({"export", "plate-girder", "-o", file}, folder.path()).status == 0);
  CHECK_THAT(test::read_file(folder.path() / file), Contains(mark));
}

TEST_CASE("a study goes on past a failed case") {
  const test::Scratch folder;
  folder.write("s.toml",
               "model = \"girder-panel\"\n[sweep]\nsigma_compression = [-1000, "
               "0]\n[parameters]\nedges = \"simple\"\n");
  CHECK(test::run_steelproof({"run", "s.toml", "--out", "out"}, folder.path()).status == 1);
  CHECK_THAT(test::read_file(folder.path() / "out/results.csv"),
             Contains("no buckling") && Contains("6.54"));
  CHECK_THAT(test::read_file(folder.path() / "out/report.html"), Contains("data:image/png"));
}

TEST_CASE("every benchmark passes") {
  const test::Ran ran = test::run_steelproof({"verify", "benchmarks"});
  INFO(ran.out);
  CHECK(ran.status == 0);
}
