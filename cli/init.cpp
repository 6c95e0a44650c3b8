#include <fmt/core.h>

#include <filesystem>

#include "cli/arguments.hpp"
#include "models/core/error.hpp"
#include "models/registry.hpp"
#include "validation/manual/starter.hpp"
#include "validation/run/files.hpp"

namespace steelproof::cli {

int init(const InitOptions& options) {
  const models::Model& model = models::find_model(options.model);
  const std::string file = options.file.empty() ? model.name + ".toml" : options.file;
  if (std::filesystem::exists(file)) {
    throw models::InputError(file + " exists and is left as it is; name another file with -o");
  }
  require_writable("-o", file, {".toml"});
  validation::write_file(file, validation::starter_study(model));
  fmt::print(stderr, "wrote {0}; edit it, then: steelproof run {0}\n", file);
  return status_done;
}

}  // namespace steelproof::cli
