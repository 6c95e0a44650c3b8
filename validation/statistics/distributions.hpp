#pragma once

namespace steelproof::validation {

double normal_quantile(double share);
double student_quantile(double share, double degrees_of_freedom);

}  // namespace steelproof::validation
