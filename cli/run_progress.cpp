#include "cli/run_progress.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstdio>

namespace steelproof::cli {
namespace {

std::string duration(double seconds) {
  const long whole = std::lround(seconds);
  if (whole < 100) return fmt::format("{} s", whole);
  if (whole < 6000) return fmt::format("{} min", (whole + 30) / 60);
  return fmt::format("{} h {} min", whole / 3600, whole % 3600 / 60);
}

}  // namespace

ProgressBar::~ProgressBar() {
  if (line_open_) std::fputc('\n', stderr);
}

void ProgressBar::update(std::size_t done, std::size_t all) {
  const auto now = std::chrono::steady_clock::now();
  if (!start_) start_ = now;
  const double elapsed = std::chrono::duration<double>(now - *start_).count();
  const bool ended = done == all && done_ != all;
  if (done != done_) advanced_at_ = elapsed;
  done_ = done;
  const bool terminal = isatty(STDERR_FILENO) != 0;
  const double pause = terminal ? 0.1 : std::clamp(elapsed / 5, 5.0, 300.0);
  if (shown_at_ ? !ended && (done == all || elapsed < *shown_at_ + pause) : elapsed < patience_)
    return;
  shown_at_ = elapsed;

  constexpr std::size_t width = 30;
  std::string time;
  if (done == all) {
    time = ", in " + duration(elapsed);
  } else if (done > 0) {
    const double left =
        advanced_at_ * static_cast<double>(all) / static_cast<double>(done) - elapsed;
    time = ", about " + duration(std::max(left, 1.0)) + " left";
  }
  line_open_ = terminal && done < all;
  const std::string line = fmt::format("{}{} [{:<{}}] {}/{}{}{}{}", terminal ? "\r" : "", what_,
                                       std::string(width * done / all, '#'), width, done, all, time,
                                       terminal ? "\033[K" : "", line_open_ ? "" : "\n");
  std::fputs(line.c_str(), stderr);
}

}  // namespace steelproof::cli
