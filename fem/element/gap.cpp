#include "fem/element/gap.hpp"

namespace steelproof::fem {

void Gap::respond(std::span<const double> deformation, std::span<double> force,
                  std::span<double> tangent) {
  for (std::size_t i = 0; i < force.size(); ++i) {
    const double opening = clearance_ + deformation[i];
    if (opening > 0) continue;
    force[i] = stiffness_ * opening;
    tangent[i * force.size() + i] = stiffness_;
  }
}

}  // namespace steelproof::fem
