// steelproof and CalculiX on one core, on the same models at equal accuracy; see docs/speed.md.

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <fstream>

#include "bench/support/fe/ccx.hpp"

namespace steelproof::bench {
namespace {

namespace fs = std::filesystem;

constexpr double buckling_tolerance = 0.01;
constexpr double collapse_tolerance = 0.03;

void print_heading(const std::string& title) {
  fmt::print("\n{}\n  {:<52}{:>9}{:>9}{:>9}{:>7}{:>11}{:>12}\n", title, "", "error", "wall s",
             "CPU s", "MB", "CPU ratio", "wall ratio");
}

void print_row(const std::string& who, std::optional<double> error, const Cost& cost,
               const std::string& ratios = "") {
  fmt::print("  {:<52}{:>9}{:9.2f}{:9.2f}{:7.0f}{}\n", who,
             error ? fmt::format("{:+.2f} %", 100 * *error) : "gave up", cost.wall, cost.cpu,
             cost.megabytes, ratios);
}

std::string ratios(const Cost& theirs, const Cost& ours, bool at_least = false) {
  const auto shown = [&](double ratio) {
    return fmt::format("{}{:.1f}", at_least ? "> " : "", ratio);
  };
  return fmt::format("{:>11}{:>12}", shown(theirs.cpu / ours.cpu), shown(theirs.wall / ours.wall));
}

std::string our_name(const std::string& setting) {
  return "steelproof, " + (setting.empty() ? "default" : setting);
}

// The web panels of Choi and Kim's (2003) grid, with hw = 600, tw = 3.2 and bf = 200. Their k_v is
// from an independent p-version plate program, and converged to about 0.02 %.
constexpr std::array lengths = {300, 600, 900, 1200, 1800};
constexpr std::array flanges = {1.6, 3.2, 4.8, 6.4, 8.0, 9.6, 12.8};
constexpr double converged_kv[lengths.size()][flanges.size()] = {
    {26.2688, 26.5671, 26.7055, 26.7557, 26.7762, 26.7859, 26.7939},
    {9.647, 10.8882, 11.7884, 12.1802, 12.3501, 12.4317, 12.5},
    {7.3018, 8.4758, 9.6337, 10.1067, 10.3723, 10.5194, 10.6548},
    {6.6949, 7.6294, 8.6042, 9.1867, 9.5098, 9.6887, 9.8536},
    {5.8954, 6.8546, 7.9725, 8.6726, 9.0272, 9.2042, 9.3538}};

void keep_worst(double& worst, double error) {
  if (std::abs(error) > std::abs(worst)) worst = error;
}

/// Each panel gets the coarsest mesh that suffices for it, as if that were known beforehand.
Cost calculix_panels(const fs::path& folder) {
  // CalculiX's own limit lies up to 0.3 % above the plate program's, which is granted to all.
  constexpr double allowance = 0.003;
  const double reference_stress = std::pow(M_PI * 3.2 / 600, 2) * 205000 / (12 * (1 - 0.3 * 0.3));
  Cost sum;
  double worst = 0;
  int fewest = 100;
  int most = 0;
  for (std::size_t k = 0; k < lengths.size() * flanges.size(); ++k) {
    const std::size_t i = k / flanges.size();
    const std::size_t j = k % flanges.size();
    const std::string panel = fmt::format("girder-panel a={} tf={} tau=1", lengths[i], flanges[j]);
    for (int shells = 4;; shells += 2) {
      if (shells > 40) throw std::runtime_error("CalculiX does not converge on " + panel);
      const CcxRun ran = run_ccx(panel, {600.0 / shells}, folder);
      const double error = ran.load.value_or(0) / reference_stress / converged_kv[i][j] - 1;
      if (error > buckling_tolerance + allowance || error < -buckling_tolerance) continue;
      keep_worst(worst, error);
      fewest = std::min(fewest, shells);
      most = std::max(most, shells);
      sum = {sum.wall + ran.cost.wall, sum.cpu + ran.cost.cpu,
             std::max(sum.megabytes, ran.cost.megabytes)};
      break;
    }
  }
  print_row(fmt::format("CalculiX, {} to {} shells over the depth", fewest, most), worst, sum);
  return sum;
}

void kv_grid(const fs::path& folder) {
  print_heading("The k_v grid: 35 panels, with the largest error");
  const Cost theirs = calculix_panels(folder);
  for (const std::string setting : {"", "degree=4 tolerance=1"}) {
    std::string study = "model = 'girder-panel'\n[sweep]\na = [";
    for (const int a : lengths) study += fmt::format("{},", a);
    study += "]\ntf = [";
    for (const double tf : flanges) study += fmt::format("{},", tf);
    study += "]\n[parameters]\n";
    for (const std::string& line : words_of(setting)) study += line + "\n";
    std::ofstream(folder / "grid.toml") << study;
    fs::remove_all(folder / "out");
    const Cost ours =
        run_steelproof({{"run", "grid.toml", "--out", "out", "--jobs", "1"}, folder}).cost;
    const std::vector<double> kv = column_of(folder / "out/results.csv", "kv");
    double worst = 0;
    for (std::size_t k = 0; k < kv.size(); ++k)
      keep_worst(worst, kv[k] / converged_kv[k / flanges.size()][k % flanges.size()] - 1);
    print_row(our_name(setting), worst, ours, ratios(theirs, ours));
  }
}

struct Problem {
  std::string name;
  std::string title;
  std::string the_case;
  std::string result;
  double tolerance;
  /// What each program gives on fine meshes.
  double our_limit;
  double their_limit;
  /// Our coarsest setting within the tolerance, unless that is the default.
  std::string matched;
  /// The settings of CalculiX that are tried.
  std::vector<CcxSetting> settings;
  /// Our result for a unit of the deck's load.
  double per_load = 1;
  /// What CalculiX's case has beside ours.
  std::string theirs;
};

/// Larger than any of our elements, which so keep their grading.
constexpr double as_ours = 1000;

std::string their_name(const CcxSetting& setting) {
  std::string name = setting.size == as_ours
                         ? fmt::format("CalculiX, {0} x {0} in our element", setting.cuts)
                         : fmt::format("CalculiX, {:g} mm", setting.size);
  if (setting.layers > 1) name += fmt::format(", {} layers", setting.layers);
  if (setting.increments > 0) name += fmt::format(", {} increments", setting.increments);
  return name;
}

/// Against CalculiX's quickest run within the tolerance. If it has none, its most accurate run
/// bounds the ratio from below.
void compare(const Problem& problem, const fs::path& folder) {
  print_heading(problem.title);
  fs::create_directories(folder);
  fs::copy_file(BENCH_DIR "/patch_load.geo", folder / "patch_load.geo",
                fs::copy_options::overwrite_existing);
  fs::current_path(folder);
  std::optional<Cost> quickest;
  std::pair<double, Cost> nearest = {1, {}};
  for (const CcxSetting& setting : problem.settings) {
    const CcxRun ran = run_ccx(problem.the_case + problem.theirs, setting, folder);
    const double error = ran.load.value_or(0) * problem.per_load / problem.their_limit - 1;
    print_row(their_name(setting), ran.load ? std::optional(error) : std::nullopt, ran.cost);
    if (std::abs(error) < nearest.first) nearest = {std::abs(error), ran.cost};
    if (std::abs(error) <= problem.tolerance && (!quickest || ran.cost.cpu < quickest->cpu))
      quickest = ran.cost;
  }
  for (const std::string& setting : {std::string(), problem.matched}) {
    const Finished ours =
        run_steelproof({words_of("solve --json " + problem.the_case + " " + setting), folder});
    const double error = result_of(ours, problem.result) / problem.our_limit - 1;
    print_row(our_name(setting), error, ours.cost,
              std::abs(error) > problem.tolerance
                  ? "  not accurate enough"
                  : ratios(quickest.value_or(nearest.second), ours.cost, !quickest));
    if (problem.matched.empty()) break;
  }
}

/// Our limits are from higher degrees. CalculiX's are extrapolated from its finest meshes, as in
/// docs/verification.md; the corrugated web yields throughout, and ours is taken for it.
std::vector<Problem> problems() {
  const std::string to_the_peak = "degree=4 tolerance=1 peak_drop=0.001";
  return {
      {.name = "girder",
       .title = "The plate girder to its peak",
       .the_case = "plate-girder imperfection=3 imperfection_shape=sine",
       .result = "v_ult",
       .tolerance = collapse_tolerance,
       .our_limit = 186.2,
       .their_limit = 186,
       .matched = to_the_peak,
       .settings = {{.size = 50, .layers = 2, .increments = 8},
                    {.size = 37.5, .layers = 2, .increments = 8}}},
      {.name = "beam",
       .title = "The perforated beam to a deflection of span / 50",
       .the_case = "perforated-beam",
       .result = "v_ult",
       .tolerance = collapse_tolerance,
       .our_limit = 131.6,
       .their_limit = 130,
       .matched = "degree=3 tolerance=1",
       .settings = {{as_ours, 1, 1, 10, false},
                    {as_ours, 2, 1, 10, false},
                    {as_ours, 3, 1, 10, false}},
       .per_load = 0.5},
      {.name = "circle",
       .title = "That beam with a circular opening, on which CalculiX converges slowly",
       .the_case = "perforated-beam opening=circle opening_height=280",
       .result = "v_ult",
       .tolerance = collapse_tolerance,
       .our_limit = 175.5,
       .their_limit = 175.5,
       .settings = {{as_ours, 1, 1, 10, false},
                    {as_ours, 2, 1, 10, false},
                    {as_ours, 3, 1, 10, false},
                    {as_ours, 4, 1, 10, false}},
       .per_load = 0.5},
      {.name = "worst-opening",
       .title = "The worst opening of studies/opening_search.toml, against our limit",
       .the_case = "perforated-beam opening_height=280 opening_length=840 bar_width=60 "
                   "bar_extension=210 shear=200 moment=0 junction=once",
       .result = "v_ult",
       .tolerance = collapse_tolerance,
       .our_limit = 79,
       .their_limit = 79,
       .settings = {{as_ours, 2, 1, 10, false, false},
                    {as_ours, 3, 1, 10, false, false},
                    {as_ours, 4, 1, 10, false, false},
                    {as_ours, 6, 1, 10, false, false}}},
      {.name = "corrugated",
       .title = "The corrugated web to its peak",
       .the_case = "corrugated-girder",
       .result = "v_ult",
       .tolerance = collapse_tolerance,
       .our_limit = 157.3,
       .their_limit = 157.3,
       .matched = to_the_peak,
       .settings = {{.size = 77, .increments = 6},
                    {.size = 52, .increments = 4},
                    {.size = 39, .increments = 4}}},
      {.name = "corrugated-buckling",
       .title = "The corrugated web's elastic buckling",
       .the_case = "corrugated-girder analysis=lba",
       .result = "v_cr",
       .tolerance = buckling_tolerance,
       .our_limit = 814.8,
       .their_limit = 815,
       .settings = {{20}, {17.5}, {15.5}}},
      {.name = "patch",
       .title = "A patch load, from large elements; CalculiX has a graded mesh",
       .the_case = "custom geometry=patch_load.geo web.thickness=5 flanges.thickness=12 "
                   "ends.thickness=15 E=210000 supports.hold=uy,uz pin.hold=ux load.force=0,0,-1 "
                   "load.hold=uy,rx analysis=gmnia imperfection=4",
       .result = "factor_ult",
       .tolerance = collapse_tolerance,
       .our_limit = 248.5,
       .their_limit = 248.5,
       .settings = {{as_ours, 4, 2, 10, true, false}},
       .theirs = " graded=1"},
  };
}

}  // namespace
}  // namespace steelproof::bench

int main(int count, char** arguments) {
  using namespace steelproof::bench;
  std::vector<Part> parts = {{"kv", kv_grid}};
  for (const Problem& problem : problems())
    parts.push_back({problem.name, [=](const fs::path& folder) { compare(problem, folder); }});
  return run_parts(count, arguments, parts);
}
