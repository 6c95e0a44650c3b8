#include "closed_form/bolts.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace steelproof::closed_form {
namespace {

double length(Point p) {
  return std::sqrt(p.x * p.x + p.y * p.y);
}

std::vector<Point> in_frame(std::vector<Point> bolts, const GroupFrame& frame) {
  for (Point& bolt : bolts) bolt = frame.local(bolt);
  return bolts;
}

double largest_displacement(const std::vector<Point>& local, const Triple& motion) {
  double largest = 0;
  for (const Point bolt : local) largest = std::max(largest, length(displacement(motion, bolt)));
  return largest;
}

/// A bolt's force when it moves by `moved` and the farthest one by `largest`.
Point bolt_force(Point moved, double largest) {
  const double distance = length(moved);
  if (distance == 0) return {};
  const double scale = bolt_force_ratio(bolt_ultimate_slip * distance / largest) / distance;
  return {scale * moved.x, scale * moved.y};
}

/// Bolts that are all at one point carry a force through it, and nothing else.
BoltGroupState at_one_point(std::size_t count, const PlaneLoad& load, double ratio) {
  const double each = load.moment == 0 ? ratio / std::hypot(load.fx, load.fy) : 0;
  return {.coefficient = count * each,
          .forces = std::vector<Point>(count, {each * load.fx, each * load.fy})};
}

}  // namespace

double bolt_force_ratio(double slip) {
  return std::pow(-std::expm1(-0.3937 * slip), 0.55);
}

double bolt_shear_strength(double fnv, double diameter) {
  return fnv * std::numbers::pi * diameter * diameter / 4;
}

double bearing_strength(double clear, double diameter, double t, double fu,
                        bool deformation_matters) {
  return (deformation_matters ? 1.2 : 1.5) * std::min(clear, 2 * diameter) * t * fu;
}

std::vector<Point> bolt_grid(int columns, int rows, double gauge, double pitch) {
  std::vector<Point> bolts;
  for (int column = 0; column < columns; ++column) {
    for (int row = 0; row < rows; ++row) {
      bolts.push_back({(column - (columns - 1) / 2.0) * gauge, ((rows - 1) / 2.0 - row) * pitch});
    }
  }
  return bolts;
}

GroupFrame frame_of(const std::vector<Point>& bolts) {
  Point sum;
  for (const Point bolt : bolts) sum = {sum.x + bolt.x, sum.y + bolt.y};
  const Point centroid{sum.x / bolts.size(), sum.y / bolts.size()};
  double squares = 0;
  for (const Point bolt : bolts) {
    squares += std::pow(bolt.x - centroid.x, 2) + std::pow(bolt.y - centroid.y, 2);
  }
  return {centroid, std::sqrt(squares / bolts.size())};
}

BoltGroupState bolts_by_instantaneous_centre(const std::vector<Point>& bolts,
                                             const PlaneLoad& load) {
  const GroupFrame frame = frame_of(bolts);
  if (frame.radius == 0) {
    BoltGroupState state = at_one_point(bolts.size(), load, bolt_force_ratio(bolt_ultimate_slip));
    state.slips.assign(bolts.size(), state.coefficient > 0 ? bolt_ultimate_slip : 0);
    return state;
  }
  const std::vector<Point> local = in_frame(bolts, frame);
  const auto resistance = [&](const Triple& motion) {
    const double largest = largest_displacement(local, motion);
    Triple sum{};
    for (const Point bolt : local) {
      const Point force = bolt_force(displacement(motion, bolt), largest);
      sum = {sum[0] + force.x, sum[1] + force.y, sum[2] + bolt.x * force.y - bolt.y * force.x};
    }
    return sum;
  };
  const Triple scaled = in_frame(load, frame);
  const auto [motion, factor] = balance(resistance, scaled, scaled);

  BoltGroupState state{.coefficient = factor, .centre = centre_of(motion, frame)};
  const double largest = largest_displacement(local, motion);
  for (const Point bolt : local) {
    const Point moved = displacement(motion, bolt);
    state.forces.push_back(bolt_force(moved, largest));
    state.slips.push_back(bolt_ultimate_slip * length(moved) / largest);
  }
  return state;
}

BoltGroupState bolts_by_elastic_method(const std::vector<Point>& bolts, const PlaneLoad& load) {
  const GroupFrame frame = frame_of(bolts);
  if (frame.radius == 0) return at_one_point(bolts.size(), load, 1);
  // In the group's frame, n times a bolt's force is its displacement under the load as a motion.
  const std::vector<Point> local = in_frame(bolts, frame);
  const Triple motion = in_frame(load, frame);
  const double largest = largest_displacement(local, motion);
  BoltGroupState state{.coefficient = bolts.size() / largest, .centre = centre_of(motion, frame)};
  for (const Point bolt : local) {
    const Point moved = displacement(motion, bolt);
    state.forces.push_back({moved.x / largest, moved.y / largest});
  }
  return state;
}

}  // namespace steelproof::closed_form
