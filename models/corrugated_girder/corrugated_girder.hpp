#pragma once

#include "models/core/material.hpp"
#include "models/core/model.hpp"

namespace steelproof::models::corrugated_girder {

/// A girder with a sinusoidal or trapezoidal web, in shear.
Model declare();

SteelParameters web_steel();
SteelParameters flange_steel(const Inputs& in);

}  // namespace steelproof::models::corrugated_girder
