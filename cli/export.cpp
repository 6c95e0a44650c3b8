#include <fmt/core.h>

#include "cli/arguments.hpp"
#include "cli/terminal.hpp"
#include "models/core/error.hpp"
#include "validation/backend.hpp"

namespace steelproof::cli {

int export_model(const ExportOptions& options) {
  const models::Inputs inputs = read_case(options.the_case);
  if (inputs.model().fe_results.empty()) {
    throw models::InputError(inputs.model().name +
                             " has no finite-element side to export; `check` gives its equations");
  }
  require_writable("-o", options.file, {".inp", ".msh", ".vtu"});
  const StdoutToStderr quiet;
  validation::backend().export_model(inputs, options.file);
  fmt::print(stderr, "wrote {}\n", options.file);
  return status_done;
}

}  // namespace steelproof::cli
