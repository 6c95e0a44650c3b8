#pragma once

// Plain-text output.

#include <fmt/core.h>

#include <cstdio>
#include <string>
#include <vector>

#include "models/sheet/sheet.hpp"

namespace steelproof::cli {

/// As fmt::print, but the work goes on if the text cannot be written.
template <class... Values>
void say(std::FILE* stream, fmt::format_string<Values...> format, Values&&... values) {
  const std::string text = fmt::format(format, std::forward<Values>(values)...);
  std::fwrite(text.data(), 1, text.size(), stream);
}

/// From now on a reader that leaves, as `head` does, ends nothing and is no error.
void outlive_readers();
/// Throws std::runtime_error if any of stdout was lost in another way.
void finish_output();

using Row = std::vector<std::string>;

/// Indented columns, each as wide as its widest cell. The last column wraps under itself.
void print_table(const std::vector<Row>& rows);

/// Those of models::inputs_to_list(), as a paragraph of "name = value unit".
void print_inputs(const models::Inputs& inputs, bool for_fe);

void print_results(const models::Model& model, const std::vector<models::Result>& results);
void print_histories(const models::Model& model, const models::Outcome& outcome);
void print_sheet(const models::Sheet& sheet);
/// On stderr, for a command that gives no results to carry them.
void warn_of_slips(const models::Inputs& inputs);
void print_warnings(const std::vector<std::string>& warnings);

/// While it lives, whatever a library prints to stdout goes to stderr.
class StdoutToStderr {
 public:
  StdoutToStderr();
  ~StdoutToStderr();
  StdoutToStderr(const StdoutToStderr&) = delete;
  StdoutToStderr& operator=(const StdoutToStderr&) = delete;

 private:
  int saved_;
};

}  // namespace steelproof::cli
