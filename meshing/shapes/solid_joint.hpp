#pragma once

// The joint of corrugated_joint.hpp with bricks where it works hardest: the web to one crest beyond
// the plates, the plates, the tabs and the bolts. The rest stays shells.
//
// Every part keeps the mid-surface of its shell, so a crest reaches half the web's thickness into
// its plate. It is welded over a strip of its outer face.

#include "meshing/shapes/bolted_lap.hpp"
#include "meshing/shapes/corrugated_joint.hpp"

namespace steelproof::meshing {

/// What shells do without.
struct JointSolids {
  double web = 0;  ///< thicknesses
  double plate = 0;
  double tab = 0;
  double flange = 0;
  double beam_tab = 0;
  double end_plate = 0;
  double weld = 0;            ///< the width of a crest's strip
  std::vector<double> bolts;  ///< their z
  double diameter = 0;
  double hole = 0;
};

struct SolidJoint {
  Mesh shells;
  SolidMesh solid;
};

/// One for each beam, the front one first.
std::vector<BoltedLap> bolted_laps(const CorrugatedJoint& joint, const JointSolids& solids);

/// Has the parts "web", "plate", "tab", "beam_tab" and the laps' own. Names these faces, those of a
/// tab with "_front" or "_back" added:
///
///     "top", "bottom" or "middle"    as the shells' edges
///     "web_ends"                     where the shells of the web take over
///     "weld", "bearing"              of the web, where a plate is welded to it or only covers it
///     "tab_root", "beam_tab_root"
///     "bolt_line"                    a cut through a tab that has no bolts
SolidJoint mesh_solid_joint(const CorrugatedJoint& joint, const JointSolids& solids,
                            int refinement);

}  // namespace steelproof::meshing
