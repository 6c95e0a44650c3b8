#include <fmt/core.h>

#include "cli/arguments.hpp"
#include "cli/json.hpp"
#include "cli/terminal.hpp"
#include "validation/report/sheet_page.hpp"

namespace steelproof::cli {
namespace {

void save(const models::Sheet& sheet, const std::string& file) {
  const validation::OutputFile page(file);
  page.write(validation::render_sheet(sheet));
  deliver(page);
  fmt::print(stderr, "wrote {}\n", file);
}

}  // namespace

int check(const CheckOptions& options) {
  const models::Inputs inputs = read_case(options.the_case);
  if (!options.sheet.empty()) {
    require_writable("--sheet", options.sheet, {".html", ".htm"});
    require_no_input("--sheet", options.sheet, inputs);
  }
  const models::Outcome outcome = inputs.model().evaluate(inputs);
  if (!options.sheet.empty()) save(models::Sheet(inputs, outcome), options.sheet);
  if (options.json) {
    print_json(inputs, outcome);
    return status_done;
  }
  print_inputs(inputs, /*for_fe=*/inputs.model().equations.empty());
  if (inputs.model().equations.empty()) {
    fmt::print("\nThe input is in order. The model has no equations; `solve` analyses it.\n");
  } else {
    print_sheet(models::Sheet(inputs, outcome));
  }
  print_warnings(outcome.warnings);
  return status_done;
}

}  // namespace steelproof::cli
