#pragma once

// A beam's joint to a corrugated girder. The origin is the middle of the web, behind the middle of
// the front plate. From above, with the plates' names:
//
//                        |  "beam_web", "beam_flange"
//                    ----+----  "end_plate"
//                       ||  "tab", "beam_tab"              y
//          --+-------+--+-      "plate" (front)            |
//     .     .'.     .'.     .   "weld", on each crest      +-- x
//      '._.'   '._.'   '._.'    "web"
//              --+-------+--    "plate" (back)
//
// A weld is a link from the web to the plate's mid-plane along each edge of the crest's fused
// strip, which takes the place of the web between them. The beam is joined to nothing.
//
//         ----+==+----    "plate"
//             |  |        "weld"
//          .--+  +--.     "web"

#include "meshing/shapes/corrugated.hpp"

namespace steelproof::meshing {

/// Sizes are those of the mid-surfaces, and everything is centred on z = 0.
struct SecondaryBeam {
  double beside = 0;   ///< its web and tab lie this far along x from the girder's tab
  double tab_tip = 0;  ///< the y of its tab's free edge, of its end plate and of mid-span
  double end = 0;
  double mid_span = 0;
  double tab_height = 0;
  double end_plate_height = 0;
  double end_plate_width = 0;
  double depth = 0;
  double flange_width = 0;
};

struct CorrugatedJoint {
  Wave wave;
  double from = 0;  ///< the x of the girder's ends
  double to = 0;
  double depth = 0;
  double flange_width = 0;  ///< 0 for a bare web; else the girder has a stiffener at each end
  bool upper_half = false;  ///< only z >= 0 of a bare web

  int plate_sides = 2;
  double plate_plane = 0;  ///< the y of the front plate
  double plate_width = 0;
  double plate_height = 0;  ///< `depth` welds it to the flanges
  double stagger = 0;       ///< the x of the back plate's middle
  bool inner_crests_welded = true;
  double weld_share = 1;  ///< of a crest's height, in two runs from the plate's ends
  double weld_width = 0;  ///< under a plate with a tab; elsewhere, or if 0, a weld is one link

  int tab_sides = 1;
  double tab_position = 0;
  double tab_height = 0;
  double tab_thickness = 0;  ///< the plate has mesh lines at the tab's faces
  double bolt_line = 0;      ///< the y of the bolts, and of the tab's free edge
  double tab_tip = 0;

  std::optional<SecondaryBeam> beam;  ///< one at each tab

  /// Has many lines where the waves fold beside the tab, and few anywhere else. That suits a bare
  /// web and elements of a high degree.
  bool graded_to_tab = false;
  bool line_at_middle = true;  ///< at z = 0, which a whole web can do without

  /// If not 0, the width of a strip of elements on both sides of every line along which a hinge can
  /// form; with `graded_to_tab`, only along the main ones. Elements that integrate at inner points
  /// need it to find the hinges' moments, and any element to follow their sharp folds.
  double hinge_strip = 0;
};

/// Names these edges, those of a tab or a beam with "_front" or "_back" added:
///
///     "top", "bottom"            of the web and of whatever reaches it there
///     "middle"                   in place of "bottom", for the upper half
///     "start", "end"             of the web
///     "crest_0", "crest_1", ...  of either side, from the one before the plates to the one after
///     "bearing_web"              where a plate covers a crest but is not welded to it
///     "tab_root", "bolt_line", "mid_span_web", "mid_span"
///
/// Lines less than a three-hundredth of a wave apart are merged.
Mesh mesh_corrugated_joint(const CorrugatedJoint& joint);

/// A rectangle of a reinforcing plate, between mesh lines, on which another part is welded.
struct Footprint {
  bool of_tab;  ///< or else of a crest
  Vec3 centre;
  double width;
  double height;
};
/// Those of the crests come first.
std::vector<Footprint> footprints(const CorrugatedJoint& joint);

}  // namespace steelproof::meshing
