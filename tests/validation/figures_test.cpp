// What a referee would mark in a figure or in the first sentences.

#include "validation/report/figures.hpp"

#include <algorithm>
#include <catch2/catch.hpp>
#include <cmath>

#include "tests/validation/study_bench.hpp"
#include "validation/graphics/axis.hpp"
#include "validation/report/answer.hpp"
#include "validation/report/focus.hpp"
#include "validation/report/sections.hpp"

using namespace steelproof;
using namespace steelproof::validation;
using Catch::Contains;
using Style = models::Series::Style;

namespace {

Figure figure_of(const Results& results, const std::string& name) {
  std::vector<std::string> ignored;
  const Figures figures = make_figures(results, {}, true, ignored);
  const auto found = std::ranges::find(figures, name, &Figure::name);
  return found == figures.end() ? Figure{} : *found;
}

/// The height of each text that is one of these.
std::vector<double> heights_of(const Canvas& canvas, const std::string& letters) {
  std::vector<double> heights;
  for (const auto& item : canvas.items) {
    const auto* text = std::get_if<Canvas::Text>(&item);
    if (text != nullptr && text->runs.size() == 1 && text->runs[0].text.size() == 1 &&
        letters.find(text->runs[0].text) != std::string::npos)
      heights.push_back(text->at.y);
  }
  return heights;
}

}  // namespace

TEST_CASE("sizes that span decades get equal logarithmic axes", "[figures]") {
  test::StudyBench bench;
  const std::string question = "\ncompare = { reference = '2 * x', predictions = 'x' }";
  const Figure parity =
      figure_of(bench.run("sweep.x = [1, 2, 4, 8, 16, 512]" + question), "compare_parity");
  CHECK_THAT(parity.caption, Contains("logarithmic"));
  const auto& spots = parity.spots;
  const double doubling = spots.at(1).at.x - spots[0].at.x;
  CHECK(spots.at(5).at.x - spots[4].at.x == Approx(5 * doubling));
  CHECK(spots[0].at.y - spots[1].at.y == Approx(doubling));

  for (const char* values : {"[1, 2, 3, 4, 5, 6]", "[-1, -2, -4, -8, -16, -512]"}) {
    const Results results = bench.run(std::string("sweep.x = ") + values + question);
    CHECK_FALSE(figure_of(results, "compare_parity").drawing.extras.logarithmic);
  }
}

TEST_CASE("a logarithmic axis has a few round ticks, whatever it spans", "[figures]") {
  CHECK(Axis{.low = 9, .high = 600, .logarithmic = true}.ticks(7) ==
        Ticks{{10, "10"}, {20, "20"}, {50, "50"}, {100, "100"}, {200, "200"}, {500, "500"}});
  for (const double low : {1e-9, 0.031, 1.01, 7.1}) {
    for (const double span : {5.0, 12.0, 300.0, 1e5, 1e40}) {
      Axis axis{.low = low, .high = low * span, .logarithmic = true};
      axis.pad();
      const std::size_t count = axis.ticks(7).size();
      CHECK((count >= 3 && count <= 7));
    }
  }
}

TEST_CASE("points that are moved apart at 0 stay inside the frame", "[figures]") {
  test::StudyBench bench;
  const Results results = bench.run(R"(
sweep.x = [0, 1, 2]
compare = { reference = "x + 1", predictions = ["1", "2", "3"] })");
  const Figure ratios = figure_of(results, "compare_ratio_x");
  const Canvas canvas = canvas_of(ratios.drawing);
  double frame = 0;
  for (const auto& item : canvas.items) {
    // The line at a ratio of 1 runs from side to side.
    const auto* stroke = std::get_if<Canvas::Stroke>(&item);
    if (stroke != nullptr && !stroke->dashes.empty() && frame == 0) frame = stroke->points[0].x;
  }
  REQUIRE(frame > 0);
  REQUIRE(ratios.spots.size() == 9);
  for (const Canvas::Spot& spot : ratios.spots) CHECK(spot.at.x > frame + 3);
}

TEST_CASE("an interaction is drawn in the plane of its loads", "[figures]") {
  test::StudyBench bench;
  const Results results = bench.run(R"(
sweep = { angle = [0.2, 0.7, 1.2], size = [4, 6] }
derived = { m = 'size * sin(angle)', v = 'size * cos(angle)' }
fit = { name = "circle", reference = ["m", "v"], formula = "m^2 + v^2 = c", start.c = 20 })");
  CHECK(figure_of(results, "circle_parity").name.empty());
  const Figure loads = figure_of(results, "circle_loads");
  const models::Series& own = loads.drawing.chart.series.at(0);
  const models::Series& fitted = loads.drawing.chart.series.at(1);
  REQUIRE(fitted.x.size() == 6);
  // The radius r that minimises (4/r - 1)^2 + (6/r - 1)^2 is (16 + 36) / (4 + 6).
  for (std::size_t k = 0; k < 6; ++k) {
    CHECK(std::hypot(fitted.x[k], fitted.y[k]) == Approx(26.0 / 5));
    CHECK(fitted.y[k] / fitted.x[k] == Approx(own.y[k] / own.x[k]));
  }
}

TEST_CASE("lines differ in their dashes, and one that all groups share is drawn once",
          "[figures]") {
  test::StudyBench bench;
  const Results results = bench.run(R"(
sweep = { x = [1, 2, 3], g = [1, 2] }
derived.twice = "2 * x"
plot = { name = "p", x = "x", y = ["x * g", "1.3", "twice"], style = ["dashed", "line", "line"], group_by = "g" })");
  const Drawing drawing = figure_of(results, "p").drawing;
  std::vector<std::pair<int, int>> looks;
  for (std::size_t k = 0; k < drawing.looks.size(); ++k) {
    if (!drawing.chart.series[k].x.empty())
      looks.emplace_back(drawing.looks[k].colour, drawing.looks[k].dash);
  }
  CHECK(looks == decltype(looks){{0, 1}, {1, 1}, {Look::black, 0}, {Look::black, 2}});
}

TEST_CASE("a plot that ends in its diagonal is a parity plot", "[figures]") {
  test::StudyBench bench;
  const std::string study =
      "sweep.x = [1, 2, 3]\nplot = { name = 'p', x = 'x', style = ['points', 'dashed'], y = ";
  CHECK(figure_of(bench.run(study + "['x^2', 'x'] }"), "p").drawing.extras.parity);
  CHECK_FALSE(figure_of(bench.run(study + "['x^2', '2 * x'] }"), "p").drawing.extras.parity);
}

TEST_CASE("a result that no mesh changes stays out of the answer", "[figures]") {
  test::StudyBench bench;
  bench.analyse_with([](const models::Inputs& in, const models::Files&) {
    return models::Outcome{.results = {{"v_cr", in["a"], 0.004}, {"kv", in["a"], 1e-13}}};
  });
  const Results results = bench.run("model = 'girder-panel'\nsweep.a = [600, 700]");
  REQUIRE(main_results(results).size() == 1);
  CHECK(main_results(results)[0]->name == "v_cr");
}

TEST_CASE("a series keeps its look from case to case", "[figures]") {
  Legend legend;
  const Drawing first = draw_chart({.series = {{"FE"}, {"Lee"}}}, {}, &legend);
  const Drawing second = draw_chart({.series = {{"FE"}, {"test"}, {"Lee"}}}, {}, &legend);
  CHECK(second.looks[2].colour == first.looks[1].colour);
  CHECK(second.looks[2].dash == first.looks[1].dash);
  CHECK(second.looks[1].dash != second.looks[2].dash);
}

TEST_CASE("lines that end together have all their tags or none", "[figures]") {
  Drawing drawing;
  for (const char* tag : {"A", "B"}) drawing.add({"", Style::line, {0, 1}, {0, 1}}, {.tag = tag});
  const std::vector<double> heights = heights_of(canvas_of(drawing), "AB");
  REQUIRE(heights.size() == 2);
  CHECK(std::abs(heights[0] - heights[1]) > 9);
  for (const char* tag : {"C", "D", "E"})
    drawing.add({"", Style::line, {0, 1}, {0, 1}}, {.tag = tag});
  CHECK(heights_of(canvas_of(drawing), "ABCDE").empty());
}

TEST_CASE("a sample that a sweep repeats lends no share to an idle input", "[figures]") {
  test::StudyBench bench;
  const Results results = bench.run(R"(
sample = { size = 24, idle = { from = 0, to = 1 }, a = { from = 0, to = 1 } }
sweep.twice = [0, 1]
derived.y = "a + 0 * idle + 0.01 * twice")");
  const auto ranked = what_explains(*results.cases.frame.find("y"), results.cases);
  // Four classes of a straight line leave a sixteenth of its variance within them.
  CHECK(ranked[0].input->name == "a");
  CHECK(ranked[0].share == Approx(15.0 / 16).margin(0.03));
  CHECK_FALSE(ranked[1].clear);
}

TEST_CASE("a test that is solved twice counts once, and gives no pooled factor", "[figures]") {
  test::StudyBench bench;
  bench.analyse_with([](const models::Inputs& in, const models::Files&) {
    return models::Outcome{.results = {{"v_cr", in["tf"] * in["E"] / 2e4, in["tf"] / 100}}};
  });
  bench.write("tests.csv", "name,tf,bf,v_test\nA,9,200,81\nB,10,250,100\nC,11,300,121\n");
  const Results results = bench.run(R"(
model = "girder-panel"
cases = "tests.csv"
sweep.E = [2e5, 2.02e5]
compare = { reference = "v_test", predictions = "v_cr", group_by = ["E", "tf > 9"] })");
  const std::vector<std::string> answer = answer_of(results, {});
  CHECK_THAT(answer.at(0), Contains("In 6 cases of 3 tests") && !Contains("γ_FE"));
  CHECK_THAT(answer.at(1), Contains("11 % in v_cr (above 10 % in 2 cases)"));
  const Verdict& verdict = results.findings.comparisons[0].verdicts[0];
  CHECK_FALSE(model_factor(verdict.statistics));
  // The ratios are 0.9, 1 and 1.1, and Table D1 has 3.37 for three tests.
  CHECK(model_factor(verdict.groups[0].statistics).value().gamma_fe.value() ==
        Approx(1 / (1 - 0.337)));
  CHECK_THAT(figure_of(results, "compare_ratio_tf").caption, Contains("only together with"));
  CHECK(figure_of(results, "compare_ratio_bf").rank == Figure::Rank::minor);

  const Frame& frame = results.cases.frame;
  CHECK(group_in_words("tf > 9", "0", frame, {}) == "tf > 9: no");
  CHECK(group_in_words("tf", "9", frame, {}) == "tf = 9 mm");
}

TEST_CASE("the answer names the first prediction, and each fit", "[figures]") {
  test::StudyBench bench;
  const Results results = bench.run(R"(
sweep.x = [1, 2, 3]
derived = { y = "2 * x", first = "x", close = "2 * x", high = "4 * x" }
compare = { title = "All", reference = "y", predictions = ["first", "close", "high"] }
fit = { name = "line", reference = "y", formula = "c * x", start.c = 1 })");
  const std::vector<std::string> answer = answer_of(results, {});
  CHECK_THAT(answer.at(0), Contains("All: of 3 predictions, close comes closest") &&
                               Contains("For first, the ratio has a mean of 2.000") &&
                               Contains("high, which is unsafe in all 3 cases, at worst 0.500"));
  CHECK_THAT(answer.at(1), Contains("The fit “line” gives c = 2; y over it has a mean of 1.000"));
}

TEST_CASE("the answer names what matters only if the surrogate explains it", "[figures]") {
  const auto answer = [](const std::string& formula) {
    test::StudyBench bench;
    return answer_of(
               bench.run(
                   "sample = { size = 24, x = { from = 0, to = 1 }, y = { from = 0, to = 1 } }\n"
                   "[[sensitivity]]\nof = '" +
                   formula + "'"),
               {})
        .at(0);
  };
  CHECK_THAT(answer("9 * x + y"), Contains("x matters most"));
  CHECK_THAT(answer("sin(1e6 * x * y)"), Contains("cannot tell what matters"));
}

TEST_CASE("cases that share an analysis are counted", "[figures]") {
  test::StudyBench bench;
  bench.analyse_with([](const models::Inputs&, const models::Files&) {
    return models::Outcome{.results = {{"v_cr", 1.0}}};
  });
  bench.write("tests.csv", "name,tf\nA,9\nB,9\nC,11\n");
  const Tally tally = bench.run("model = 'girder-panel'\ncases = 'tests.csv'\nfe = true").tally;
  CHECK(tally.solved == 2);
  CHECK(tally.sharing == 1);
}
