// Formulas proposed from data, and fits made safe.

#include <fmt/core.h>
#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include <cmath>

#include "tests/validation/study_bench.hpp"
#include "validation/report/sections.hpp"
#include "validation/study/dice.hpp"

using namespace steelproof;
using namespace steelproof::validation;
using Catch::Contains;
using test::StudyBench;

namespace {

/// `y` is the law with a scatter of 2 %.
std::string noisy(const std::string& law, const std::string& variables,
                  const std::string& discover) {
  return fmt::format(
      "derived.y = '({}) * noise'\n[sample]\nsize = 120\nnoise = {{ mean = 1, cov = 0.02 "
      "}}\n{}\n[[discover]]\nreference = 'y'\n{}\n",
      law, variables, discover);
}

struct Law {
  std::string law;
  std::string variables;
  std::string names;
  std::string form;
  std::vector<double> constants;
};

std::vector<Pair> with_ratios(const std::vector<double>& ratios) {
  std::vector<Pair> pairs;
  pairs.reserve(ratios.size());
  for (const double ratio : ratios) pairs.push_back({pairs.size(), ratio, 1});
  return pairs;
}

}  // namespace

TEST_CASE("known laws are recovered from noisy data", "[discover]") {
  const Law law = GENERATE(values<Law>({
      // Euler's column, beside a variable that has no effect
      {"pi^2 * E * I / L^2",
       "E = { from = '70 GPa', to = '210 GPa' }\nI = { from = '1e6 mm4', to = '1e8 mm4', log = "
       "true }\n"
       "L = { from = '2 m', to = '9 m' }\nfy = { from = '235 MPa', to = '460 MPa' }",
       "'E', 'I', 'L', 'fy'",
       "c1 * E * I / L^2",
       {9.8696}},
      // Timoshenko's shear buckling coefficient
      {"5.34 + 4 * (h / a)^2",
       "h = { from = '0.5 m', to = '1 m' }\na = { from = '0.7 m', to = '3 m', log = true }\nt = { "
       "from = '3 mm', to = '9 mm' }",
       "'h', 'a', 't'",
       "c1 + c2 * h^2 / a^2",
       {5.34, 4}},
      // Rankine's column
      {"fy * A / (1 + (L / r)^2 / 7500)",
       "fy = { from = '235 MPa', to = '460 MPa' }\nA = { from = '1000 mm2', to = '9000 mm2' }\n"
       "L = { from = '1 m', to = '6 m' }\nr = { from = '30 mm', to = '90 mm' }",
       "'fy', 'A', 'L', 'r'",
       "c1 * fy * A / (1 + c2 * L^2 / r^2)",
       {1, 1.0 / 7500}},
  }));
  StudyBench bench;
  const std::string study = noisy(law.law, law.variables, "variables = [" + law.names + "]");
  const Discovery found = bench.run(study).discoveries.at(0);
  const Proposal& best = found.proposals.at(found.recommended);
  for (const Discovery::Used& variable : found.variables)
    CHECK(variable.dimension != "a plain number");
  REQUIRE(best.formula == law.form);
  for (std::size_t j = 0; j < law.constants.size(); ++j)
    CHECK(best.constants[j].start == Approx(law.constants[j]).epsilon(0.03));
  CHECK(best.seen.count == 90);
  CHECK(best.unseen.statistics.count == 30);
  CHECK(*best.unseen.statistics.cov == Approx(0.02).margin(0.007));

  const Results fitted =
      bench.run(study.substr(0, study.find("[[discover]]")) + bench.output("discovered.toml"));
  CHECK(fitted.complete());
  REQUIRE(fitted.findings.fits.size() == found.proposals.size());
  CHECK(*fitted.findings.fits[found.recommended].verdict.statistics.cov ==
        Approx(0.02).margin(0.002));
  CHECK_FALSE(std::filesystem::exists(bench.out() / "discovered.toml"));
}

TEST_CASE("the held-out cases play no part in a proposal, and noise alone gives a constant",
          "[discover]") {
  StudyBench bench;
  const auto run = [&](const std::vector<Pair>& spoilt) {
    Dice dice(1);
    std::string table = "x,y\n";
    for (std::size_t row = 0; row < 40; ++row)
      table += fmt::format("{},{}\n", row + 1,
                           (7 + 0.2 * dice.normal()) *
                               (std::ranges::count(spoilt, row, &Pair::row) > 0 ? 1 + row : 1));
    bench.write("tests.csv", table);
    return bench.run("cases = 'tests.csv'\n[[discover]]\nreference = 'y'").discoveries.at(0);
  };
  const Discovery plain = run({});
  CHECK(plain.proposals.at(plain.recommended).formula == "c1");
  const Discovery spoilt = run(plain.proposals[0].unseen.pairs);
  REQUIRE(spoilt.proposals.size() == plain.proposals.size());
  CHECK(spoilt.proposals.back().fitted_formula == plain.proposals.back().fitted_formula);
  CHECK_THAT(spoilt.warnings.at(0), Contains("has not seen"));
}

TEST_CASE("a range of quantities gives its unit to a variable, as a list does", "[discover]") {
  StudyBench bench;
  const Cases cases = bench.prepare(
      "derived.z = 'x * y'\nsweep.x = { from = '1 m', to = '2 m', count = 2 }\n[sample]\nsize = "
      "2\ny = { mean = '50 ksi', cov = 0.1 }");
  CHECK(cases.frame.find("x")->unit == "mm");
  CHECK(cases.frame.find("y")->unit == "MPa");
}

TEST_CASE("a correction is free of dimensions, whatever the sizes are made from", "[discover]") {
  StudyBench bench;
  const Results results = bench.run(R"toml(model = 'girder-panel'
derived = { y = '-kv_lee * (1 - 0.1 * flange / (hw * tw))', flange = 'bf * tf', base = '-kv_lee' }
parameters = { hw = 'depth', tw = 4 }
sample = { size = 40, depth = { from = 500, to = 900 }, tf = { from = 4, to = 14 } }
[[discover]]
reference = 'y'
correct = 'base'
variables = ['depth', 'flange', 'tw']
max_length = 12)toml");
  const Discovery& found = results.discoveries.at(0);
  CHECK(found.variables.at(0).dimension == "length");
  CHECK(found.variables.at(1).dimension == "length^2");
  CHECK(found.proposals.at(found.recommended).fitted_formula ==
        "base * (1 - 0.1 * flange / (depth * tw))");
  const auto summary = nlohmann::json::parse(bench.output("summary.json"))["discoveries"][0];
  CHECK(summary["proposals"].back()["fit"] == fit_table(found, found.proposals.back()));
  CHECK_THAT(bench.output("report.html"), Contains("figures/discover_accuracy.svg"));
}

TEST_CASE("angles, zeros and negative values are taken as they are", "[discover]") {
  StudyBench bench;
  const Discovery found =
      bench
          .run(
              "derived.y = '-3 * sin(radians(angle)) - e^2'\n[sweep]\nangle = ['15 deg', '30 deg', "
              "'50 deg', '70 deg', '90 deg']\n"
              "e = [-1, -0.5, 0, 0.7, 1.5]\n[[discover]]\nreference = 'y'\nmax_length = 10")
          .discoveries.at(0);
  CHECK(found.proposals.at(found.recommended).fitted_formula ==
        "-3 * sin(radians(angle)) - 1 * e^2");
}

TEST_CASE("a discovery that cannot work says why", "[discover]") {
  StudyBench bench;
  const std::string study =
      "model = 'girder-panel'\nsweep.a = [600, 900]\nderived.odd = 'a + 2 * E'\n[[discover]]\n";
  CHECK_THROWS_WITH(bench.prepare(study + "reference = 'tau_cr'"),
                    Contains("study.toml:4") && Contains("force/length^2"));
  CHECK_THROWS_WITH(bench.prepare(study + "reference = 'kv'\nvariables = ['odd']"),
                    Contains("units = { odd ="));
  CHECK_NOTHROW(
      bench.prepare(study + "reference = 'kv'\nvariables = ['odd', 'a']\nunits.odd = 'mm'"));
  CHECK_THROWS_WITH(bench.prepare(study + "reference = 'kv'\nunits.odd = 'furlongs'"),
                    Contains("not a unit"));
  CHECK_THROWS_WITH(bench.prepare(study + "reference = 'kv'\nvariables = ['kv']"),
                    Contains("reference itself"));
  const Results few = bench.run(study + "reference = 'kv_lee'");
  CHECK_THAT(few.discoveries.at(0).failure, Contains("2 cases"));
  CHECK_FALSE(few.complete());
}

TEST_CASE("tolerance bounds are those of the tables, and keep their confidence", "[safe]") {
  // Wilks: the lowest of 59 cases, and the second lowest of 93.
  const auto ranked = [](std::size_t count) {
    std::vector<double> ratios(count);
    for (std::size_t i = 0; i < count; ++i) ratios[i] = static_cast<double>(count - i);
    return lower_tolerance_bound(with_ratios(ratios), 0.95, 0.95);
  };
  CHECK_FALSE(ranked(58).distribution_free);
  CHECK(ranked(58).needed == 59);
  CHECK(ranked(59).factor == 1);
  CHECK(ranked(59).confidence == Approx(1 - std::pow(0.95, 59)));
  CHECK(ranked(92).factor == 1);
  CHECK(ranked(93).factor == 2);
  // The one-sided factor for ten cases is 2.911. These logarithms have a deviation of 0.1.
  std::vector<double> ten(10, std::exp(std::sqrt(0.009)));
  std::fill_n(ten.begin(), 5, 1 / ten[0]);
  CHECK(lower_tolerance_bound(with_ratios(ten), 0.95, 0.95).factor ==
        Approx(std::exp(-0.2911)).margin(1.5e-4));

  Dice dice(1);
  for (const bool lognormal : {true, false}) {
    int kept = 0;
    for (int trial = 0; trial < 400; ++trial) {
      std::vector<double> ratios(lognormal ? 20 : 93);
      for (double& ratio : ratios)
        ratio = lognormal ? std::exp(0.1 * dice.normal()) : std::sqrt(dice.uniform());
      kept += lower_tolerance_bound(with_ratios(ratios), 0.95, 0.95).factor <=
                      (lognormal ? std::exp(-0.16449) : std::sqrt(0.05))
                  ? 1
                  : 0;
    }
    CHECK(kept == Approx(380).margin(13));
  }
}

TEST_CASE("a safe fit gives constants where they can scale it, and else a factor", "[safe]") {
  StudyBench bench;
  const auto study = [](int seed, int size) {
    return fmt::format(
        "[sample]\nseed = {}\nsize = {}\nx = {{ from = 1, to = 5 }}\nnoise = {{ mean = 1, cov = "
        "0.05 }}\n"
        "[derived]\ny = '(2 + 3 * x) * noise'\nm = 'noise * cos(x / 4)'\nv = 'noise * sin(x / "
        "4)'\n",
        seed, size);
  };
  const Results results = bench.run(study(1, 200) + R"toml(margin = 'y / line_safe'
[[fit]]
name = 'line'
reference = 'y'
formula = 'a + b * x'
start = { a = 1, b = 1 }
safe = 0.95
[[fit]]
reference = 'y'
formula = '2 + b * x'
start = { b = 1 }
safe = 0.95
[[fit]]
reference = 'y'
formula = '2 + 3 * x'
safe = 0.95
[[fit]]
reference = ['m', 'v']
formula = 'm^n + v^n = 1'
start = { n = 1.5 }
safe = 0.95)toml");
  const std::vector<FitResult>& fits = results.findings.fits;
  for (const FitResult& fit : fits) {
    // The true fractile is 1 - 1.645 * 0.05, and the bound lies a little below.
    CHECK(fit.safe->bound.factor == Approx(0.9).margin(0.017));
    CHECK(fit.safe->verdict.statistics.unsafe <= 4);
  }
  CHECK(fits[0].safe->constants.at(1).value ==
        Approx(fits[0].safe->bound.factor * fits[0].constants.estimates[1].value));
  CHECK(fits[1].safe->constants.empty());
  CHECK(results.cases.frame.find("margin")->number(7) ==
        Approx(fits[0].safe->verdict.pairs[7].ratio()));
  CHECK(nlohmann::json::parse(bench.output("summary.json"))["fits"][2]["safe"]["method"] ==
        "distribution-free");

  std::string equation = fits[3].safe->formula;
  equation.resize(equation.find('='));
  const Results fresh = bench.run(
      study(2, 4000) + fmt::format("[[compare]]\nreference = 'y'\npredictions = ['{}', '{}', "
                                   "'{}']\n[[compare]]\nreference = '{}'\npredictions = '1'",
                                   fits[0].safe->formula, fits[1].safe->formula,
                                   fits[2].safe->formula, equation));
  for (const Comparison& comparison : fresh.findings.comparisons) {
    for (const Verdict& verdict : comparison.verdicts)
      CHECK(verdict.statistics.unsafe == Approx(120).margin(80));
  }
  CHECK_THROWS_WITH(
      bench.prepare(study(1, 9) + "[[fit]]\nreference = 'y'\nformula = 'x'\nsafe = 95"),
      Contains("0.5 to 0.9999"));
}

TEST_CASE("a variable of words, which no formula can use, is warned of", "[discover]") {
  const auto warnings = [](const std::string& keys) {
    StudyBench bench;
    return bench
        .run(noisy("x * (ends == \"fixed\" ? 4 : 1)",
                   "x = { from = 1, to = 2 }\nends = { values = ['pinned', 'fixed'] }",
                   "max_length = 4\n" + keys))
        .discoveries.at(0)
        .warnings;
  };
  CHECK_THAT(warnings("").at(0), Contains("no formula can use ends, which takes several words"));
  CHECK(warnings("where = 'ends == \"fixed\"'").empty());
}
