#pragma once

#include "models/core/model.hpp"

namespace steelproof::models::plate_girder {

/// A transversely stiffened plate girder in shear.
Model declare();

}  // namespace steelproof::models::plate_girder
