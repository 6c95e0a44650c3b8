#include "models/core/fe/registry.hpp"
#include "models/core/text.hpp"
#include "models/corrugated_joint/fe/setups.hpp"

namespace steelproof::models::corrugated_joint {
namespace {

Outcome analyse(const Inputs& in, const Files& files) {
  const auto solve = in.text("setup") == "frame" ? solve_frame : solve_local;
  // torsion_yield swings about its limit from one degree to the next, so the change bounds its
  // error.
  return solve_to_tolerance(in, files, joint_mesh(in),
                            {{"torsion_yield", Convergence::exponential},
                             {"torsion_ult", Convergence::algebraic},
                             {"load_ult", Convergence::algebraic},
                             {"frame_stiffness", Convergence::algebraic}},
                            [&](fem::Grid grid) { return solve(in, std::move(grid), files); });
}

void export_model(const Inputs& in, const std::filesystem::path& file) {
  const bool frame = in.text("setup") == "frame";
  const bool deck = lower(file.extension().string()) == ".inp";
  if (frame && deck) {
    in.refuse("setup",
              "has bolts that slip and bear, which a deck cannot hold; export setup = "
              "local, or write .msh or .vtu");
  }
  export_case(in, file, joint_mesh(in, deck), 2, [&](fem::Grid grid) {
    return frame ? export_frame(in, std::move(grid)) : export_local(in, std::move(grid));
  });
}

const FeSide side("corrugated-joint", analyse, export_model);

}  // namespace
}  // namespace steelproof::models::corrugated_joint
