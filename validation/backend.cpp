#include "validation/backend.hpp"

#include <dlfcn.h>

#include <algorithm>
#include <cstdlib>

#include "models/core/error.hpp"
#include "solver_version.hpp"

namespace steelproof::validation {
namespace {

const Backend* load() {
  // A limit that the user has set for OpenMP is meant for us too.
  if (const char* limit = std::getenv("OMP_NUM_THREADS"); limit != nullptr && std::atoi(limit) > 0)
    setenv("STEELPROOF_THREADS", std::to_string(std::min(std::atoi(limit), 256)).c_str(), 0);
  // The solver has threads of its own, and those of the libraries would only compete with them.
  // The libraries read these as they load.
  setenv("OPENBLAS_NUM_THREADS", "1", 1);
  setenv("OMP_NUM_THREADS", "1", 1);
  setenv("OMP_THREAD_LIMIT", "1", 1);
  setenv("DEAL_II_NUM_THREADS", "1", 1);

#ifdef STEELPROOF_LOWER_LIBRARIES
  // Loaded one by one, each looks for its symbols among its own dependencies and not among all 230,
  // which halves the time. Any that fails here is found in the usual way below.
  for (const char* lower : {STEELPROOF_LOWER_LIBRARIES}) dlopen(lower, RTLD_LAZY | RTLD_LOCAL);
#endif

  Dl_info own{};
  dladdr(reinterpret_cast<void*>(&solver_version), &own);
  const auto file = std::filesystem::path(own.dli_fname).parent_path() / "libsteelproof_backend.so";
  // Open MPI's plug-ins need its symbols to be global.
  void* library = dlopen(file.c_str(), RTLD_LAZY | RTLD_GLOBAL);
  void* entry = library == nullptr ? nullptr : dlsym(library, "steelproof_backend");
  if (entry == nullptr) {
    throw models::AnalysisError(std::string("the finite-element libraries cannot be loaded (") +
                                dlerror() + "); build with -DSTEELPROOF_FE=ON");
  }
  return static_cast<const Backend*>(entry);
}

}  // namespace

const Backend& backend() {
  static const Backend* const loaded = load();
  return *loaded;
}

std::string solver_version() {
  return solver_version_text;
}

}  // namespace steelproof::validation
