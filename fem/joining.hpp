#pragma once

// Joining a face of bricks to another part, whose mesh need not match. Each of the face's nodes
// follows the point of the other part that is nearest to it, so the face should be the finer.
// Ties are springs a hundred times as stiff as the bricks behind the face are through their
// thickness.

#include "fem/element/contact.hpp"
#include "fem/element/pretension.hpp"
#include "fem/structure.hpp"

namespace steelproof::fem {

/// Throws SolverError if a node of the face lies off the part.
void tie_to_solid(Structure& structure, const std::string& face, const std::string& part);

/// Ties a solid plate's edge to a shell that continues it or stands across it. Each fibre through
/// the thickness follows the shell's displacement and small rotation, but may change its length and
/// warp, as it does inside the plate.
void tie_to_shell(Structure& structure, const std::string& face, const std::string& plate);

std::vector<const Contact*> add_contact(Structure& structure, const std::string& face,
                                        const std::string& part, const ContactLaw& law);

/// Joins the end of a bolt's shank to its nut, and adds the force that tightens it to the load.
/// The caller then makes that the preload.
const Pretension* add_pretension(Structure& structure, const std::string& shank_end,
                                 const std::string& nut, double force);

}  // namespace steelproof::fem
