#pragma once

// The laws of fasteners in shear.

#include <functional>

#include "fem/element/connector.hpp"

namespace steelproof::fem {

/// A bolt or a piece of weld, with two deformations in one plane. The force lies along the slip and
/// has no history, so it unloads along the curve on which it was loaded.
class SlipLaw final : public ConnectorLaw {
 public:
  /// The force's size for a slip at `degrees`, from 0 to 90, to the first deformation.
  using Curve = std::function<double(double slip, double degrees)>;

  /// Published curves start with an infinite slope, so a chord replaces them below `linear_below`.
  SlipLaw(Curve curve, double linear_below)
      : curve_(std::move(curve)), linear_below_(linear_below) {}

  /// The tangent leaves out the change of the force's size with the angle, which is not symmetric.
  void respond(std::span<const double> deformation, std::span<double> force,
               std::span<double> tangent) override;

  static double degrees_of(std::span<const double> deformation);

 private:
  Curve curve_;
  double linear_below_;
};

/// One deformation, elastic and then perfectly plastic, as of a headed stud.
class YieldingSpring final : public ConnectorLaw {
 public:
  YieldingSpring(double stiffness, double strength) : stiffness_(stiffness), strength_(strength) {}

  void respond(std::span<const double> deformation, std::span<double> force,
               std::span<double> tangent) override;
  void commit() override { committed_set_ = trial_set_; }

 private:
  double stiffness_;
  double strength_;
  double committed_set_ = 0;
  double trial_set_ = 0;
};

}  // namespace steelproof::fem
