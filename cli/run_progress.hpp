#pragma once

#include <chrono>
#include <optional>
#include <string>

namespace steelproof::cli {

/// On stderr: a bar that redraws itself on a terminal, and an occasional line in a log.
class ProgressBar {
 public:
  /// Work that ends within `patience` seconds shows nothing.
  ProgressBar(std::string what, double patience) : what_(std::move(what)), patience_(patience) {}
  ~ProgressBar();
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;

  void update(std::size_t done, std::size_t all);

 private:
  std::string what_;
  double patience_;
  std::optional<std::chrono::steady_clock::time_point> start_;
  std::optional<double> shown_at_;  ///< seconds after the start, as is the next
  double advanced_at_ = 0;
  std::size_t done_ = 0;
  bool line_open_ = false;
};

}  // namespace steelproof::cli
