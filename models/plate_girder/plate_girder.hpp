#pragma once

#include "models/core/material.hpp"
#include "models/core/model.hpp"

namespace steelproof::models::plate_girder {

/// A transversely stiffened plate girder in shear.
Model declare();

SteelParameters web_steel();
/// Of the flanges and the stiffeners.
SteelParameters flange_steel(const Inputs& in);

/// The greatest depth of web between flanges and longitudinal stiffeners.
double widest_sub_panel(const Inputs& in);

}  // namespace steelproof::models::plate_girder
