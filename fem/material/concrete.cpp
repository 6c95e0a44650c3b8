#include "fem/material/concrete.hpp"

#include <algorithm>
#include <cmath>

#include "fem/material/layers.hpp"

namespace steelproof::fem {
namespace {

/// The share of its modulus that cracked or crushed concrete keeps, so that no part comes loose.
/// It acts like about 0.01 % of steel.
constexpr double residual = 1e-3;

struct Layer {
  double height;
  double share;
};
/// Gauss's rule of four points.
constexpr Layer layers[] = {{-0.4305681557970263, 0.1739274225687269},
                            {-0.1699905217924281, 0.3260725774312731},
                            {0.1699905217924281, 0.3260725774312731},
                            {0.4305681557970263, 0.1739274225687269}};

struct Uniaxial {
  double stress = 0;
  double slope = 0;
};

/// For a strain that is not negative: linear to 0.4 of the strength, and a parabola up to it.
Uniaxial rounded(double e, double strength, double strain) {
  const double elastic = e * strain;
  if (elastic <= 0.4 * strength) return {elastic, e};
  const double left = std::max(0.0, 1 - (elastic - 0.4 * strength) / (1.2 * strength));
  return {strength * (1 - 0.6 * left * left), e * left};
}

Uniaxial concrete(const Reinforced& slab, double strain) {
  const double kept = residual * slab.e;
  const Uniaxial size =
      rounded(slab.e - kept, strain > 0 ? slab.tie_strength : slab.strength, std::abs(strain));
  return {kept * strain + std::copysign(size.stress, strain), kept + size.slope};
}

/// Its state's equivalent strain is the shortening beyond the elastic one.
PlaneResponse between_cracks(const Reinforced& slab, const PlaneTensor& strain) {
  const double mean = (strain[0] + strain[1]) / 2;
  const double radius = std::hypot(strain[0] - strain[1], strain[2]) / 2;
  const bool round = radius < 1e-14;
  // Of twice the angle to the larger principal strain.
  const double cosine = round ? 1 : (strain[0] - strain[1]) / (2 * radius);
  const double sine = round ? 0 : strain[2] / (2 * radius);
  const Uniaxial major = concrete(slab, mean + radius);
  const Uniaxial minor = concrete(slab, mean - radius);
  const double shear = round ? minor.slope / 2 : (major.stress - minor.stress) / (4 * radius);

  const PlaneTensor a = {(1 + cosine) / 2, (1 - cosine) / 2, sine / 2};
  const PlaneTensor b = {a[1], a[0], -a[2]};
  const PlaneTensor turn = {-sine, sine, cosine};
  PlaneResponse response{};
  for (int i = 0; i < 3; ++i) {
    response.stress[i] = major.stress * a[i] + minor.stress * b[i];
    for (int j = 0; j < 3; ++j) {
      response.tangent[i][j] =
          major.slope * a[i] * a[j] + minor.slope * b[i] * b[j] + shear * turn[i] * turn[j];
    }
  }
  response.state.equivalent = std::max(0.0, minor.stress / slab.e - (mean - radius));
  return response;
}

/// The crack takes so much of the first strain that only a residual stress crosses it.
PlaneResponse cracked(const Reinforced& slab, const PlaneTensor& strain) {
  PlaneResponse response = between_cracks(slab, strain);
  if (response.stress[0] <= 0) return response;

  // Newton's method on the strain that is left to the concrete, inside a bracket.
  const double crack = residual * slab.e;
  double low = -std::abs(strain[1]) - std::abs(strain[2]);
  double high = strain[0];
  double left = std::min(0.0, high);
  const double enough = 1e-12 * slab.e * (high - low);
  for (int iteration = 0; iteration < 100; ++iteration) {
    response = between_cracks(slab, {left, strain[1], strain[2]});
    const double miss = response.stress[0] - crack * (strain[0] - left);
    if (std::abs(miss) <= enough) break;
    (miss < 0 ? low : high) = left;
    left -= miss / (response.tangent[0][0] + crack);
    if (!(left > low && left < high)) left = (low + high) / 2;
  }
  const PlaneTensor coupling = response.tangent[0];
  for (int i = 0; i < 3; ++i) {
    for (int j = 0; j < 3; ++j)
      response.tangent[i][j] -= coupling[i] * coupling[j] / (coupling[0] + crack);
  }
  return response;
}

}  // namespace

SectionResponse ConcreteSlab::respond(const SectionVector& strain,
                                      std::span<const double> /*committed*/,
                                      std::span<double> /*trial*/) const {
  SectionResponse response;
  for (const auto& [height, share] : layers) {
    const double z = thickness() * height;
    add_layer(response, z, thickness() * share, cracked(slab_, strain_at(strain, z)));
  }
  const double elastic = slab_.bar_e * strain[0];
  const double bars = std::clamp(elastic, -slab_.bar_strength, slab_.bar_strength);
  response.forces[0] += slab_.bar_area * bars;
  if (bars == elastic) response.tangent[0][0] += slab_.bar_area * slab_.bar_e;
  return response;
}

SectionStress ConcreteSlab::stress(const SectionVector& strain,
                                   std::span<const double> /*history*/) const {
  const auto at = [&](double height) {
    return cracked(slab_, strain_at(strain, thickness() * height));
  };
  const PlaneResponse bottom = at(-0.5);
  const PlaneResponse top = at(0.5);
  SectionStress shown{.bottom = bottom.stress,
                      .top = top.stress,
                      .von_mises = std::max(von_mises(bottom.stress), von_mises(top.stress)),
                      .plastic_strain = std::max(bottom.state.equivalent, top.state.equivalent),
                      .mid_plastic_strain = at(0).state.equivalent};
  for (const auto& [height, share] : layers) {
    const PlaneTensor stress = at(height).stress;
    for (int i = 0; i < 3; ++i) shown.membrane[i] += share * stress[i];
  }
  return shown;
}

}  // namespace steelproof::fem
