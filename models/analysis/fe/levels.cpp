#include "models/analysis/fe/levels.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "fem/core/log.hpp"
#include "models/analysis/fe/estimate.hpp"

namespace steelproof::models {
namespace {

/// The error that is put down to a unit of unresolved work, however little the results change: in
/// a plastic solution, and in an elastic one. bench/fe/estimates.cpp is what they were set by.
constexpr double error_per_unresolved[] = {1, 0.6};
/// A refinement gains as much as it cuts the unresolved work, within these bounds.
constexpr double least_gain = 1.4;
constexpr double most_gain = 4;
/// Highest loads whose deflections differ by this factor lie on different peaks.
constexpr double far_apart = 1.5;

bool is_governed(const std::vector<std::string>& governed, std::string_view name) {
  return std::ranges::any_of(governed, [&](std::string_view pattern) {
    return pattern.ends_with('#') ? name.starts_with(pattern.substr(0, pattern.size() - 1))
                                  : name == pattern;
  });
}

bool is_unstable(const Solved& level) {
  const Result* ending = level.outcome.find("ending");
  return ending != nullptr && ending->value == Value("bifurcation passed");
}

/// The estimate sees the last three levels alone, which can all have stopped at the same snap.
void warn_of_early_peak(const History& history, Outcome& out) {
  for (const auto& level : history.levels) {
    if (level.value <= 2 * std::abs(history.levels.back().value)) continue;
    out.warnings.push_back(fmt::format(
        "a coarser level gave {} = {:.4g}, over twice the last one's, so this peak may be only a "
        "change of buckles; raise peak_drop to see whether the load rises again",
        history.result, level.value));
    return;
  }
}

}  // namespace

const Result* Levels::add(Solved level) {
  if (level.by_mesh && !levels_.empty()) {
    level.gain =
        std::clamp(last().unresolved / std::max(level.unresolved, 1e-300), least_gain, most_gain);
  }
  levels_.push_back(std::move(level));
  if (!at_other_peak_ && skips_a_peak()) {
    log(fem::Detail::iterations, "the level before ended at another peak, and is left out");
    at_other_peak_ = last_but_one();
    levels_.erase(levels_.end() - 2);
    last().gain = std::min(last().gain * at_other_peak_->gain, most_gain);
  }
  const Result* worst = size() > 1 ? estimate() : nullptr;
  for (const Result& result : last().outcome.results) {
    if (!is_governed(governed_, result.name)) continue;
    log(fem::Detail::iterations,
        fmt::format("{} = {:.8g}, error estimate {:.2g}, unresolved work {:.3g}", result.name,
                    last().outcome.number(result.name), result.error.value_or(1),
                    last().unresolved));
  }
  return worst;
}

bool Levels::skips_a_peak() const {
  if (size() < 3) return false;
  const Highest& odd = last_but_one().highest;
  const Highest& next = levels_.back().highest;
  const auto [least, most] = std::minmax(levels_.rbegin()[2].highest.deflection, next.deflection);
  if (far_apart * odd.deflection < least)
    return odd.is_peak && odd.load_factor < (1 - tolerance_) * next.load_factor;
  return odd.deflection > far_apart * most && next.is_peak &&
         odd.load_factor > (1 + tolerance_) * next.load_factor;
}

void Levels::drop_if_unstable() {
  if (!last().by_mesh || size() <= 3 || !is_unstable(last()) || is_unstable(last_but_one()) ||
      std::exchange(has_dropped_unstable_, true))
    return;
  log(fem::Detail::iterations, "this level passed a bifurcation, and is left out");
  levels_.pop_back();
}

const Result* Levels::estimate() {
  const Result* worst = nullptr;
  for (Result& result : levels_.back().outcome.results) {
    if (!std::holds_alternative<double>(result.value)) continue;
    std::vector<Sample> series;
    for (const Solved& level : levels_) {
      if (level.outcome.find(result.name) == nullptr)
        series.clear();
      else
        series.push_back({level.outcome.number(result.name), level.gain, level.by_mesh});
    }
    const double error = series.size() < 2 ? 1 : estimate_error(series, is_elastic_);
    // What is the same but for rounding, as a volume is, does not depend on the mesh.
    result.error = error < 1e-9 ? error
                                : std::max(error, error_per_unresolved[is_elastic_ ? 1 : 0] *
                                                      levels_.back().unresolved);
    if (is_governed(governed_, result.name) && (worst == nullptr || result.error > worst->error))
      worst = &result;
  }
  return worst;
}

History Levels::history_of(const std::string& name) const {
  History history{name};
  for (const Solved& level : levels_) {
    if (const Result* result = level.outcome.find(name))
      history.levels.push_back({level.dofs, std::get<double>(result->value), result->error});
  }
  return history;
}

Outcome Levels::finish(const Model& model) {
  Outcome& out = last().outcome;
  for (const std::string& pattern : governed_) {
    const auto main = std::ranges::find_if(
        out.results, [&](const Result& r) { return is_governed({pattern}, r.name); });
    if (main == out.results.end()) continue;
    const History history = history_of(main->name);
    if (last().highest.is_peak) warn_of_early_peak(history, out);
    if (at_other_peak_ && at_other_peak_->outcome.find(main->name) != nullptr) {
      const bool is_later = at_other_peak_->highest.deflection > last().highest.deflection;
      out.warnings.push_back(
          fmt::format("one level, which the estimate leaves out, {} {} = {:.4g}, so the path is "
                      "near a fork or a shallow valley; try another imperfection and peak_drop",
                      is_later ? "went on past this peak to" : "ended at an earlier peak with",
                      main->name, at_other_peak_->outcome.number(main->name)));
    }
    out.charts.push_back(chart_of(history, model.unit_of(main->name)));
    break;
  }
  return std::move(out);
}

}  // namespace steelproof::models
