#include "cli/arguments.hpp"
#include "cli/json.hpp"
#include "cli/terminal.hpp"

namespace steelproof::cli {

int check(const CheckOptions& options) {
  const models::Inputs inputs = read_case(options.the_case);
  const models::Outcome outcome = inputs.model().evaluate(inputs);
  if (options.json) {
    print_json(inputs, outcome);
    return status_done;
  }
  print_inputs(inputs);
  print_sheet(models::Sheet(inputs, outcome));
  print_warnings(outcome.warnings);
  return status_done;
}

}  // namespace steelproof::cli
