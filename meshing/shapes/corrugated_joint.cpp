#include "meshing/shapes/corrugated_joint.hpp"

#include <algorithm>

namespace steelproof::meshing {
namespace {

/// A loaded crest has a hinge at its weld, and one on each flank where the wave is farthest from
/// its chord, about a fifth of the way to the next crest. These shares of that way bracket them.
constexpr std::array fold_lines = {0.09, 0.2, 0.35, 0.6};

/// From 0 through the `breaks`, with an element of `fine` on both sides of each, where hinges form.
Lines graded(const Lines& breaks, double fine, double coarse) {
  Lines lines = breaks;
  for (std::size_t k = 1; k < breaks.size(); ++k) {
    const double gap = breaks[k] - breaks[k - 1];
    const double size = std::min(fine, gap / 2);
    if (gap < 1.5 * fine) continue;
    lines.push_back(breaks[k] - size);
    if (k > 1 && gap > 3 * fine) lines.push_back(breaks[k - 1] + size);
  }
  return grid_lines(lines, coarse);
}

std::string of_side(const std::string& name, int side) {
  return name + (side > 0 ? "_front" : "_back");
}

std::vector<int> sides(int count) {
  return count == 2 ? std::vector{1, -1} : std::vector{1};
}

void add_beam(Blocks& blocks, const SecondaryBeam& beam, double web_x, double bolt_line, int side) {
  const double snap = beam.depth / 1000;
  Lines across = {0};
  const double flange = add_line(across, beam.flange_width / 2, snap);
  const double plate_edge = add_line(across, beam.end_plate_width / 2, snap);
  across = times(mirrored(across), 1, web_x);
  Lines z = {0};
  const double top = add_line(z, beam.depth / 2, snap);
  const double plate_top = add_line(z, beam.end_plate_height / 2, snap);
  const double tab_top = add_line(z, beam.tab_height / 2, snap);
  z = mirrored(grid_lines(z, beam.depth / 4));

  // Short elements at the end plate, and at mid-span for the plastic hinge.
  Lines along = {beam.end, beam.mid_span};
  const double length = beam.mid_span - beam.end;
  for (double step = beam.depth / 3; step < 0.6 * length; step *= 3) {
    along.push_back(beam.mid_span - step);
  }
  if (length > 2 * beam.depth) along.push_back(beam.end + beam.depth / 2);
  along = times(grid_lines(along, length / 2), side);

  blocks.add_grid("beam_tab", {web_x}, times({beam.tab_tip, bolt_line, beam.end}, side),
                  lines_between(z, -tab_top, tab_top));
  blocks.add_grid("end_plate", lines_between(across, web_x - plate_edge, web_x + plate_edge),
                  {side * beam.end}, lines_between(z, -plate_top, plate_top));
  blocks.add_grid("beam_web", {web_x}, along, lines_between(z, -top, top));
  for (const double level : {-top, top}) {
    blocks.add_grid("beam_flange", lines_between(across, web_x - flange, web_x + flange), along,
                    {level});
  }
}

class JointMesher {
 public:
  explicit JointMesher(const CorrugatedJoint& joint)
      : joint_(joint), snap_(joint.wave.length / 300), girder_{joint.wave} {
    lay_out_heights();
    lay_out_lengths();
    lay_out_widths();
  }

  [[nodiscard]] Mesh mesh() const {
    Blocks blocks;
    add_flat_girder(blocks, girder_);
    for (const Plate& plate : plates_) add_plate(blocks, plate);
    for (const int side : sides(joint_.tab_sides)) {
      blocks.add_grid("tab", {tab_x_}, times(tab_y_, side), heights(-tab_top_, tab_top_));
      if (joint_.beam) add_beam(blocks, *joint_.beam, tab_x_ + joint_.beam->beside, bolt_y_, side);
    }
    const double plane = joint_.plate_plane;
    const double flange = plates_meet_flanges() ? plane : joint_.flange_width / 2;
    Mesh mesh = corrugate(blocks, joint_.wave,
                          {{"web", plane},
                           {"weld", plane},
                           {"bottom_flange", flange},
                           {"top_flange", flange},
                           {"stiffener", flange}});
    std::erase_if(mesh.elements, [&](const Quadrilateral& element) {
      return mesh.plates[element.plate] == "web" && is_fused(mesh.position(element, 0.5, 0.5));
    });
    name_web_edges(mesh);
    for (const Plate& plate : plates_) name_bearings(mesh, plate);
    for (const int side : sides(joint_.tab_sides)) name_tab_edges(mesh, side);
    return mesh;
  }

  [[nodiscard]] std::vector<Footprint> footprints() const {
    std::vector<Footprint> all;
    const auto add = [&](bool of_tab, int side, const Lines& x, const Lines& z) {
      if (x.size() < 2) return;
      const Vec3 centre = {(x.front() + x.back()) / 2, side * joint_.plate_plane,
                           (z.front() + z.back()) / 2};
      all.push_back({of_tab, centre, x.back() - x.front(), z.back() - z.front()});
    };
    for (const Plate& plate : plates_) {
      for (const Crest& crest : plate.crests) {
        for (const Lines& run : weld_runs(crest)) add(false, plate.side, crest.edges, run);
      }
    }
    for (const Plate& plate : plates_)
      add(true, plate.side, plate.tab_faces, heights(-tab_top_, tab_top_));
    return all;
  }

 private:
  struct Crest {
    double x;
    Lines edges;        ///< of its strip; one line if that is too narrow to mesh
    double weld_start;  ///< the height from which it is welded, up to the plate's end
  };
  struct Plate {
    int side;
    std::vector<Crest> crests;
    Lines x;
    Lines tab_faces;  ///< empty if it has no tab
  };

  [[nodiscard]] bool plates_meet_flanges() const {
    return joint_.flange_width > 0 && plate_top_ == joint_.depth / 2;
  }

  [[nodiscard]] Lines heights(double low, double high) const {
    return lines_between(girder_.z, low, high);
  }

  [[nodiscard]] bool has_tab(int side) const { return side > 0 || joint_.tab_sides == 2; }

  /// The heights along each unbroken length of its weld.
  [[nodiscard]] std::vector<Lines> weld_runs(const Crest& crest) const {
    if (crest.weld_start == 0) return {heights(-plate_top_, plate_top_)};
    std::vector runs = {heights(crest.weld_start, plate_top_),
                        heights(-plate_top_, -crest.weld_start)};
    std::erase_if(runs, [](const Lines& run) { return run.size() < 2; });
    return runs;
  }

  [[nodiscard]] bool is_fused(const Vec3& p) const {
    const auto holds = [&](const Crest& crest) {
      return p.x > crest.edges.front() && p.x < crest.edges.back() &&
             std::abs(p.z) > crest.weld_start - 1e-6 && std::abs(p.z) < plate_top_;
    };
    return std::ranges::any_of(
        plates_, [&](const Plate& plate) { return std::ranges::any_of(plate.crests, holds); });
  }

  /// Those of either side, from the one before the plates to the one after.
  [[nodiscard]] Lines near_crests() const {
    const double reach = 0.51 * joint_.wave.length;
    const double first =
        std::min(plates_.front().crests.front().x, plates_.back().crests.front().x);
    const double last = std::max(plates_.front().crests.back().x, plates_.back().crests.back().x);
    return lines_between(joint_.wave.lines(joint_.from, joint_.to), first - reach, last + reach);
  }

  void add_strips(Lines& lines, const Lines& hinges, double width) const {
    for (const double hinge : hinges) {
      for (const double line : {hinge - width, hinge + width}) {
        if (line > lines.front() && line < lines.back()) add_line(lines, line, width / 2 + snap_);
      }
    }
  }

  void lay_out_heights() {
    Lines breaks = {0, joint_.depth / 2};
    plate_top_ = add_end(breaks, joint_.plate_height / 2, snap_);
    tab_top_ = add_end(breaks, joint_.tab_height / 2, snap_);
    weld_start_ = add_line(breaks, (1 - joint_.weld_share) * plate_top_, snap_);
    if (weld_start_ == plate_top_) throw MeshError("the plates' welds are too short to mesh");
    const double wave = joint_.wave.length;
    if (joint_.graded_to_tab) {
      // The tab's ends bear hardest, and the folds die out within about a wave of them.
      const double inside = std::min(0.45 * wave, tab_top_ / 2);
      add_line(breaks, tab_top_ - inside, inside / 2);
      if (tab_top_ + wave < breaks.back()) add_line(breaks, tab_top_ + wave, 0.7 * wave);
      if (joint_.hinge_strip > 0 && plate_top_ + 0.3 * wave < breaks.back())
        add_line(breaks, plate_top_ + 0.3 * wave, 0.15 * wave);
    }
    girder_.z = joint_.graded_to_tab ? grid_lines(breaks, 4 * wave)
                                     : graded(breaks, 0.3 * wave, 2.5 * wave);
    if (!joint_.graded_to_tab)
      add_strips(girder_.z, {tab_top_, plate_top_, joint_.depth / 2}, 2 * joint_.hinge_strip);
    if (!joint_.upper_half) girder_.z = mirrored(girder_.z);
    if (!joint_.upper_half && !joint_.line_at_middle) std::erase(girder_.z, 0.0);
  }

  /// The crests under a plate. The edges of their strips replace the web's lines there.
  Plate lay_out_crests(int side, double low, double high) {
    const Lines crests = joint_.wave.crests(side, low, high);
    if (crests.size() < 2) throw MeshError("a plate covers fewer than two crests");
    const double half = has_tab(side) && joint_.weld_width > snap_ ? joint_.weld_width / 2 : 0;
    Plate plate{side};
    for (const double x : crests) {
      const bool outer = x == crests.front() || x == crests.back();
      Crest crest{x, {x}, outer || joint_.inner_crests_welded ? weld_start_ : plate_top_};
      if (half > 0) {
        // A strip under the plate's very edge is moved in.
        const double middle = std::clamp(x, low + half, high - half);
        crest.edges = {middle - half, middle + half};
        std::erase_if(girder_.x, [&](double line) { return same(line, x); });
        for (const double edge : crest.edges) add_line(girder_.x, edge, 0);
      }
      plate.crests.push_back(std::move(crest));
    }
    return plate;
  }

  static Lines strip_edges(const Plate& plate) {
    Lines edges;
    for (const Crest& crest : plate.crests)
      std::ranges::copy(crest.edges, std::back_inserter(edges));
    return edges;
  }

  void add_hinge_strips(Plate& plate) {
    if (joint_.hinge_strip == 0) return;
    add_strips(girder_.x, strip_edges(plate), joint_.hinge_strip);
    add_strips(plate.x, strip_edges(plate), joint_.hinge_strip);
    add_strips(plate.x, plate.tab_faces, joint_.hinge_strip);
    plate.x = grid_lines(plate.x, joint_.wave.length / 3);
  }

  /// Beside the tab, and the crests that take a quarter or more of its load.
  void add_fold_lines(Plate& plate) {
    if (!has_tab(plate.side)) return;
    const double wave = joint_.wave.length;
    const double strip = joint_.hinge_strip;
    for (const Crest& crest : plate.crests) {
      if (std::abs(crest.x - tab_x_) > 0.75 * wave) continue;
      for (const auto& [edge, way] :
           {std::pair{crest.edges.front(), -1}, {crest.edges.back(), 1}}) {
        for (const double share : fold_lines)
          add_line(girder_.x, std::lerp(edge, crest.x + way * wave / 2, share), wave / 40);
        add_line(girder_.x, edge + way * strip, strip / 2 + snap_);
      }
      // The plate is a few times as thick as the web, and so are its hinges wider.
      if (strip > 0) add_strips(plate.x, crest.edges, 4 * strip);
    }
    if (strip > 0) add_strips(plate.x, plate.tab_faces, 4 * strip);
  }

  void lay_out_lengths() {
    const Wave& wave = joint_.wave;
    girder_.x = wave.lines(joint_.from, joint_.to);
    const auto low_edge = [&](int side) {
      return (side > 0 ? 0 : joint_.stagger) - joint_.plate_width / 2;
    };
    for (const int side : sides(joint_.plate_sides))
      plates_.push_back(lay_out_crests(side, low_edge(side), low_edge(side) + joint_.plate_width));
    for (Plate& plate : plates_) {
      // Plates that are welded to the flanges must share their lines with them.
      Lines own = strip_edges(plate);
      Lines& lines = plates_meet_flanges() ? girder_.x : own;
      const double first = add_line(lines, low_edge(plate.side), snap_);
      const double last = add_line(lines, low_edge(plate.side) + joint_.plate_width, snap_);
      if (plate.side > 0) tab_x_ = add_line(lines, joint_.tab_position, snap_);
      if (has_tab(plate.side)) {
        add_line(lines, tab_x_, 0);
        for (const double face : {-0.5, 0.5}) {
          const double x = joint_.tab_position + face * joint_.tab_thickness;
          add_line(plate.tab_faces, add_line(lines, x, snap_), 0);
        }
      }
      plate.x = lines_between(lines, first, last);
    }
    for (Plate& plate : plates_) {
      if (joint_.graded_to_tab) add_fold_lines(plate);
    }
    if (!joint_.graded_to_tab || joint_.hinge_strip > 0) {
      // The waves fold at the welded crests and their neighbours, which takes two elements between
      // crests.
      const Lines crests = near_crests();
      for (std::size_t k = 1; k < crests.size(); ++k)
        add_line(girder_.x, (crests[k - 1] + crests[k]) / 2, wave.length / 10);
    }
    for (Plate& plate : plates_) {
      if (!joint_.graded_to_tab) add_hinge_strips(plate);
      if (plates_meet_flanges()) plate.x = lines_between(girder_.x, plate.x[0], plate.x.back());
    }
    if (joint_.flange_width > 0) girder_.stiffeners = {joint_.from, joint_.to};
  }

  void lay_out_widths() {
    const bool tab_meets_flanges = joint_.flange_width > 0 && tab_top_ == joint_.depth / 2;
    const double tip = joint_.flange_width / 2;
    Lines y = {0, tip};
    if (plates_meet_flanges()) add_line(y, joint_.plate_plane, 0);
    Lines own = {joint_.plate_plane};
    Lines& lines = tab_meets_flanges ? y : own;
    bolt_y_ = add_line(lines, joint_.bolt_line, snap_);
    const double tab_tip = add_line(lines, joint_.tab_tip, snap_);
    if (joint_.graded_to_tab) {
      const double root = (bolt_y_ - joint_.plate_plane) / 6;
      add_line(lines, joint_.plate_plane + root, snap_);
    }
    tab_y_ = lines_between(lines, joint_.plate_plane, tab_tip);
    if (tip > 0) girder_.y = mirrored(lines_between(y, 0, tip));
  }

  void add_plate(Blocks& blocks, const Plate& plate) const {
    const double y = plate.side * joint_.plate_plane;
    blocks.add_grid("plate", plate.x, {y}, heights(-plate_top_, plate_top_));
    for (const Crest& crest : plate.crests) {
      for (const Lines& run : weld_runs(crest)) {
        for (const double edge : crest.edges)
          blocks.add_grid("weld", {edge}, times({0, y}, 1), run);
      }
    }
  }

  void name_web_edges(Mesh& mesh) const {
    const auto name_level = [&](const std::string& name, double z) {
      const auto level = [&](const Vec3& p) { return same(p.z, z); };
      name_edge(mesh, name, "web", level);
      if (std::abs(z) <= tab_top_) name_edge(mesh, name, "tab", level);
      if (std::abs(z) <= plate_top_) name_edge(mesh, name, "plate", level);
      if (std::abs(z) <= plate_top_ && std::abs(z) >= weld_start_)
        name_edge(mesh, name, "weld", level);
    };
    name_level("top", girder_.z.back());
    name_level(joint_.upper_half ? "middle" : "bottom", girder_.z.front());
    const auto name_line = [&](const std::string& name, double x) {
      name_edge(mesh, name, "web", [&](const Vec3& p) { return same(p.x, x); });
    };
    name_line("start", joint_.from);
    name_line("end", joint_.to);
    int number = 0;
    for (const double x : near_crests()) {
      name_line("crest_" + std::to_string(number++), nearest_line(girder_.x, x));
    }
  }

  void name_bearings(Mesh& mesh, const Plate& plate) const {
    for (const Crest& crest : plate.crests) {
      if (crest.weld_start == 0) continue;
      for (const double edge : crest.edges) {
        name_edge(mesh, "bearing_web", "web", [&](const Vec3& p) {
          return same(p.x, edge) && std::abs(p.z) <= crest.weld_start + 1e-6;
        });
      }
    }
  }

  void name_tab_edges(Mesh& mesh, int side) const {
    const auto name_at = [&](const char* name, const char* plate, double y) {
      name_edge(mesh, of_side(name, side), plate,
                [&](const Vec3& p) { return same(p.y, side * y); });
    };
    name_at("tab_root", "tab", joint_.plate_plane);
    name_at("bolt_line", "tab", bolt_y_);
    if (!joint_.beam) return;
    name_at("mid_span_web", "beam_web", joint_.beam->mid_span);
    name_at("mid_span", "beam_web", joint_.beam->mid_span);
    name_at("mid_span", "beam_flange", joint_.beam->mid_span);
  }

  const CorrugatedJoint& joint_;
  double snap_;
  CorrugatedGirder girder_;
  std::vector<Plate> plates_;
  double plate_top_ = 0;
  double tab_top_ = 0;
  double weld_start_ = 0;
  double tab_x_ = 0;
  double bolt_y_ = 0;
  Lines tab_y_;
};

}  // namespace

Mesh mesh_corrugated_joint(const CorrugatedJoint& joint) {
  return JointMesher(joint).mesh();
}

std::vector<Footprint> footprints(const CorrugatedJoint& joint) {
  return JointMesher(joint).footprints();
}

}  // namespace steelproof::meshing
