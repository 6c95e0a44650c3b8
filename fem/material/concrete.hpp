#pragma once

// A reinforced concrete slab under a load that only grows.
//
// Cracks across the plate's first axis open freely, so only the bars carry tension along it.
// Between them each principal stress follows from the strain in its own direction, with no Poisson
// effect: linear to 0.4 of the strength, then a parabola, then level. Nothing softens, so the
// energy is convex and results do not depend on the mesh; but crushing and unloading are not
// modelled.

#include "fem/material/section.hpp"

namespace steelproof::fem {

struct Reinforced {
  double e = 0;         ///< of the concrete
  double strength = 0;  ///< in compression
  /// Bars along the plate's first axis, at mid-depth: area per width, modulus and yield stress.
  double bar_area = 0;
  double bar_e = 0;
  double bar_strength = 0;
  /// The tension that is held in other directions, as by the transverse bars. Without it no force
  /// could spread.
  double tie_strength = 0;
};

class ConcreteSlab final : public Section {
 public:
  ConcreteSlab(double thickness, const Reinforced& slab)
      : Section(thickness, {.e = slab.e}), slab_(slab) {}

  /// The one entry is unused; it marks the section as not elastic.
  [[nodiscard]] int history_size() const override { return 1; }
  SectionResponse respond(const SectionVector& strain, std::span<const double> committed,
                          std::span<double> trial) const override;
  /// Of the concrete. Its "plastic strain" is the shortening beyond the elastic one.
  [[nodiscard]] SectionStress stress(const SectionVector& strain,
                                     std::span<const double> history) const override;

 private:
  Reinforced slab_;
};

}  // namespace steelproof::fem
