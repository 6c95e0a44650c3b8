// Bolt groups solved per second on one core: the instantaneous centre alone, and the whole model.

#include <benchmark/benchmark.h>

#include <random>

#include "closed_form/bolts.hpp"
#include "models/registry.hpp"

namespace steelproof {
namespace {

struct Case {
  double gauge;
  double pitch;
  double ex;
  double angle;
};

/// Twelve bolts in two columns, under loads from nearly concentric to nearly a pure moment.
std::vector<Case> cases() {
  std::mt19937 random(12);
  const auto between = [&](double low, double high) {
    return std::uniform_real_distribution(low, high)(random);
  };
  std::vector<Case> all(1000);
  for (Case& each : all)
    each = {between(60, 200), between(60, 150), between(5, 1500), between(0, 89.9)};
  return all;
}

template <typename Solve>
void run(benchmark::State& state, Solve solve) {
  const std::vector<Case> all = cases();
  std::size_t next = 0;
  for ([[maybe_unused]] auto iteration : state)
    benchmark::DoNotOptimize(solve(all[next++ % all.size()]));
  state.counters["groups"] = {static_cast<double>(next), benchmark::Counter::kIsRate};
}

void instantaneous_centre(benchmark::State& state) {
  run(state, [](const Case& each) {
    return closed_form::bolts_by_instantaneous_centre(
        closed_form::bolt_grid(2, 6, each.gauge, each.pitch),
        closed_form::unit_force(each.angle, {each.ex, 0}));
  });
}

void whole_model(benchmark::State& state) {
  const models::Model& model = models::find_model("bolt-group");
  run(state, [&](const Case& each) {
    return model.evaluate(models::Inputs(
        model,
        {{"gauge", each.gauge}, {"pitch", each.pitch}, {"ex", each.ex}, {"angle", each.angle}}));
  });
}

BENCHMARK(instantaneous_centre);
BENCHMARK(whole_model);

}  // namespace
}  // namespace steelproof

BENCHMARK_MAIN();
