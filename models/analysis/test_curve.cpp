#include "models/analysis/test_curve.hpp"

#include <algorithm>
#include <filesystem>

#include "models/coupon/load_record.hpp"
#include "models/input/checks.hpp"
#include "models/input/last_read.hpp"
#include "models/input/special_parameters.hpp"
#include "models/input/text.hpp"

namespace steelproof::models {
namespace {

using coupon::LoadCurve;
using Curves = std::vector<LoadCurve>;

constexpr const char* key = "test_curve";

Curves parse(const std::string& file, const ReadFile& read) {
  return coupon::read_load_curves(read(file), file);
}

/// Null if none is given.
std::shared_ptr<const Curves> curves_of(const Inputs& in) {
  const Value* value = find_value(in, key);
  if (const auto* file = std::get_if<std::string>(value)) {
    try {
      return last_read(*file, parse);
    } catch (const InputError& error) {
      throw InputError(key, error.what());
    }
  }
  const auto* numbers = std::get_if<std::vector<double>>(value);
  if (numbers == nullptr || numbers->empty()) return nullptr;
  refuse_if(in, numbers->size() % 2 != 0, key,
            "has an odd count of numbers; give rows of movement and load, such as \"2,380; "
            "10,610\", or a laboratory's file");
  LoadCurve curve;
  for (std::size_t k = 0; k < numbers->size(); ++k)
    (k % 2 == 0 ? curve.movement : curve.load).values.push_back((*numbers)[k]);
  return std::make_shared<const Curves>(1, std::move(curve));
}

/// Of "deflection [mm]".
std::string unit_in(const std::string& label) {
  const std::size_t open = label.rfind('[');
  return open == std::string::npos ? "" : label.substr(open + 1, label.size() - open - 2);
}

/// A long record keeps the highest and the lowest load of each stretch.
Series thinned(const LoadCurve& curve, double load_scale) {
  constexpr std::size_t most_marks = 60;
  constexpr std::size_t most_stretches = 1000;
  const std::vector<double>& loads = curve.load.values;
  Series series{"measured",
                loads.size() > most_marks ? Series::Style::line : Series::Style::points};
  const std::size_t stretch = loads.size() / most_stretches + 1;
  for (std::size_t from = 0; from < loads.size(); from += stretch) {
    const auto [low, high] = std::minmax_element(
        loads.begin() + from, loads.begin() + std::min(from + stretch, loads.size()));
    for (const auto at : {std::min(low, high), std::max(low, high)}) {
      series.x.push_back(curve.movement.values[at - loads.begin()]);
      series.y.push_back(*at * load_scale);
      if (low == high) break;
    }
  }
  return series;
}

void warn_of_other_size(const Series& test, const Series& fe, const Chart& chart, Outcome& out) {
  const auto compare = [&](std::vector<double> Series::*axis, const std::string& label,
                           double apart) {
    const double measured = std::ranges::max(test.*axis);
    const double own = std::ranges::max(fe.*axis);
    warn_if(out, measured > apart * own || own > apart * measured,
            "test_curve reaches {:.4g} in {}, and the FE model {:.4g}; check its units, and that "
            "its movement comes before its load",
            measured, label, own);
  };
  compare(&Series::y, chart.y_label, 4);
  compare(&Series::x, chart.x_label, 50);  // A test goes on long after its peak.
}

}  // namespace

Parameter test_curve_parameter() {
  return list_or_file(key, any_value,
                      "a measured curve to draw over the FE one: a laboratory's CSV file or "
                      "workbook, or rows of movement and load in the units of the first chart");
}

void check_test_curve(const Inputs& in) {
  curves_of(in);
}

void note_test_curve(const Inputs& in, Outcome& equations) {
  const auto* file = std::get_if<std::string>(find_value(in, key));
  if (file == nullptr) return;
  const std::shared_ptr<const Curves> curves = curves_of(in);
  for (const auto& [movement, load, notes] : *curves) {
    const auto peak = std::ranges::max_element(load.values);
    equations.warnings.push_back(fmt::format(
        "{} = {}: {} readings, the highest {} at {}; {}{}", key,
        std::filesystem::path(*file).filename().string(), load.values.size(),
        for_reading(*peak, load.unit),
        for_reading(movement.values[peak - load.values.begin()], movement.unit), join(notes, "; "),
        load.unit.empty() || movement.unit.empty() ? "; a column with no unit has the chart's"
                                                   : ""));
  }
}

void draw_test_curve(const Inputs& in, double resultant, Outcome& out) {
  const std::shared_ptr<const Curves> curves = curves_of(in);
  if (!curves) return;
  constexpr double balanced = 1e-6;  // N
  std::vector<std::string> axes;
  for (Chart& chart : out.charts) {
    const auto fe = std::ranges::find(chart.series, "FE", &Series::label);
    const std::string x_unit = unit_in(chart.x_label);
    const std::string y_unit = unit_in(chart.y_label);
    if (fe == chart.series.end() || (x_unit != "mm" && x_unit != "rad")) continue;
    axes.push_back(fmt::format("{} against {}", chart.y_label, chart.x_label));
    for (const LoadCurve& curve : *curves) {
      const auto fits = [](const LoadCurve::Axis& axis, const std::string& unit) {
        return axis.unit.empty() || axis.unit == unit;
      };
      const bool as_factor = y_unit == "-" && curve.load.unit == "kN" && resultant > balanced;
      if (!fits(curve.movement, x_unit) || !(as_factor || fits(curve.load, y_unit))) continue;
      warn_if(out, as_factor, "test_curve is drawn as a factor on the loads' resultant, {:.5g} kN",
              resultant / 1000);
      Series test = thinned(curve, as_factor ? 1000 / resultant : 1);
      warn_of_other_size(test, *fe, chart, out);
      chart.series.push_back(std::move(test));
      return;
    }
  }
  out.warnings.push_back(fmt::format(
      "test_curve is not drawn: it has {} against {}, but this case draws {}; give it so",
      curves->front().load.unit.empty() ? "a load" : curves->front().load.unit,
      curves->front().movement.unit.empty() ? "a movement" : curves->front().movement.unit,
      join(axes, ", and ")));
}

}  // namespace steelproof::models
