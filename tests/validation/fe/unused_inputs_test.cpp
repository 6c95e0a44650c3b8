// The rules of models/fe_inputs.cpp, tried on the FE models themselves.

#include <catch2/catch.hpp>

#include "models/core/error.hpp"
#include "models/core/fe/registry.hpp"
#include "models/fe_inputs.hpp"
#include "tests/support/cases.hpp"
#include "validation/run/fe_case.hpp"

using namespace steelproof;
using models::Kind;

namespace {

// Short paths on coarse meshes, which still yield.
const std::vector<std::string> trials = {
    "girder-panel a=600",
    "girder-panel a=600 edges=simple stiffeners=1",
    "plate-girder a=600 tw=6 overhang=0 analysis=lba",
    "plate-girder a=600 tw=6 load=segment shear=100 moment=50 analysis=lba",
    "plate-girder a=600 tw=8 tf=16 overhang=0 analysis=mna material=bilinear deflection_limit=3",
    "plate-girder a=600 tw=8 tf=16 overhang=0 longitudinal_stiffeners=1 deflection_limit=3",
    ("corrugated-girder a=155 hw=200 imperfection_shape=sine material=quad-linear "
     "deflection_limit=1"),
    "corrugated-girder a=155 hw=200 analysis=lba",
    "perforated-beam shear=100 moment=50 opening=circle deflection_limit=2",
    "perforated-beam analysis=lba",
    "perforated-beam opening=none deflection_limit=15",
    "corrugated-joint hw=400 plate_height=400 tab_height=380 waves_beyond=1 deflection_limit=0.5",
    ("corrugated-joint hw=400 plate_height=400 tab_height=380 waves_beyond=1 deflection_limit=0.05 "
     "fidelity=solid"),
    "corrugated-joint hw=500 girder_length=520 setup=frame beam_span=3000 deflection_limit=2",
    "panel-zone distortion_limit=0.004",
    "panel-zone tcw=10 analysis=lba",
    "panel-zone tcw=10 analysis=lba axial_ratio=0.8",
    "bolt-group coordinates=0,0;0,80 load=moment",
    "weld-group lines=0,0,0,100;60,0,60,100 plate_t=40",
    "custom width=100 length=100 walls.fy=300 analysis=la",
    "custom width=100 length=100 walls.fy=300 analysis=mna deflection_limit=0.3",
};

models::Inputs coarse(const std::string& trial) {
  return test::case_of(trial + " degree=3 tolerance=1");
}

models::Value another(const models::Parameter& parameter, const models::Value& value) {
  if (parameter.kind == Kind::choice)
    return value == models::Value(parameter.choices[0]) ? parameter.choices.back()
                                                        : parameter.choices[0];
  if (parameter.kind == Kind::text || parameter.kind == Kind::file) return "H-400x200x8x13";
  if (parameter.kind == Kind::list) return std::vector{0.002, 2.0};
  const double number = std::get<double>(value);
  if (parameter.kind == Kind::count) return number < parameter.range.high ? number + 1 : number - 1;
  return number == 0 ? 0.3 : 0.9 * number;
}

}  // namespace

TEST_CASE("every rule on unused inputs has a trial") {
  for (const models::UnusedRule& rule : models::unused_rules()) {
    INFO(rule.models << " " << rule.when << ": " << rule.names);
    CHECK(std::ranges::any_of(trials,
                              [&](const auto& trial) { return rule.applies(coarse(trial)); }));
  }
}

TEST_CASE("changing every input that is declared unused changes no FE result") {
  const std::string trial = GENERATE(from_range(trials));
  const models::Inputs plain = coarse(trial);
  const std::vector<bool> used = models::used_by_fe(plain);
  models::Assignments changed;
  for (std::size_t i = 0; i < used.size(); ++i) {
    const models::Parameter& parameter = plain.model().parameters[i];
    // Z sets the length of the first step, and has its own test.
    const bool stays = used[i] || parameter.name == "Z";
    changed.emplace_back(parameter.name,
                         stays ? plain.values()[i] : another(parameter, plain.values()[i]));
  }
  INFO(trial);
  const models::Outcome expected = models::analyse(plain);
  const models::Outcome found = models::analyse({validation::unchecked(plain.model()), changed});
  CHECK(found.warnings == expected.warnings);
  REQUIRE(found.results.size() == expected.results.size());
  for (const models::Result& result : expected.results) {
    INFO(result.name);
    CHECK(test::word(found, result.name) == models::to_text(result.value));
  }
}

TEST_CASE("a table's plastic modulus leaves the collapse load as it is") {
  const std::string beam = "perforated-beam shear=100 moment=50 opening=circle deflection_limit=2";
  CHECK(models::analyse(coarse(beam + " Z=1.4e6")).number("collapse_factor") ==
        Approx(models::analyse(coarse(beam)).number("collapse_factor")).epsilon(2e-3));
}

TEST_CASE("a column's axial force follows its yield stress in a buckling analysis too") {
  const auto critical = [](const std::string& column) {
    const validation::FeCase solved(coarse("panel-zone tcw=10 analysis=lba " + column));
    return models::analyse(solved.inputs).number("v_storey_cr");
  };
  CHECK(critical("fy=450 axial_ratio=0.5") == Approx(critical("fy=250 axial_ratio=0.9")));
}

TEST_CASE("a table's row for a joint without doublers draws no warning") {
  const auto warning = [](const std::string& typed) {
    return validation::FeCase(test::case_of("panel-zone fy=300 doubler_t=0 " + typed)).warning;
  };
  CHECK(warning("doubler_width=0 fyd=300").empty());
  CHECK(warning("doubler_width=200 fyd=300") ==
        "the FE model does not use doubler_width in this case");
}

TEST_CASE("no equation depends on an FE setting, so a calculation sheet need not list it") {
  const auto results_of = [](const models::Inputs& in) {
    std::vector<std::pair<models::Value, bool>> found;
    for (const models::Result& result : in.model().evaluate(in).results)
      found.emplace_back(result.value, result.out_of_range);
    return found;
  };
  int tried = 0;
  for (const models::Model& model : models::all_models()) {
    if (model.equations.empty()) continue;
    const models::Inputs plain(model, {});
    for (std::size_t i = 0; i < model.parameters.size(); ++i) {
      const models::Parameter& parameter = model.parameters[i];
      if (!models::is_fe_setting(parameter.name)) continue;
      INFO(model.name + " " + parameter.name);
      try {
        const models::Inputs other(model,
                                   {{parameter.name, another(parameter, plain.values()[i])}});
        CHECK((results_of(other) == results_of(plain)));
        CHECK(std::ranges::count(inputs_to_list(other, false), i) == 1);
        ++tried;
      } catch (const models::InputError& error) {
        UNSCOPED_INFO(error.what());
      }
      CHECK(std::ranges::count(inputs_to_list(plain, false), i) == 0);
      CHECK(std::ranges::count(inputs_to_list(plain, true), i) == 1);
    }
  }
  CHECK(tried > 100);
}
