// Where a real structure leaves the path that Newton's method would follow: it takes a branch,
// settles, or snaps through.

#include <algorithm>
#include <utility>

#include "fem/analysis/continuation.hpp"
#include "fem/core/log.hpp"

namespace steelproof::fem {
namespace {

/// A structure that is left to settle moves on by up to this share of its way so far.
constexpr double least_relaxed_step = 0.01;
/// After a snap-back it is moved so far beyond the peak, and has only changed its buckles if it
/// is then stable under this share of the peak's load.
constexpr double beyond_snap = 0.02;
constexpr double least_load_after_snap = 0.75;
/// The first step on a new branch, over the movement so far.
constexpr double least_branching = 0.03;

}  // namespace

bool Continuation::bifurcates(const Equilibrium& found, const Review& seen) {
  const bool first = last().negative_pivots == 0;
  if (settings_.control != Control::arc_length || found.negative_pivots == 0 ||
      found.increment.load <= 0 || seen.rise_end <= 0 || !(first || put_off_))
    return false;
  const double load = last().load_factor + found.increment.load;
  const double slowing = seen.rise_start - seen.rise_end;
  const double to_come = seen.rise_end * seen.rise_end / (2 * slowing);
  put_off_ = slowing > 0 && load + to_come < (1 + least_fall) * path_.unstable_from.value_or(load);
  return !put_off_;
}

bool Continuation::branch_off(const Equilibrium& straight_on) {
  const Increment& onwards = straight_on.increment;
  newton_.set_strict(true);
  const Vector moved = translations_only(onwards.movement);
  Vector unstable = newton_.softest_movement();
  add_scaled(unstable, -dot(moved, unstable) / dot(moved, moved), onwards.movement);
  // The steps up to here have become too short to lead clear of the old branch.
  const double length = std::max(length_of(moved), least_branching * length_of(state_.values()));
  for (const double share : {1.0, 0.25, 4.0}) {
    Increment predicted = onwards;
    add_scaled(predicted.movement, share * length / length_of(unstable), unstable);
    auto found =
        newton_.correct(state_, last().load_factor, predicted, translations_only(unstable));
    if (!found) continue;
    const Review seen = review(predicted, *found);
    Increment whole = found->increment;
    const bool weaker = found->negative_pivots == 0 || whole.load < onwards.load;
    if (!weaker || seen.swerve > 3 || whole.load < -0.02 * peak_ || stop_at_mark(whole)) continue;
    log(Detail::iterations, "the path loses stability, and its branch is followed");
    accept(std::move(*found), seen, true);
    turning_ = {Vector(moved.size())};
    return true;
  }
  structure_.internal_forces(straight_on.state);
  return false;
}

std::optional<Increment> Continuation::onwards() const {
  if (path_.steps.size() == 1) return std::nullopt;
  if (prescribed()) return scaled({flexibility_, 1}, least_relaxed_step * last().load_factor);
  const double way = least_relaxed_step * dot(state_.values(), structure_.load());
  const double rate = dot(heading_.movement, structure_.load());
  if (way <= 0) return std::nullopt;
  if (rate <= 0) return scaled({flexibility_, 0}, way / dot(flexibility_, structure_.load()));
  return scaled(heading_,
                std::min(way / rate, 10 * least_relaxed_step * length_of(state_.values())));
}

bool Continuation::relax(const Increment& failed) {
  if (settings_.control == Control::load) return false;
  log(Detail::iterations, "no path leads on, so the structure is left to settle");
  for (const double share : {1.0, 0.2}) {
    Increment predicted = scaled(onwards().value_or(failed), share);
    stop_at_mark(predicted);
    std::optional<Equilibrium> found = newton_.relax(state_, last().load_factor, predicted);
    if (!found) continue;
    const Review seen = review(predicted, *found);
    // A peak within the step could be no higher than this.
    const bool hides_peak =
        found->increment.load < 0 && last().load_factor + predicted.load > (1 + least_fall) * peak_;
    if (seen.used > 1 + closeness() || (hides_peak && share == 1)) continue;
    const double length = measure(predicted);
    accept(std::move(*found), seen, true);
    turning_ = {Vector(flexibility_.size())};
    next_length_ = std::min(length, last_length_);
    // After a snap, the step is no guide to the next.
    unloaded_ = seen.swerve > 1;
    trouble_ = failures_to_relax - 2;
    return true;
  }
  structure_.internal_forces(state_);
  return false;
}

void Continuation::snap_through() {
  if (!state_.large() || settings_.control != Control::arc_length || prescribed() ||
      at_peak_.empty())
    return;
  Increment predicted{std::exchange(at_peak_, {}), (1 + beyond_snap) * peak_ - last().load_factor};
  Vector further = predicted.movement;
  add_scaled(further, -1, at_start_);
  add_scaled(predicted.movement, -1, state_.values());
  if (dot(predicted.movement, structure_.load()) <= 0) return;
  log(Detail::iterations, "the path snaps back, so the structure is left to settle beyond it");
  add_scaled(predicted.movement, beyond_snap, further);
  newton_.set_strict(false);
  std::optional<Equilibrium> found = newton_.relax(state_, last().load_factor, predicted);
  if (found && found->negative_pivots > 0) {
    // It has come to rest on a ridge, and needs a push.
    const Vector softest = newton_.softest_movement();
    add_scaled(predicted.movement, 3 * least_branching * length_of(further) / length_of(softest),
               softest);
    newton_.set_strict(true);
    found = newton_.relax(state_, last().load_factor, predicted);
  }
  if (found) {
    const Review seen = review(predicted, *found);
    Increment whole = found->increment;
    if (found->negative_pivots == 0 && seen.used <= 1 + closeness() && !stop_at_mark(whole) &&
        last().load_factor + whole.load > least_load_after_snap * peak_) {
      accept(std::move(*found), seen, true);
      const Increment tangent{flexibility_, 1};
      heading_ = scaled(tangent, 1 / measure(tangent));
      turning_ = {Vector(flexibility_.size())};
      next_length_ = last_length_ = beyond_snap * length_of(further);
      recovers_ = true;
      return;
    }
  }
  structure_.internal_forces(state_);
}

}  // namespace steelproof::fem
