#include "cli/terminal.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstdio>

#include "models/analysis/convergence.hpp"
#include "models/fe_inputs.hpp"
#include "models/input/text.hpp"
#include "models/input/unit_slips.hpp"

namespace steelproof::cli {
namespace {

volatile std::sig_atomic_t reader_left = 0;

constexpr std::size_t page_width = 110;
constexpr std::size_t narrowest_column = 40;

/// Characters, not bytes, of UTF-8 text.
std::size_t width_of(std::string_view text) {
  return std::ranges::count_if(text, [](char c) { return (c & 0xC0) != 0x80; });
}

/// Breaks the text after a `separator`, and indents the further lines.
std::string wrapped(std::string_view text, std::size_t indent, std::string_view separator = " ") {
  const std::size_t room = std::max(page_width, indent + narrowest_column) - indent;
  std::string lines;
  std::size_t used = 0;
  while (!text.empty()) {
    std::size_t end = text.find(separator);
    // "5 %" and "a = 2" stay whole.
    while (separator == " " && end != std::string_view::npos &&
           (text.substr(end).starts_with(" %") || text.substr(end).starts_with(" = ") ||
            text.substr(0, end).ends_with(" =")))
      end = text.find(separator, end + 1);
    const auto word = end == std::string_view::npos ? text : text.substr(0, end + separator.size());
    if (used > 0 && used + width_of(word) > room) {
      lines.back() = '\n';
      lines.append(indent, ' ');
      used = 0;
    }
    lines += word;
    used += width_of(word);
    text.remove_prefix(word.size());
  }
  return lines;
}

void print_step(const models::Step& step) {
  const std::string remark = step.meaning + (step.source.empty() ? "" : " [" + step.source + "]");
  const std::string value =
      models::for_reading(step.value, step.unit) + (step.out_of_range ? " (out of range)" : "");
  if (step.passes) {
    print_table({{value, fmt::format("{}: {} ({})", step.formula, step.numbers, remark)}});
    return;
  }
  print_table({{step.symbol + " = " + value, remark}});
  if (step.formula.empty()) return;
  for (const std::string& line : {step.formula, step.numbers}) {
    fmt::print("      = {}\n", wrapped(line, 8));
  }
}

}  // namespace

void outlive_readers() {
  std::signal(SIGPIPE, [](int) { reader_left = 1; });
}

void finish_output() {
  if ((std::fflush(stdout) != 0 || std::ferror(stdout) != 0) && reader_left == 0)
    throw std::runtime_error("the output could not be written");
}

void print_table(const std::vector<Row>& rows) {
  // A very long cell runs over, and does not widen its column.
  std::vector<std::size_t> widths;
  for (const Row& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t i = 0; i + 1 < row.size(); ++i) {
      if (width_of(row[i]) <= page_width / 2) widths[i] = std::max(widths[i], width_of(row[i]));
    }
  }
  for (const Row& row : rows) {
    std::string line = "  ";
    for (std::size_t i = 0; i + 1 < row.size(); ++i) {
      line += row[i] + std::string(widths[i] - std::min(widths[i], width_of(row[i])) + 2, ' ');
    }
    if (!row.empty()) line += wrapped(row.back(), width_of(line));
    line.erase(line.find_last_not_of(' ') + 1);
    say(stdout, "{}\n", line);
  }
}

void print_inputs(const models::Inputs& inputs, bool for_fe) {
  const models::Model& model = inputs.model();
  std::vector<std::string> items;
  for (const std::size_t i : models::inputs_to_list(inputs, for_fe)) {
    const models::Parameter& parameter = model.parameters[i];
    items.push_back(parameter.name + " = " +
                    models::for_reading(inputs.values()[i], parameter.unit, 6));
  }
  fmt::print("{}: {}\n\nInput\n  {}\n", model.name, model.summary,
             wrapped(models::join(items, "; "), 2, "; "));
}

void print_results(const models::Model& model, const std::vector<models::Result>& results) {
  std::vector<Row> rows;
  for (const models::Result& result : results) {
    const models::ResultDeclaration* declared = model.find_equation(result.name);
    if (declared == nullptr) declared = model.find_fe_result(result.name);
    std::string value = models::for_reading(result.value, model.unit_of(result.name));
    if (result.error) value += fmt::format(" ± {:.2g} %", 100 * *result.error);
    if (result.out_of_range) value += " (out of range)";
    rows.push_back({result.name, value, declared == nullptr ? "" : declared->meaning});
  }
  print_table(rows);
}

void print_histories(const models::Model& model, const models::Outcome& outcome) {
  for (const auto& [name, levels] : models::histories_in(outcome.charts)) {
    std::vector<Row> rows = {{"degrees of freedom", name, "estimated error"}};
    for (const auto& [dofs, value, error] : levels) {
      rows.push_back({fmt::format("{:.0f}", dofs), models::for_reading(value, model.unit_of(name)),
                      error ? fmt::format("{:.2g} %", 100 * *error) : ""});
    }
    fmt::print("\nConvergence\n");
    print_table(rows);
  }
}

void print_sheet(const models::Sheet& sheet) {
  fmt::print("  Numbers go into formulas in N, mm and MPa.\n");
  for (const models::SheetPart& part : sheet.parts()) {
    fmt::print("\n{}\n", part.title);
    for (const std::string& note : part.notes) print_table({{note}});
    for (const models::Step& step : part.steps) print_step(step);
    print_table(part.table);
  }
  if (const std::string verdict = sheet.verdict(); !verdict.empty()) {
    fmt::print("\n{}\n", wrapped(verdict, 0));
  }
}

void warn_of_slips(const models::Inputs& inputs) {
  for (const std::string& slip : models::SlipFinder(inputs.model()).find(inputs, {}))
    say(stderr, "warning: {}\n", slip);
}

void print_warnings(const std::vector<std::string>& warnings) {
  if (!warnings.empty()) fmt::print("\nWarnings\n");
  for (const std::string& warning : warnings) print_table({{"-", warning}});
}

StdoutToStderr::StdoutToStderr() : saved_(dup(STDOUT_FILENO)) {
  std::fflush(stdout);
  dup2(STDERR_FILENO, STDOUT_FILENO);
}

StdoutToStderr::~StdoutToStderr() {
  std::fflush(stdout);
  dup2(saved_, STDOUT_FILENO);
  close(saved_);
}

}  // namespace steelproof::cli
