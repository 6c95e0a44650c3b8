#pragma once

#include <stdexcept>
#include <string>
#include <utility>

namespace steelproof::models {

/// The user's input is at fault (exit status 2). The message gives the value, what is allowed and
/// the cure; whoever knows the file and line puts them in front, found through parameter().
class InputError : public std::runtime_error {
 public:
  explicit InputError(const std::string& message) : std::runtime_error(message) {}
  InputError(std::string parameter, const std::string& message)
      : std::runtime_error(message), parameter_(std::move(parameter)) {}

  /// The parameter most to blame, or empty.
  [[nodiscard]] const std::string& parameter() const { return parameter_; }

 private:
  std::string parameter_;
};

/// Valid input for which no trustworthy result was reached (exit status 1).
class AnalysisError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace steelproof::models
