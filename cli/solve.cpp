#include <fmt/core.h>

#include "cli/arguments.hpp"
#include "cli/terminal.hpp"
#include "cli/watch.hpp"
#include "models/core/error.hpp"
#include "validation/backend.hpp"
#include "validation/run/case_json.hpp"
#include "validation/run/one_case.hpp"

namespace steelproof::cli {

int solve(const SolveOptions& options) {
  const models::Inputs inputs = read_case(options.the_case);
  const models::Model& model = inputs.model();
  const bool has_fe = !model.fe_results.empty();
  if (!options.vtk.empty()) {
    if (!has_fe) {
      throw models::InputError(model.name + " has no finite-element side; leave out --vtk");
    }
    require_writable("--vtk", options.vtk, {".vtu"});
    require_no_input("--vtk", options.vtk, inputs);
  }

  // Under an MPI launcher every rank takes part in the analysis, and the first reports it.
  const bool reports = validation::launched_rank().value_or(0) == 0;
  models::Outcome outcome = validation::fe_outcome(inputs, [&](const validation::FeCase& fe_case) {
    models::Outcome solved;
    const StdoutToStderr quiet;
    const auto analyse = [&](const std::filesystem::path& vtk) {
      try {
        const Watch watch(options.solver);
        solved = validation::backend().analyse(fe_case.inputs, {.vtk = vtk});
      } catch (const models::AnalysisError&) {
        if (reports) warn_of_slips(inputs);
        throw;
      }
    };
    if (options.vtk.empty() || !reports) {
      analyse({});
    } else {
      const validation::OutputFile fields(options.vtk);
      fields.write_with(analyse);
      deliver(fields);
    }
    return solved;
  });
  if (!reports) return status_done;
  const std::vector<models::Result> fe_results = outcome.results;
  const models::Outcome equations = model.evaluate(inputs);
  outcome.append(equations);

  if (options.json) {
    fmt::print("{}\n", validation::case_json(inputs, outcome));
    return status_done;
  }
  print_inputs(inputs, /*for_fe=*/true);
  if (has_fe) {
    fmt::print("\nFinite elements (± estimated discretisation error)\n");
    print_results(model, fe_results);
    print_histories(model, outcome);
  }
  if (!model.equations.empty()) fmt::print("\nEquations\n");
  print_results(model, equations.results);
  print_warnings(outcome.warnings);
  return status_done;
}

}  // namespace steelproof::cli
