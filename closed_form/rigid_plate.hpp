#pragma once

// Equilibrium of a rigid plate on fasteners: the core of the instantaneous-centre method.
//
// The usual unknown, the centre, runs off to infinity as the load nears the centroid, and residuals
// written in it vanish at places that are no equilibrium. Here the unknown is the plate's motion,
// scaled so that the load does unit work on it. Every such motion is finite, and the only residual
// is the angle between the fasteners' resultant and the load, so a zero is a true equilibrium.

#include <array>
#include <functional>
#include <optional>

namespace steelproof::closed_form {

struct Point {
  double x = 0;
  double y = 0;
};

/// A force through a group's centroid, with the anticlockwise moment about it.
struct PlaneLoad {
  double fx = 0;
  double fy = 0;
  double moment = 0;
};

/// A unit force at `degrees` from straight down, turned toward +x, through a point that is `offset`
/// from the centroid.
PlaneLoad unit_force(double degrees, Point offset);
inline constexpr PlaneLoad unit_clockwise_moment{.moment = -1};

/// Where a group lies and how large it is. Solving in these terms makes the result independent of
/// the origin and of the unit of length.
struct GroupFrame {
  Point centroid;
  double radius = 0;  ///< polar radius of gyration

  [[nodiscard]] Point local(Point p) const {
    return {(p.x - centroid.x) / radius, (p.y - centroid.y) / radius};
  }
};

/// In a GroupFrame: two translations and a rotation, or the two forces and the moment.
using Triple = std::array<double, 3>;

inline Triple in_frame(const PlaneLoad& load, const GroupFrame& frame) {
  return {load.fx, load.fy, load.moment / frame.radius};
}

inline Point displacement(const Triple& motion, Point local) {
  return {motion[0] - motion[2] * local.y, motion[1] + motion[2] * local.x};
}

/// The point that does not move; nothing for a translation.
std::optional<Point> centre_of(const Triple& motion, const GroupFrame& frame);

/// The load that the fasteners balance when the plate moves that way. It must not depend on the
/// motion's size, and must do positive work on it.
using Resistance = std::function<Triple(const Triple& motion)>;

struct Equilibrium {
  Triple motion;
  double factor = 0;  ///< on the load
};

/// The motion for which the resistance is a multiple of the load, sought from `start`. The elastic
/// motion is the load itself. Throws std::runtime_error rather than return an unbalanced state.
Equilibrium balance(const Resistance& resistance, const Triple& load, const Triple& start);

}  // namespace steelproof::closed_form
