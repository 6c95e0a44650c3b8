#pragma once

// A whole study: cases, solves, statistics and output.

#include <filesystem>
#include <string>
#include <vector>

#include "validation/run/solve_cases.hpp"
#include "validation/statistics/findings.hpp"

namespace steelproof::validation {

/// Everything that the output files and the terminal's verdict are made from.
struct Results {
  Cases cases;
  Tally tally;
  Findings findings;
  std::string solver;

  [[nodiscard]] std::vector<std::size_t> failed_rows() const;
  /// Whether every case and every fit reached a result.
  [[nodiscard]] bool complete() const;
};

/// Makes the cases and checks all that the study asks of them. Throws InputError; solves and writes
/// nothing. The study must outlive the cases.
Cases prepare(const Study& study, const Progress& progress = {});

/// Solves the cases that `out` does not hold yet. Unless it is one of several shards, it then
/// assesses them and writes results.csv, summary.json, report.html and figures/.
Results run_study(Cases cases, const std::filesystem::path& out, const SolveSettings& settings);

}  // namespace steelproof::validation
