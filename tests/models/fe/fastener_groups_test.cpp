#include <fmt/core.h>

#include <catch2/catch.hpp>
#include <cmath>
#include <random>

#include "fem/element/slip_law.hpp"
#include "models/core/error.hpp"
#include "models/core/fe/registry.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/places.hpp"

namespace steelproof::test {
namespace {

using Catch::Contains;
using models::Outcome;

Outcome bolts(const std::string& typed) {
  return models::analyse(inputs("bolt-group", typed));
}

Outcome welds(const std::string& typed) {
  return models::analyse(inputs("weld-group", typed));
}

}  // namespace

TEST_CASE("a slip law's tangent is the derivative of its force") {
  fem::SlipLaw law([](double slip, double) { return std::pow(1 - std::exp(-slip), 0.55); }, 0.01);
  const auto force_at = [&](std::array<double, 2> slip, std::array<double, 4>& tangent) {
    std::array<double, 2> force{};
    tangent = {};
    law.respond(slip, force, tangent);
    return force;
  };
  const auto slip = GENERATE(std::array{0.002, -0.003}, std::array{-0.7, 1.9});
  std::array<double, 4> tangent{};
  std::array<double, 4> unused{};
  const auto force = force_at(slip, tangent);
  for (int k = 0; k < 4; ++k) {
    auto moved = slip;
    moved[k % 2] += 1e-7;
    CHECK(tangent[k] ==
          Approx((force_at(moved, unused)[k / 2] - force[k / 2]) / 1e-7).margin(1e-5));
  }
}

TEST_CASE("a stiff plate gives S.-W. Kim's example") {
  const Outcome out = bolts("plate_t=500");
  CHECK(out.number("c_fe") == Approx(3.624).epsilon(1e-3));
  CHECK(out.number("rn_fe") == Approx(455).epsilon(2e-3));
  // The farthest bolts, at the ends of the right column, are at 0.9815 of 400 MPa on an M20.
  CHECK(out.number("bolt_7_force_fe") == Approx(0.9815 * 125.66).epsilon(1e-3));
  CHECK(out.number("bolt_12_force_fe") == Approx(out.number("bolt_7_force_fe")));
  CHECK(word(out, "ending") == "fastener limit");
  CHECK(out.warnings.empty());
}

TEST_CASE("a stiff plate gives the AISC Manual's weld coefficients") {
  // Table 8-8, a channel with a = 0.1, for l = 10 in and a leg of 4/16 in.
  const auto [k, c] = GENERATE(table<double, double>({{0, 1.86}, {0.5, 4.37}, {1, 7.11}}));
  const Outcome out = welds(
      fmt::format("shape=channel length=10in width={}in ex=1in leg=0.25in E=1e9 fy=1e5", 10 * k));
  CHECK(out.number("rn_fe") / 4.44822 / 40 == Approx(c).epsilon(0.01));
}

TEST_CASE("stiff plates agree with the instantaneous centre for any group and load") {
  std::mt19937 random(8);
  const auto between = [&](int low, int high) {
    return low + static_cast<int>(random() % (high - low));
  };
  for (const char* side : {"right", "left", "top", "bottom"}) {
    const int ex = between(-300, 300);
    const int ey = between(-300, 300);
    const std::string load = fmt::format(" plate_t=5000 ex={} ey={} angle={} loaded_side={}", ex,
                                         ey, between(-180, 180), side);
    const std::string free =
        fmt::format("coordinates=900,0;1000,30;930,{};1090,170", between(90, 250));
    const std::string lines = fmt::format("lines=0,0,40,250;0,0,200,{}", between(-80, 80));
    INFO(free << " " << lines << load);
    CHECK(bolts(free + load).number("c_fe") ==
          Approx(evaluate("bolt-group", free + load).number("c_icr")).epsilon(3e-3));
    CHECK(welds(lines + load).number("rn_fe") ==
          Approx(evaluate("weld-group", lines + load).number("rn_icr")).epsilon(5e-3));
  }
}

TEST_CASE("statics alone gives some groups") {
  CHECK(bolts("columns=1 rows=2 load=moment").number("c_fe_moment") ==
        Approx(0.9815 * 75).epsilon(1e-3));
  CHECK(bolts("columns=1 rows=1 ex=0").number("c_fe") == Approx(0.9815).epsilon(1e-3));
  const Outcome couple = welds("load=moment length=30 width=600 edge_distance=100 plate_t=500");
  CHECK(couple.number("weld_1_force_fe") * 0.6 == Approx(couple.number("mn_fe")).epsilon(0.02));
}

TEST_CASE("a thin plate fails at its plastic moment, and says so") {
  // 100 by 4 mm between two long welds, which are far stronger.
  const Outcome out = welds("shape=horizontal length=100 width=200 load=moment plate_t=4 fy=250");
  CHECK(word(out, "ending") == "strain limit");
  CHECK(out.number("mn_fe") == Approx(250 * 4 * 100 * 100 / 4e6).epsilon(0.04));

  const Outcome bolted = bolts("plate_t=5");
  CHECK(bolted.number("c_fe") < 0.95 * 3.624);
  CHECK_THAT(bolted.warnings.at(0), Contains("net section"));
}

TEST_CASE("the result depends on the force's line, not on the point that gives it") {
  CHECK(welds("plate_t=12 ex=150 ey=900").number("rn_fe") ==
        Approx(welds("plate_t=12 ex=-150").number("rn_fe")).epsilon(1e-3));
}

TEST_CASE("refining a fastener group's plate changes little") {
  CHECK(bolts("plate_t=7 refinement=2").number("c_fe") ==
        Approx(bolts("plate_t=7").number("c_fe")).epsilon(0.02));
  CHECK(welds("plate_t=10 refinement=2").number("rn_fe") ==
        Approx(welds("plate_t=10").number("rn_fe")).epsilon(0.02));
}

TEST_CASE("a hinge has no capacity, and a deck no fasteners") {
  CHECK_THROWS_AS(bolts("columns=1 rows=1"), models::AnalysisError);
  const Scratch folder;
  CHECK_THROWS_WITH(models::export_model(inputs("bolt-group"), folder.path() / "plate.inp"),
                    Contains("load-slip law"));
  models::export_model(inputs("weld-group"), folder.path() / "plate.msh");
  CHECK_THAT(read_file(folder.path() / "plate.msh"), Contains("\"loaded\""));
}

}  // namespace steelproof::test
