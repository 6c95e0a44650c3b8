#include "closed_form/rigid_plate.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <stdexcept>

namespace steelproof::closed_form {
namespace {

using Pair = std::array<double, 2>;

constexpr double sought_imbalance = 1e-11;
// A fastener's force grows as the 0.3 to 0.55 power of its slip, so with the centre on a fastener a
// rounding error in the motion leaves this much.
constexpr double accepted_imbalance = 1e-6;

double dot(const Triple& a, const Triple& b) {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

double size(const Pair& a) {
  return std::sqrt(a[0] * a[0] + a[1] * a[1]);
}

/// The motions on which the load does unit work, in two coordinates across the load.
class MotionPlane {
 public:
  MotionPlane(const Resistance& resistance, const Triple& load) : resistance_(resistance) {
    const double force = std::hypot(load[0], load[1]);
    const double length = std::hypot(force, load[2]);
    const Pair along = force > 0 ? Pair{load[0] / force, load[1] / force} : Pair{0, -1};
    const double turning = load[2] / length;
    load_ = {load[0] / length, load[1] / length, turning};
    across_ = {
        {{-along[1], along[0], 0}, {-turning * along[0], -turning * along[1], force / length}}};
  }

  [[nodiscard]] Triple motion(const Pair& at) const {
    Triple u{};
    for (int i = 0; i < 3; ++i) u[i] = load_[i] + at[0] * across_[0][i] + at[1] * across_[1][i];
    return u;
  }

  [[nodiscard]] Pair coordinates(const Triple& u) const {
    return {dot(u, across_[0]) / dot(u, load_), dot(u, across_[1]) / dot(u, load_)};
  }

  /// The share of the fasteners' resultant that is not along the load.
  [[nodiscard]] Pair imbalance(const Pair& at) const {
    const Triple force = resistance_(motion(at));
    const double length = std::sqrt(dot(force, force));
    return {dot(force, across_[0]) / length, dot(force, across_[1]) / length};
  }

 private:
  const Resistance& resistance_;
  Triple load_{};
  std::array<Triple, 2> across_{};
};

/// Newton's method with a line search. It is quick, and gives up where it is not.
std::optional<Pair> by_newton(const MotionPlane& plane, Pair at) {
  constexpr double probe = 1e-7;
  constexpr double longest_step = 0.25;
  Pair r = plane.imbalance(at);
  for (int iteration = 0; iteration < 25; ++iteration) {
    if (size(r) < sought_imbalance) return at;
    const Pair r0 = plane.imbalance({at[0] + probe, at[1]});
    const Pair r1 = plane.imbalance({at[0], at[1] + probe});
    const Pair d0 = {r0[0] - r[0], r0[1] - r[1]};
    const Pair d1 = {r1[0] - r[0], r1[1] - r[1]};
    const double scale = probe / (d0[0] * d1[1] - d1[0] * d0[1]);
    const Pair step = {scale * (d1[0] * r[1] - d1[1] * r[0]),
                       scale * (d0[1] * r[0] - d0[0] * r[1])};
    if (!std::isfinite(size(step))) return std::nullopt;

    double share = std::min(1.0, longest_step / size(step));
    for (int cut = 0;; ++cut, share /= 2) {
      if (cut == 6) return std::nullopt;
      const Pair next = {at[0] + share * step[0], at[1] + share * step[1]};
      const Pair next_r = plane.imbalance(next);
      if (size(next_r) < (1 - share / 4) * size(r)) {
        at = next;
        r = next_r;
        break;
      }
    }
  }
  return std::nullopt;
}

/// The nearest zero of a function that is negative far to the left and positive far to the right,
/// by bracketing and then Ridders' method, which cannot lose the bracket.
double rising_zero(const std::function<double(double)>& f, double start) {
  double a = start;
  double fa = f(a);
  double b = a;
  double fb = fa;
  for (double step = fa > 0 ? -1e-3 : 1e-3; fa * fb > 0 && std::abs(step) < 1e9; step *= 2) {
    a = b;
    fa = fb;
    b += step;
    fb = f(b);
  }
  for (int iteration = 0; iteration < 100 && fa * fb < 0; ++iteration) {
    const double middle = (a + b) / 2;
    if (std::min(std::abs(fa), std::abs(fb)) < sought_imbalance / 100 || middle == a ||
        middle == b) {
      break;
    }
    const double fm = f(middle);
    const double x = middle + (middle - a) * (fa > fb ? fm : -fm) / std::sqrt(fm * fm - fa * fb);
    const double fx = f(x);
    if (fm * fx < 0) {
      a = middle;
      fa = fm;
    } else if (fa * fx > 0) {
      a = b;
      fa = fb;
    }
    b = x;
    fb = fx;
  }
  return std::abs(fa) < std::abs(fb) ? a : b;
}

/// Because the fasteners do positive work, each imbalance takes the sign of its own coordinate far
/// from the origin. So one equation can be solved by bracketing inside the other.
Pair by_bracketing(const MotionPlane& plane, Pair at, int outer) {
  const int inner = 1 - outer;
  const auto outer_imbalance = [&](double value) {
    at[outer] = value;
    const auto inner_imbalance = [&](double other) {
      at[inner] = other;
      return plane.imbalance(at)[inner];
    };
    at[inner] = rising_zero(inner_imbalance, at[inner]);
    return plane.imbalance(at)[outer];
  };
  outer_imbalance(rising_zero(outer_imbalance, at[outer]));
  return at;
}

}  // namespace

PlaneLoad unit_force(double degrees, Point offset) {
  // Exact zeros at the right angles, so that a load through the centroid has no moment at all.
  const auto snapped = [](double value) { return std::abs(value) < 1e-15 ? 0 : value; };
  const double fx = snapped(std::sin(degrees * std::numbers::pi / 180));
  const double fy = snapped(-std::cos(degrees * std::numbers::pi / 180));
  const double moment = offset.x * fy - offset.y * fx;
  return {fx, fy, std::abs(moment) < 1e-14 * std::hypot(offset.x, offset.y) ? 0 : moment};
}

std::optional<Point> centre_of(const Triple& motion, const GroupFrame& frame) {
  if (std::abs(motion[2]) < 1e-8 * std::hypot(motion[0], motion[1])) return std::nullopt;
  return Point{frame.centroid.x - frame.radius * motion[1] / motion[2],
               frame.centroid.y + frame.radius * motion[0] / motion[2]};
}

Equilibrium balance(const Resistance& resistance, const Triple& load, const Triple& start) {
  const MotionPlane plane(resistance, load);
  const Pair first = plane.coordinates(start);
  std::optional<Pair> found = by_newton(plane, first);
  for (int outer = 1; !found && outer >= 0; --outer) {
    const Pair at = by_bracketing(plane, first, outer);
    if (size(plane.imbalance(at)) < accepted_imbalance) found = at;
  }
  if (!found) throw std::runtime_error("the instantaneous centre was not found");
  // By virtual work, to which a fastener at the centre adds nothing, however uncertain its force.
  const Triple motion = plane.motion(*found);
  return {motion, dot(resistance(motion), motion) / dot(load, motion)};
}

}  // namespace steelproof::closed_form
