#pragma once

#include "fem/element/connector.hpp"

namespace steelproof::fem {

/// Frictionless contact by a penalty: a spring that only pushes. Each deformation is a gap of its
/// own, positive where the parts move apart; its force is negative or zero. Parts that just touch
/// count as closed, so that a body resting on gaps starts with a stiffness.
class Gap final : public ConnectorLaw {
 public:
  /// `clearance` is the opening before any movement.
  explicit Gap(double stiffness, double clearance = 0)
      : stiffness_(stiffness), clearance_(clearance) {}

  void respond(std::span<const double> deformation, std::span<double> force,
               std::span<double> tangent) override;

  [[nodiscard]] double stiffness() const { return stiffness_; }
  [[nodiscard]] double clearance() const { return clearance_; }

 private:
  double stiffness_;
  double clearance_;
};

}  // namespace steelproof::fem
