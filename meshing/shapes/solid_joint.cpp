#include "meshing/shapes/solid_joint.hpp"

#include <algorithm>
#include <numbers>
#include <set>

#include "meshing/shapes/grading.hpp"

namespace steelproof::meshing {
namespace {

constexpr double growth = 3.5;
/// Enough for the quarter of a wave that a brick spans at most.
constexpr int sine_order = 4;

bool between(double value, double low, double high) {
  return value > low - 1e-6 && value < high + 1e-6;
}

/// The elements that are to be kept, with the named edges that they still have.
Mesh trimmed(Mesh mesh, const std::function<bool(const Quadrilateral&)>& keep) {
  std::erase_if(mesh.elements, std::not_fn(keep));
  std::set<Side> sides;
  for (const Quadrilateral& element : mesh.elements) {
    for (const Side& side : element.sides()) sides.insert(side);
  }
  for (auto& edge : mesh.edges)
    std::erase_if(edge.second, [&](const Side& side) { return !sides.contains(side); });
  std::erase_if(mesh.edges, [](const auto& edge) { return edge.second.empty(); });
  return mesh;
}

class SolidMesher {
 public:
  SolidMesher(const CorrugatedJoint& joint, const JointSolids& sizes, int refinement)
      : joint_(joint),
        sizes_(sizes),
        refinement_(refinement),
        snap_(std::min(sizes.web, sizes.weld) / 2) {
    for (const int side : {1, -1}) {
      if (side < 0 && joint.plate_sides == 1) continue;
      const double low = (side > 0 ? 0 : joint.stagger) - joint.plate_width / 2;
      Plate& plate = plates_.emplace_back(Plate{side, low, low + joint.plate_width, {}});
      // A strip under the plate's very edge is moved in.
      for (const double crest : joint.wave.crests(side, plate.low, plate.high))
        plate.strips.push_back(
            std::clamp(crest, low + 0.65 * sizes.weld, plate.high - 0.65 * sizes.weld));
    }
    lay_out_heights();
    keep_shells();
    add_web();
    for (const Plate& plate : plates_) add_plate(plate);
    add_tab(1);
    if (joint.tab_sides == 2) add_tab(-1);
    name_level("top", z_.back());
    name_level(joint.upper_half ? "middle" : "bottom", z_.front());
    check_bricks(made_.solid);
  }

  [[nodiscard]] const SolidJoint& made() const { return made_; }

 private:
  struct Plate {
    int side;
    double low;
    double high;
    Lines strips;  ///< the middles of those on its crests
  };

  void lay_out_heights() {
    const double top = (joint_.depth - sizes_.flange) / 2;
    const double fine = joint_.wave.length * 0.1;
    Lines fixed = {0, top};
    plate_top_ = add_end(fixed, joint_.plate_height / 2, snap_);
    tab_top_ = add_end(fixed, joint_.tab_height / 2, snap_);
    weld_start_ = add_line(fixed, (1 - joint_.weld_share) * plate_top_, snap_);
    if (weld_start_ == plate_top_) throw MeshError("the plates' welds are too short to mesh");
    std::vector<Break> breaks = {{0, top}, {top, 6 * fine}, {tab_top_, fine}, {plate_top_, fine}};
    if (weld_start_ > 0) breaks.push_back({weld_start_, fine});
    z_ = graded_lines(breaks, growth, 0);
    if (!joint_.upper_half) z_ = mirrored(z_);
  }

  /// Bricks take over between two of the shells' lines, and leave them the girder's ends.
  void keep_shells() {
    const Mesh all = mesh_corrugated_joint(joint_);
    const int web = all.plate_number("web");
    Lines x;
    for (const Quadrilateral& element : all.elements) {
      if (element.plate != web) continue;
      for (const int corner : element.corners()) add_line(x, all.points[corner].x, 1e-6);
    }
    x = {x.begin() + 1, x.end() - 1};

    const double half_wave = joint_.wave.length / 2;
    from_ = nearest_line(x, std::min(plates_[0].strips[0], plates_.back().strips[0]) - half_wave);
    to_ = nearest_line(
        x, std::max(plates_[0].strips.back(), plates_.back().strips.back()) + half_wave);
    const std::set<std::string> solid = {"weld", "plate", "tab", "beam_tab"};
    const auto stays = [&](const Quadrilateral& element) {
      if (element.plate == web) return !between(all.position(element, 0.5, 0.5).x, from_, to_);
      return !solid.contains(all.plates[element.plate]);
    };
    made_.shells = subdivided(trimmed(all, stays), refinement_);
  }

  void add_grid(const std::string& part, const Lines& x, const Lines& y, const Lines& z,
                double thickness, int order = 1) {
    Blocks blocks;
    blocks.add_grid(part, x, y, z);
    sweep(made_.solid, part, subdivided(blocks.mesh(order), refinement_),
          x.size() == 1 ? Vec3{1, 0, 0} : Vec3{0, 1, 0}, {-thickness / 2, thickness / 2});
  }

  /// It is meshed and named flat, and then laid on the wave.
  void add_web() {
    const double t = sizes_.web;
    const double length = joint_.wave.length;
    std::vector<Break> breaks = {{from_, length / 4}, {to_, length / 4}};
    for (const Plate& plate : plates_) {
      const double hinge = std::min(t, length / 20);
      for (const double strip : plate.strips)
        breaks.insert(breaks.end(),
                      {{strip - sizes_.weld / 2, hinge}, {strip + sizes_.weld / 2, hinge}});
    }
    Lines x = graded_lines(breaks, growth, 0);
    add_grid("web", grid_lines(x, length * 0.3), {0}, z_, t, sine_order);
    SolidMesh& solid = made_.solid;
    name_face(solid, "web_ends", "web",
              [&](const Vec3& p) { return same(p.x, from_) || same(p.x, to_); });
    for (const Plate& plate : plates_) name_strips(plate);
    for (Vec3& p : solid.points) {
      const double h = 1e-5 * length;
      const Vec3 normal =
          unit({joint_.wave.offset(p.x - h) - joint_.wave.offset(p.x + h), 2 * h, 0});
      p = Vec3{p.x, joint_.wave.offset(p.x), p.z} + p.y * normal;
    }
  }

  void name_strips(const Plate& plate) {
    const double t = sizes_.web;
    for (const double strip : plate.strips) {
      const auto name = [&](const char* face, double low, double high) {
        if (low == high) return;
        name_face(made_.solid, face, "web", [&](const Vec3& p) {
          return same(p.y, plate.side * t / 2) &&
                 between(p.x, strip - sizes_.weld / 2, strip + sizes_.weld / 2) &&
                 between(std::abs(p.z), low, high);
        });
      };
      const bool outer = strip == plate.strips.front() || strip == plate.strips.back();
      const double start = outer || joint_.inner_crests_welded ? weld_start_ : plate_top_;
      name("weld", start, plate_top_);
      name("bearing", 0, start);
    }
  }

  void add_plate(const Plate& plate) {
    const bool loaded = plate.side > 0 || joint_.tab_sides == 2;
    const double width = joint_.plate_width;
    const double hinge = loaded ? 1.5 * sizes_.plate : width;
    std::vector<Break> breaks = {{plate.low, width}, {plate.high, width}};
    for (const double face : {-0.5, 0.5}) {
      if (loaded) breaks.push_back({joint_.tab_position + face * sizes_.tab, hinge});
    }
    for (const double strip : plate.strips)
      breaks.insert(breaks.end(),
                    {{strip - sizes_.weld / 2, hinge}, {strip + sizes_.weld / 2, hinge}});
    add_grid("plate", graded_lines(breaks, growth, snap_), {plate.side * joint_.plate_plane},
             lines_between(z_, -plate_top_, plate_top_), sizes_.plate);
  }

  void add_tab(int side) {
    const std::string suffix = side > 0 ? "_front" : "_back";
    const double root = side * (joint_.plate_plane + sizes_.plate / 2);
    const double bolt_line = side * joint_.bolt_line;
    const double tip = side * joint_.tab_tip;
    const auto name_cut = [&](const char* face, const char* part, double y) {
      name_face(made_.solid, face + suffix, part, [&](const Vec3& p) { return same(p.y, y); });
    };
    if (joint_.beam) {
      BoltedLap lap = bolted_laps(joint_, sizes_)[side > 0 ? 0 : 1];
      lap.first.height = 2 * tab_top_;
      add_bolted_lap(made_.solid, lap, refinement_);
      name_cut("beam_tab_root", "beam_tab", lap.second.to);
    } else {
      const double width = std::abs(tip - root);
      const Lines y =
          graded_lines({{root, 2 * sizes_.tab}, {bolt_line, width}, {tip, width}}, growth, 0);
      add_grid("tab", {joint_.tab_position}, y, lines_between(z_, -tab_top_, tab_top_), sizes_.tab);
      name_cut("bolt_line", "tab", bolt_line);
    }
    name_cut("tab_root", "tab", root);
  }

  void name_level(const std::string& name, double z) {
    const auto level = [&](const Vec3& p) { return same(p.z, z); };
    name_face(made_.solid, name, "web", level);
    if (std::abs(z) <= plate_top_) name_face(made_.solid, name, "plate", level);
    if (std::abs(z) <= tab_top_) name_face(made_.solid, name, "tab", level);
  }

  const CorrugatedJoint& joint_;
  const JointSolids& sizes_;
  int refinement_;
  double snap_;
  std::vector<Plate> plates_;
  Lines z_;
  double plate_top_ = 0;
  double tab_top_ = 0;
  double weld_start_ = 0;
  double from_ = 0;
  double to_ = 0;
  SolidJoint made_;
};

}  // namespace

std::vector<BoltedLap> bolted_laps(const CorrugatedJoint& joint, const JointSolids& solids) {
  std::vector<BoltedLap> laps;
  for (int k = 0; joint.beam && k < joint.tab_sides; ++k) {
    const SecondaryBeam& beam = *joint.beam;
    const double side = k == 0 ? 1 : -1;
    const double towards = beam.beside > 0 ? 1 : -1;
    laps.push_back({.first = {"tab", solids.tab, side * (joint.plate_plane + solids.plate / 2),
                              side * joint.tab_tip, joint.tab_height},
                    .second = {"beam_tab", solids.beam_tab, side * beam.tab_tip,
                               side * (beam.end - solids.end_plate / 2), beam.tab_height},
                    .plane = joint.tab_position + towards * solids.tab / 2,
                    .towards = towards,
                    .bolt_line = side * joint.bolt_line,
                    .bolts = solids.bolts,
                    .diameter = solids.diameter,
                    .hole = solids.hole,
                    .suffix = k == 0 ? "_front" : "_back"});
  }
  return laps;
}

SolidJoint mesh_solid_joint(const CorrugatedJoint& joint, const JointSolids& solids,
                            int refinement) {
  return SolidMesher(joint, solids, refinement).made();
}

}  // namespace steelproof::meshing
