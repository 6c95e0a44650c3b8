#pragma once

// A pretensioned bolt in single shear, as a connector's law.
//
//     force ^            ______ strength
//           |           /
//           |  ________/  bearing
//           | /  friction
//           |/_________.______> slip
//                  clearance

#include <array>

#include "fem/element/connector.hpp"

namespace steelproof::fem {

/// The deformations are two slips in the plane between the plates, and their separation.
class Bolt final : public ConnectorLaw {
 public:
  struct Properties {
    double pretension = 0;
    double friction = 0;  ///< the coefficient
    double clamp_stiffness =
        0;                 ///< against slip and separation, while friction and pretension hold
    double clearance = 0;  ///< the slip at which the shank bears
    double bearing_stiffness = 0;
    double strength = 0;         ///< of friction and bearing together
    double shank_stiffness = 0;  ///< against separation, once the pretension is overcome
  };

  explicit Bolt(const Properties& properties) : properties_(properties) {}

  /// The plates are clamped by the pretension less the tension of the last committed step, which
  /// keeps the tangent symmetric. Bearing beyond the strength widens the hole for good.
  void respond(std::span<const double> deformation, std::span<double> force,
               std::span<double> tangent) override;
  void commit() override { committed_ = trial_; }

  /// The force that friction would have had to carry in the last trial, over the most that it can.
  [[nodiscard]] double friction_demand() const { return friction_demand_; }

 private:
  struct History {
    std::array<double, 2> slid{};
    double widening = 0;
    double tension = 0;
  };

  Properties properties_;
  History committed_;
  History trial_;
  double friction_demand_ = 0;
};

}  // namespace steelproof::fem
