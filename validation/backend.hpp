#pragma once

// The door to the finite-element side. Its libraries take half a second to load, so the command
// does not link them: they are loaded here, by the commands that solve.

#include <filesystem>
#include <functional>
#include <string>

#include "models/core/files.hpp"
#include "models/core/model.hpp"

namespace steelproof::validation {

/// One value of a benchmark problem, ours against the reference.
struct BenchmarkRow {
  std::string problem;
  std::string quantity;
  std::string source;
  double reference = 0;
  double ours = 0;       ///< NaN if the analysis failed
  double tolerance = 0;  ///< relative to the reference; absolute where that is zero
  std::string failure;   ///< why the analysis failed, if it did

  [[nodiscard]] double deviation() const { return reference == 0 ? ours : ours / reference - 1; }
  [[nodiscard]] bool passed() const {
    return deviation() <= tolerance && -deviation() <= tolerance;
  }
};

struct Backend {
  /// The FE results of one case. Throws InputError or AnalysisError.
  models::Outcome (*analyse)(const models::Inputs&, const models::Files&);
  /// Writes the case's model as .inp, .msh or .vtu, by the file's extension.
  void (*export_model)(const models::Inputs&, const std::filesystem::path&);
  /// Runs every benchmark problem, reporting each row as it is known.
  void (*run_benchmarks)(const std::function<void(const BenchmarkRow&)>&);
  /// Passes case numbers between the ranks of an MPI job; see validation/run/crew.hpp.
  void (*relay)(int socket);
};

/// Loads the FE libraries on first use; throws AnalysisError if they were not built. Loading starts
/// no thread and initialises neither MPI nor PETSc (the first analysis does), so a process may load
/// once and then fork its workers, provided that it runs no analysis itself.
const Backend& backend();

/// Identifies the FE code, without loading it: a stored result is reused only under the same text.
std::string solver_version();

}  // namespace steelproof::validation
