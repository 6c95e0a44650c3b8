#include "fem/analysis/newton.hpp"

#include <algorithm>

#include "fem/analysis/statics.hpp"
#include "fem/solver/eigen.hpp"
#include "fem/solver/gmres.hpp"

namespace steelproof::fem {

Newton::Newton(Structure& structure, const NewtonSettings& settings)
    : structure_(structure), settings_(settings), system_(structure), weights_(structure.size()) {
  double area = 0;
  for (std::size_t c = 0; c < structure.grid().cells().size(); ++c) {
    for (const Shell::Point& point : structure.shell(c).points()) area += point.area;
  }
  const double spacing = area > 0 ? std::sqrt(area / structure.node_count()) : 1;
  for (int i = 0; i < structure.size(); ++i) {
    if (!structure.holds(i)) weights_[i] = i % node_dofs < rx ? 1 : 1 / spacing;
  }
  has_kinks_ =
      std::ranges::any_of(structure.elements(), [](const auto& e) { return e->has_kinks(); });
}

void Newton::set_load(Vector constant, Vector pattern) {
  constant_ = std::move(constant);
  pattern_ = std::move(pattern);
  constant_size_ = pattern_size_ = 0;
  for (std::size_t i = 0; i < weights_.size(); ++i) {
    constant_size_ += std::abs(weights_[i] * constant_[i]);
    pattern_size_ += std::abs(weights_[i] * pattern_[i]);
  }
}

Vector Newton::first_flexibility(const State& rest) {
  factor_stiffness(structure_, system_, tangents(structure_, rest));
  ++factorisations_;
  Vector flexibility = pattern_;
  system_.solve(flexibility);
  return flexibility;
}

Vector Newton::softest_movement() {
  Vector movement = random_vector(structure_.size());
  for (int iteration = 0; iteration < 8; ++iteration) {
    const double scale = 1 / std::sqrt(dot(movement, movement));
    for (std::size_t i = 0; i < movement.size(); ++i) movement[i] *= i % node_dofs < rx ? scale : 0;
    system_.solve(movement);
  }
  return movement;
}

double Newton::size_of(const Vector& forces) const {
  double sum = 0;
  for (std::size_t i = 0; i < forces.size(); ++i)
    sum += weights_[i] * weights_[i] * forces[i] * forces[i];
  return std::sqrt(sum);
}

void Newton::set_unbalanced(Iterate& at, Vector internal) const {
  for (std::size_t i = 0; i < internal.size(); ++i)
    internal[i] = constant_[i] + at.load_factor * pattern_[i] - internal[i];
  at.size = size_of(internal);
  at.unbalanced = std::move(internal);
}

/// The elements' last trial must be in `state`.
bool Newton::factor(const State& state, Equilibrium& result) {
  const std::optional<int> negative =
      system_.factor(tangents(structure_, state),
                     [&](std::size_t e) { return structure_.elements()[e]->responded_linearly(); });
  ++factorisations_;
  ++result.factorisations;
  if (!negative) return false;
  result.negative_pivots = *negative;
  result.flexibility = pattern_;
  system_.solve(result.flexibility);
  return true;
}

Increment Newton::solve(Vector unbalanced, const Vector& fixed, const Vector& flexibility) {
  const auto by_factors = [&](const Vector& forces) {
    Increment step{forces};
    system_.solve(step.movement);
    if (!fixed.empty()) {
      step.load = -dot(fixed, step.movement) / dot(fixed, flexibility);
      add_scaled(step.movement, step.load, flexibility);
    }
    return step;
  };
  const auto left_out = [&](const Vector& movement) {
    Vector forces(movement.size());
    for (const auto& element : structure_.elements())
      element->add_unsymmetric_part(movement, forces);
    return forces;
  };
  Increment step = by_factors(unbalanced);
  Vector missed = left_out(step.movement);
  has_friction_ = dot(missed, missed) > 0;
  if (!has_friction_) return step;
  // Friction makes the tangent unsymmetric. These are the forces for which the symmetric factors
  // give the true tangent's step; they act on the contacts alone.
  solve_by_gmres(missed, 1e-2 * size_of(unbalanced), [&](const Vector& forces) {
    Vector product = left_out(by_factors(forces).movement);
    add_scaled(product, 1, forces);
    return product;
  });
  add_scaled(unbalanced, -1, missed);
  return by_factors(unbalanced);
}

double Newton::search(Iterate& at, const Increment& correction) {
  const Iterate start = at;
  // The work of the out-of-balance force on the correction, under the corrected load. Where the
  // energy is convex it falls from `first` to zero at the best share.
  const auto work = [&](const Iterate& there) {
    const double load_to_go = start.load_factor + correction.load - there.load_factor;
    return dot(correction.movement, there.unbalanced) +
           load_to_go * dot(correction.movement, pattern_);
  };
  const double first = work(start);
  double share = 1;
  std::pair<double, double> short_of = {0, first};
  std::pair<double, double> beyond;
  for (int trial = 0;; ++trial) {
    at.state = start.state;
    at.state.advance(correction.movement, share);
    at.load_factor = start.load_factor + share * correction.load;
    set_unbalanced(at, structure_.internal_forces(at.state));
    // A smooth thin shell converges fastest with full steps, though they raise the energy at first.
    if (!has_kinks_ || first == 0 || trial == 5) return share;
    // With friction there is no energy to go by, so a soaring imbalance also counts as too far.
    const double left = has_friction_ && at.size > 10 * start.size ? -3 : work(at) / first;
    if (std::abs(left) < 0.5 || (trial == 0 && left > 0)) return share;
    (left > 0 ? short_of : beyond) = {share, left * first};
    const double root = short_of.second / (short_of.second - beyond.second);
    share = short_of.first + (beyond.first - short_of.first) *
                                 (std::isfinite(root) ? std::clamp(root, 0.25, 0.75) : 0.25);
  }
}

std::optional<Equilibrium> Newton::correct(const State& from, double load_factor,
                                           Increment predicted, const Vector& fixed) {
  Iterate at{from, load_factor + predicted.load};
  at.state.advance(predicted.movement);
  Equilibrium result{from, std::move(predicted)};
  force_scale_ = std::max(force_scale_, constant_size_ + std::abs(load_factor) * pattern_size_);
  double scale = std::max(force_scale_, constant_size_ + std::abs(at.load_factor) * pattern_size_);
  set_unbalanced(at, structure_.internal_forces(at.state));
  // With no load, as when initial stresses settle, the first imbalance sets the scale.
  if (scale == 0) scale = at.size > 0 ? at.size : 1;
  result.residuals.push_back(at.size / scale);
  bool fresh = true;
  double least = 0;
  int stalls = 0;
  while (result.factorisations < settings_.most_iterations) {
    if (fresh && !factor(at.state, result)) break;
    const Increment correction = solve(at.unbalanced, fixed, result.flexibility);
    const double before = at.size;
    const double share = search(at, correction);
    add_scaled(result.increment.movement, share, correction.movement);
    result.increment.load += share * correction.load;

    const double residual = at.size / scale;
    result.residuals.push_back(residual);
    if (residual <= settings_.tolerance) {
      result.state = std::move(at.state);
      return result;
    }
    if (!std::isfinite(residual)) break;
    if (least == 0 || residual < 0.9 * least) {
      least = residual;
      stalls = 0;
    } else if (++stalls >= 5) {
      break;
    }
    fresh = !settings_.reuse_factors || share < 1 || at.size > (fresh ? 0.3 : 0.6) * before;
  }
  return std::nullopt;
}

}  // namespace steelproof::fem
