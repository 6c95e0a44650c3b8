#include "models/structures/corrugated_joint/fe/structure.hpp"

#include <algorithm>
#include <numbers>

#include "fem/element/gap.hpp"
#include "fem/material/true_stress.hpp"
#include "models/structures/corrugated_joint/fe/solids.hpp"
#include "models/structures/corrugated_joint/fe/weld_link.hpp"
#include "models/structures/corrugated_joint/joint.hpp"
#include "models/structures/corrugated_joint/setup.hpp"

namespace steelproof::models::corrugated_joint {
namespace {

meshing::SecondaryBeam secondary_beam(const Input& in) {
  const double face = in.eccentricity + in.bolt_offset;
  // The beam's tab laps the girder's on the side that faces the plate's middle.
  const double lap = (in.tab_t + in.beam_tab_t) / 2;
  return {.beside = in.tab_position > 0 ? -lap : lap,
          .tab_tip = face - in.beam_tab_width,
          .end = face + in.end_plate_t / 2,
          .mid_span = in.beam_span / 2,
          .tab_height = in.beam_tab_height,
          .end_plate_height = in.end_plate_height,
          .end_plate_width = in.end_plate_width,
          .depth = in.db - in.tbf,
          .flange_width = in.bb};
}

/// The load turns into its opposite when mirrored in the web's mid-height, and so does the
/// response, unless contact or large displacements tell the two directions apart.
bool is_antisymmetric(const Input& in) {
  const bool inner_crests = in.plate_width >= 2 * in.wavelength * (1 - 1e-9);
  const bool welded = in.weld_share == 1 && (in.welded_crests == "all" || !inner_crests);
  return welded && in.analysis == "mna";
}

void add_bearings(const Input& in, const fem::Grid& grid, fem::Structure& joint) {
  if (!grid.mesh().edges.contains("bearing_web")) return;
  // Per length of a line. The force that yields a 3 mm web sinks in by at most 0.02 mm.
  const double stiffness = in.E / 5;
  for (const auto& [node, length] : grid.edge("bearing_web")) {
    const double outwards = grid.nodes()[node].y > 0 ? 1 : -1;
    const fem::Gauge opening = fem::Gauge()
                                   .add(grid.nearest("plate", grid.nodes()[node]), uy, outwards)
                                   .add({{node, 1}}, uy, -outwards);
    joint.add(std::make_unique<fem::Connector>(std::vector{opening},
                                               std::make_unique<fem::Gap>(stiffness * length)));
  }
}

/// A plate is thicker where another part is welded on it, so it folds beside that part. A crest
/// adds its own thickness. Stresses spread into a tab at 45 degrees from its faces.
std::vector<fem::Strip> junctions(const Input& in) {
  std::vector<fem::Strip> strips;
  for (const meshing::Footprint& foot : meshing::footprints(joint_layout(in))) {
    const double ratio = 1 + (foot.of_tab ? in.tab_t / 2 : in.tw) / in.plate_t;
    strips.push_back({.centre = foot.centre,
                      .along = {0, 0, 1},
                      .across = {1, 0, 0},
                      .length = foot.height,
                      .width = foot.width,
                      .area = {{0, ratio - 1}},
                      .bending = {{0, ratio * ratio * ratio - 1}}});
  }
  return strips;
}

}  // namespace

meshing::CorrugatedJoint joint_layout(const Input& in) {
  const Joint sizes(in);
  const bool frame = is_frame(in);
  const double depth = in.hw + (frame ? in.tf : 0);
  const auto [low, high] = plates_extent(in);
  const meshing::Wave wave{in.wavelength, in.wave_depth, in.phase * std::numbers::pi / 180};
  // The local web is cut on crests, which spares a narrow row of elements at each end.
  const double beyond = in.waves_beyond * wave.length;
  const double crest = wave.crests(1, 0, wave.length).front();
  const auto on_crest = [&](double x) { return x - std::remainder(x - crest, wave.length / 2); };
  meshing::CorrugatedJoint joint{.wave = wave,
                                 .from = frame ? -in.girder_length / 2 : on_crest(low - beyond),
                                 .to = frame ? in.girder_length / 2 : on_crest(high + beyond),
                                 .depth = depth,
                                 .flange_width = frame ? in.bf : 0,
                                 .upper_half = !frame && in.symmetry && is_antisymmetric(in),
                                 .plate_sides = in.plate_sides,
                                 .plate_plane = plate_face(in) - in.plate_t / 2,
                                 .plate_width = in.plate_width,
                                 .plate_height = sizes.web.full_height ? depth : in.plate_height,
                                 .stagger = in.plate_stagger,
                                 .inner_crests_welded = in.welded_crests == "all",
                                 .weld_share = in.weld_share,
                                 .tab_sides = in.beams,
                                 .tab_position = in.tab_position,
                                 .tab_height = sizes.full_tab ? depth : in.tab_height,
                                 .bolt_line = in.eccentricity,
                                 .tab_tip = plate_face(in) + in.tab_width};
  if (frame) joint.beam = secondary_beam(in);
  if (!is_solid(in)) {
    joint.weld_width = in.weld_width;
    joint.tab_thickness = in.tab_t;
  }
  return joint;
}

meshing::Mesh joint_mesh(const Input& in, bool for_deck) {
  meshing::CorrugatedJoint joint = joint_layout(in);
  if (for_deck) joint.hinge_strip = joint.wave.length / 40;
  joint.graded_to_tab = !for_deck && !is_frame(in);
  // Only small strains let a hinge shrink to a line. With large ones, narrow elements there gain
  // little and double the iterations.
  if (joint.graded_to_tab && in.analysis == "mna") joint.hinge_strip = 0.6 * in.tw;
  joint.line_at_middle = !joint.graded_to_tab || in.analysis == "mna";
  return meshing::mesh_corrugated_joint(joint);
}

Specimen bare_joint(const Input& in, Purpose purpose) {
  Specimen joint{.deck_parts = 2, .deck_layers = 2};  // The plates fail partly by bending.
  for (const Part& part : parts()) {
    if (!is_frame(in) && (part.name == "flange" || part.name == "beam")) continue;
    for (const auto& [name, thickness] : part.plates)
      joint.plates[name] = {in[thickness], part.steel};
  }
  // A hinge under compression shortens. If its steel did not thicken, as that of bricks does, it
  // would lose its moment, and the sooner the finer the mesh is.
  for (const char* name : {"web", "plate", "tab"}) {
    joint.plates.at(name).adjust = [](fem::Steel& steel) {
      if (steel.is_mirrored) steel = fem::in_true_terms(steel);
    };
  }
  if (is_frame(in)) joint.plates["stiffener"] = joint.plates.at("top_flange");
  // A deck has no links. Its welds are plates that harden, and so never govern; an elastic one
  // would, wrongly, keep the crest from yielding along its length.
  const double fy = yield_stress(in, joint.plates.at("web").steel);
  const fem::Steel weld = {modulus(in), in.nu, {{0, fy}, {1, fy + modulus(in) / 20}}};
  joint.other_sections["weld"] = purpose == Purpose::deck ? fem::steel_plate(2 * in.tw, weld)
                                                          : weld_link(2 * in.tw, {weld.e, weld.nu});
  if (is_solid(in)) {
    joint.with_solids = in_solids(in);
    joint.other_solids = {in.E, in.nu, {{0, bolt_yield_stress(in)}}};
  } else {
    joint.mesh = joint_mesh(in, purpose == Purpose::deck);
    joint.plates.at("plate").strips = junctions(in);
  }
  return joint;
}

void join_plates(const Input& in, const Rig& rig) {
  if (is_solid(in)) return join_solids(in, rig.structure);
  // A buckling mode is found with the crests that are not welded lifted off.
  if (!rig.elastic) add_bearings(in, rig.perfect, rig.structure);
}

std::vector<std::string> beam_sides(const Input& in) {
  if (in.beams == 1) return {"_front"};
  return {"_front", "_back"};
}

fem::Gauge mean_deflection(const Input& in, const Rig& rig, const std::string& edge) {
  fem::Gauge gauge;
  for (const std::string& side : beam_sides(in))
    gauge.add(rig.nodes(edge + side), fem::uz, -1.0 / in.beams);
  return gauge;
}

std::optional<double> step_reaching(const History& history, double level) {
  for (std::size_t k = 1; k < history.size(); ++k) {
    if (history[k] >= level) return k - (history[k] - level) / (history[k] - history[k - 1]);
  }
  return std::nullopt;
}

double at_step(const History& history, double step) {
  const std::size_t before = std::min(static_cast<std::size_t>(step), history.size() - 2);
  return std::lerp(history[before], history[before + 1], step - before);
}

}  // namespace steelproof::models::corrugated_joint
