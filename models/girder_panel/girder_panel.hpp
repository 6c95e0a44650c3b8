#pragma once

#include "models/core/model.hpp"

namespace steelproof::models::girder_panel {

/// One web panel of a plate girder with its flanges, buckling elastically in shear.
Model declare();

}  // namespace steelproof::models::girder_panel
