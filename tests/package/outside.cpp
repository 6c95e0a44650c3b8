#include <cmath>
#include <cstdio>

#include "closed_form/web_buckling.hpp"
#include "models/core/fe/registry.hpp"
#include "models/registry.hpp"

int main() {
  using namespace steelproof;
  const models::Inputs panel(models::find_model("girder-panel"),
                             {{"a", "60 cm"}, {"edges", "simple"}});
  const double by_fe = models::analyse(panel).number("kv");
  const double by_equation = closed_form::kv_timoshenko(1);
  std::printf("kv = %g by finite elements and %g by Timoshenko\n", by_fe, by_equation);
  return std::abs(by_fe / by_equation - 1) < 0.005 ? 0 : 1;
}
