#pragma once

// The steel of steel.hpp in three dimensions.

#include <numbers>

#include "fem/material/steel.hpp"

namespace steelproof::fem {

/// xx, yy, zz, and then xy, yz, xz times the root of 2 (Mandel's notation), so that stresses and
/// strains are alike and their product is a plain sum.
using Tensor = std::array<double, 6>;
inline constexpr std::array<std::array<int, 2>, 6> tensor_axes = {
    {{0, 0}, {1, 1}, {2, 2}, {0, 1}, {1, 2}, {0, 2}}};
/// What part k of a Tensor is multiplied by.
constexpr double tensor_factor(int k) {
  return k < 3 ? 1 : std::numbers::sqrt2;
}

struct SolidPlasticState {
  Tensor strain{};
  double equivalent = 0;
};

/// A tangent by its three eigenvalues.
struct SolidTangent {
  double volumetric = 0;  ///< of the identity
  double along = 0;       ///< of `flow`
  double across = 0;      ///< of the other deviators
  Tensor flow{};          ///< a unit deviator; zero in an elastic step
};

struct SolidResponse {
  Tensor stress{};
  SolidTangent tangent;
  SolidPlasticState state;
};

double von_mises(const Tensor& stress);

/// One step of radial return from `before`, with the consistent tangent.
SolidResponse solid_stress(const Steel& steel, const Tensor& strain,
                           const SolidPlasticState& before);

}  // namespace steelproof::fem
