//        support #
//                #                          | load      From above. The girder's ends are held
//         girder #o=========================+           vertically and sideways. The beam ends at
//                #  bolts    half beam      mid-span    mid-span, a plane of symmetry, where it is
//        support #                                      braced. The load factor is the load in kN.

#include <fmt/core.h>

#include <algorithm>

#include "closed_form/bolts.hpp"
#include "fem/element/solid.hpp"
#include "models/core/error.hpp"
#include "models/core/sheet.hpp"
#include "models/corrugated_joint/fe/bolts.hpp"
#include "models/corrugated_joint/fe/setups.hpp"
#include "models/corrugated_joint/joint.hpp"
#include "models/corrugated_joint/setup.hpp"

namespace steelproof::models::corrugated_joint {
namespace {

const LoadScale load_scale{"load", "kN"};
const fem::PictureSettings look{.view = {1, 0.9, 0.45}, .width = 1200, .most_height = 700};

/// The tabs and the plates, from the side of the beam's tab, with the beam cut off.
fem::PictureSettings close_up(const Inputs& in) {
  const meshing::CorrugatedJoint joint = joint_layout(in);
  const double side = joint.beam->beside > 0 ? 1 : -1;
  const double height = std::min(joint.plate_height + joint.wave.length, in["hw"]) / 2;
  const double reach = std::min(joint.plate_width + joint.wave.length / 2, 0.999 * joint.to);
  const double end = in["eccentricity"] + in["bolt_offset"] + 1e-6;
  return {
      .view = {side, 0.6, 0.3}, .width = 900, .most_height = 900, .only = [=](const fem::Vec3& p) {
        return std::abs(p.x) < reach && std::abs(p.y) < end && std::abs(p.z) < height;
      }};
}

struct Frame {
  fem::Structure structure;
  std::vector<BoltReader> bolts;  ///< those of the front beam, from the top
};

void support_girder(const Inputs& in, fem::Structure& frame) {
  const fem::Grid& grid = frame.grid();
  for (const std::string end : {"start", "end"}) {
    const fem::NodeSet line = grid.edge(end);
    const fem::NodeSet middle = {std::ranges::min(
        line, {}, [&](const fem::WeightedNode& at) { return std::abs(grid.nodes()[at.node].z); })};
    frame.hold(line, {fem::uz});
    frame.hold(in.text("girder_twist") == "held" ? line : middle, {fem::uy});
    if (end == "start") frame.hold(middle, {fem::ux});
  }
}

Frame partial_frame(const Inputs& in, fem::Grid grid) {
  Frame frame{joint_structure(in, std::move(grid))};
  fem::Structure& structure = frame.structure;
  frame.bolts = add_bolts(in, structure);
  support_girder(in, structure);
  for (const std::string& side : beam_sides(in)) {
    const fem::NodeSet web = structure.grid().edge("mid_span_web" + side);
    structure.hold(structure.grid().edge("mid_span" + side), {fem::uy, fem::rx, fem::rz});
    structure.hold(web, {fem::ux});
    structure.spread_force(web, {0, 0, -1000});
  }
  return frame;
}

/// Reads the bolts and the plates after each step. Forces are in kN and moments in kN·m.
class Recorder {
 public:
  /// The elements keep their addresses when the frame's structure is moved.
  Recorder(const Inputs& in, const Frame& frame)
      : in_(in),
        bolts_(frame.bolts),
        bolt_forces_(bolts_.size()),
        bolt_tensions_(bolts_.size()),
        shells_(parts().size()),
        solids_(parts().size()),
        yielded_(parts().size()) {
    const meshing::Mesh& mesh = frame.structure.grid().mesh();
    const meshing::SolidMesh& solid = frame.structure.grid().solid();
    for (std::size_t p = 0; p < parts().size(); ++p) {
      for (const Part::Plate& plate : parts()[p].plates) {
        for (std::size_t c = 0; c < mesh.cells.size(); ++c) {
          if (mesh.plates[mesh.cells[c].plate] == plate.name)
            shells_[p].push_back(&frame.structure.shell(c));
        }
        for (std::size_t b = 0; b < solid.bricks.size(); ++b) {
          if (solid.parts[solid.bricks[b].part] == plate.name)
            solids_[p].push_back(&frame.structure.solid(b));
        }
      }
    }
  }

  void record(const fem::PathStep& step) {
    load_.push_back(step.load_factor);
    deflection_.push_back(step.deflection);
    record_bolts();
    const double lever = (in_["beam_span"] / 2 - in_["eccentricity"]) / 1000;
    beam_moment_.push_back(step.load_factor * lever - moment_.back());
    for (std::size_t p = 0; p < shells_.size(); ++p) {
      // At first it grows with the square of the load beyond yield, so its root interpolates well.
      const double thickness = in_[parts()[p].plates.front().thickness];
      yielded_[p].push_back(
          std::sqrt(yielded_area(shells_[p]) + yielded_area(solids_[p], thickness)));
    }
  }

  /// Whether, in the last step, a bolt was still sliding through its clearance.
  [[nodiscard]] bool slides() const {
    return friction_.back() >= 1 && slip_.back() < in_["hole_diameter"] - in_["diameter"];
  }

  void report(Outcome& out) const {
    // If a bolt slips at once, the first step says nothing of the stiffness.
    if (friction_[1] < 1) out.add("frame_stiffness", load_[1] / deflection_[1]);
    report_forces(out);
    report_slip(out);
    for (std::size_t p = 0; p < parts().size(); ++p) {
      if (const auto step = step_reaching(yielded_[p], std::sqrt(in_["yield_area"])))
        out.add("yield_load_" + parts()[p].name, at_step(load_, *step));
    }
    const double rupture = closed_form::bolt_ultimate_slip + in_["hole_diameter"] - in_["diameter"];
    if (const auto step = step_reaching(slip_, rupture)) {
      out.warnings.push_back(fmt::format(
          "a bolt reaches its ultimate deformation under {:.4g} kN, and the model does not break "
          "it, so higher loads are not real",
          at_step(load_, *step)));
    }
    draw(out);
  }

 private:
  static double yielded_area(const std::vector<const fem::Shell*>& shells) {
    double sum = 0;
    for (const fem::Shell* shell : shells) {
      const fem::Steel& steel = shell->section().material();
      const double yield_strain = steel.strength(0).stress / steel.e;
      for (int k = 0; k < static_cast<int>(shell->points().size()); ++k)
        sum += shell->points()[k].area * shell->stress(k).plastic_strain / yield_strain;
    }
    return sum;
  }

  /// As for a shell, each fibre counts with its largest plastic strain.
  static double yielded_area(const std::vector<const fem::Solid*>& solids, double thickness) {
    double sum = 0;
    for (const fem::Solid* solid : solids) {
      const double yield_strain = solid->steel().strength(0).stress / solid->steel().e;
      const int points = static_cast<int>(solid->points().size());
      const int fibres = points / static_cast<int>(solid->rule().lines[2].points.size());
      for (int fibre = 0; fibre < fibres; ++fibre) {
        double volume = 0;
        double strain = 0;
        for (int q = fibre; q < points; q += fibres) {
          volume += solid->points()[q].volume;
          strain = std::max(strain, solid->response(q).state.equivalent);
        }
        sum += volume / thickness * strain / yield_strain;
      }
    }
    return sum;
  }

  void record_bolts() {
    for (History* sum : {&shear_, &moment_, &friction_, &slip_}) sum->push_back(0);
    for (int k = 0; k < static_cast<int>(bolts_.size()); ++k) {
      const BoltReading bolt = bolts_[k]();
      shear_.back() += bolt.down * to_kn;
      moment_.back() += bolt.hogging * to_knm;
      bolt_forces_[k].push_back(std::hypot(bolt.along_beam, bolt.down) * to_kn);
      if (bolt.tension) bolt_tensions_[k].push_back(*bolt.tension * to_kn);
      friction_.back() = std::max(friction_.back(), bolt.friction_demand);
      slip_.back() = std::max(slip_.back(), bolt.slip);
    }
  }

  void report_slip(Outcome& out) const {
    const auto slipped = std::ranges::find_if(friction_, [](double demand) { return demand >= 1; });
    if (slipped == friction_.end()) return;
    const std::size_t k = slipped - friction_.begin();
    if (k < 2) {
      out.add("slip_load", 0.0);
      return;
    }
    // The demand soars once a bolt slides, so the two steps before are extrapolated.
    const double share = (1 - friction_[k - 2]) / (friction_[k - 1] - friction_[k - 2]);
    const double load = share > 0 ? std::lerp(load_[k - 2], load_[k - 1], share) : load_[k];
    out.add("slip_load", std::min(load, std::max(load_[k - 1], load_[k])));
  }

  void report_forces(Outcome& out) const {
    const auto step = step_reaching(beam_moment_, in_["moment_ratio"] * yield_moment(in_) * to_knm);
    if (!step) {
      out.warnings.emplace_back(
          "the beam never reaches moment_ratio, so the joint's forces are given as curves only");
      return;
    }
    out.add("deflection", at_step(deflection_, *step));
    out.add("joint_shear", at_step(shear_, *step));
    out.add("joint_moment", at_step(moment_, *step));
    for (std::size_t k = 0; k < bolts_.size(); ++k) {
      out.add(fmt::format("bolt_{}_force", k + 1), at_step(bolt_forces_[k], *step));
      if (is_solid(in_))
        out.add(fmt::format("bolt_{}_tension", k + 1), at_step(bolt_tensions_[k], *step));
    }
  }

  void draw(Outcome& out) const {
    const auto chart = [&](const char* name, const char* title, const char* y_label) -> Chart& {
      return out.charts.emplace_back(Chart{name, title, "load [kN]", y_label});
    };
    const auto curve = [&](std::string label, const History& values) {
      return Series{std::move(label), Series::Style::line, load_, values};
    };
    chart("joint_moment", "Hogging moment about the bolt line", "moment [kN·m]").series = {
        curve("FE", moment_)};
    Chart& forces = chart("bolt_forces", "Forces in the joint", "force [kN]");
    forces.series.push_back(curve("joint's shear", shear_));
    for (std::size_t k = 0; k < bolts_.size(); ++k)
      forces.series.push_back(curve(fmt::format("bolt {}", k + 1), bolt_forces_[k]));
    if (!is_solid(in_)) return;
    Chart& tensions = chart("bolt_tensions", "Tension of the bolts", "tension [kN]");
    for (std::size_t k = 0; k < bolts_.size(); ++k)
      tensions.series.push_back(curve(fmt::format("bolt {}", k + 1), bolt_tensions_[k]));
  }

  const Inputs& in_;
  std::vector<BoltReader> bolts_;
  std::vector<History> bolt_forces_;
  std::vector<History> bolt_tensions_;                  ///< each empty unless the bolts are solids
  std::vector<std::vector<const fem::Shell*>> shells_;  ///< by part
  std::vector<std::vector<const fem::Solid*>> solids_;
  std::vector<History> yielded_;
  History load_;
  History deflection_;
  History shear_;
  History moment_;
  History beam_moment_;
  History friction_;
  History slip_;
};

}  // namespace

Solution solve_frame(const Inputs& in, fem::Grid grid, const Files& files) {
  const double beam_yield = yield_moment(in) / (in["beam_span"] / 2) * to_kn;
  fem::PathSettings settings =
      joint_path(in, mean_deflection(in, grid, "mid_span_web"), beam_yield);
  // Before any bolt slips; but well above what the tolerance leaves of a pretension.
  settings.first_load = beam_yield / (is_solid(in) ? 30 : 200);
  // The curve is nearly straight while parts slip and yield, so its bend alone gives too few steps.
  constexpr int stations = 24;
  for (int k = 1; k < stations; ++k)
    settings.deflection_stations.push_back(in["deflection_limit"] * k / stations);
  Frame frame = partial_frame(in, std::move(grid));
  Recorder recorder(in, frame);
  settings.on_step = [&](const fem::PathStep& step, const fem::State&) { recorder.record(step); };
  Collapse collapse = load_to_collapse(std::move(frame.structure), settings, files);
  const fem::PathStep& last = collapse.path.steps.back();
  const bool fell = collapse.path.ending == fem::Ending::peak_passed &&
                    last.deflection < 0.999 * settings.deflection_limit &&
                    last.plastic_strain < 0.98 * settings.strain_limit;
  // With small displacements nothing but slip can lower the load, and bearing then raises it again.
  if (fell && in.text("analysis") == "mna") {
    throw AnalysisError(
        "not converged: the path was lost where the bolts slip; raise friction, pretension or "
        "peak_drop");
  }

  Outcome out;
  out.add("load_ult", collapse.highest().load_factor);
  report_path(collapse, load_scale, out);
  recorder.report(out);
  if (fell && is_solid(in) && recorder.slides()) {
    out.warnings.emplace_back(
        "the load fell while the bolts slid, so it may rise again once they bear; raise peak_drop");
  }
  warn_of_steel(in, out);
  return {out,
          [collapse = std::move(collapse), near = close_up(in)](const Files& to, Outcome& shown) {
            write_collapse(collapse, to, shown, look);
            draw_collapse(collapse, to, shown, near, "joint_");
          }};
}

Exported export_frame(const Inputs& in, fem::Grid grid) {
  return {partial_frame(in, std::move(grid)).structure, {}};
}

}  // namespace steelproof::models::corrugated_joint
