#pragma once

// Least squares with bounds, by Levenberg and Marquardt's method on Eigen. GSL's solver has no
// bounds and brings a BLAS of its own into the process; Ceres would slow every command's start.

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "validation/study/study.hpp"

namespace steelproof::validation {

struct LeastSquares {
  std::vector<Constant> constants;  ///< with their bounds
  std::size_t count = 0;            ///< of residuals
  /// Fills in the residuals, with NaN where the constants give none.
  std::function<void(std::span<const double> constants, std::span<double> residuals)> residuals;
};

struct Minimum {
  std::vector<double> values;
  double sum_of_squares = 0;
  bool converged = false;
};

/// A linear problem needs no case of its own: it ends after a few steps.
Minimum minimise(const LeastSquares& problem, std::vector<double> start);

struct Estimate {
  std::string name;
  double value = 0;
  /// Absent for a constant that lies on a bound or that the cases do not determine.
  std::optional<double> standard_error;
  double low = 0;  ///< of the confidence interval, if there is a standard error
  double high = 0;
};

struct Uncertainty {
  std::vector<Estimate> estimates;
  std::vector<std::vector<double>> correlation;  ///< NaN where there is no standard error
  double residual_deviation = 0;
  std::vector<std::string> warnings;
};

/// From the problem linearised at its minimum, with Student's t.
Uncertainty uncertainty(const LeastSquares& problem, const Minimum& minimum, double confidence);

}  // namespace steelproof::validation
