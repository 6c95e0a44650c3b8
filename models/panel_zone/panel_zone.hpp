#pragma once

#include "models/core/model.hpp"

namespace steelproof::models::panel_zone {

/// The web panel of a beam-to-column joint, bare or with a composite slab.
Model declare();

}  // namespace steelproof::models::panel_zone
