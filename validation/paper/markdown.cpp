#include "validation/paper/markdown.hpp"

#include <fmt/core.h>

#include <utility>

#include "models/input/text_parts.hpp"
#include "validation/graphics/typeset.hpp"
#include "validation/paper/latex.hpp"

namespace steelproof::validation {

std::string markdown(const std::string& label) {
  std::string text;
  std::string math;
  Runs runs = typeset(label);
  runs.push_back({});
  for (const Run& run : runs) {
    if (run.math || run.italic || !run.script.empty()) {
      math += '$';
      for (const char level : run.script) math += {level, '{'};
      math += run.italic || run.math ? literal(run.text) : "\\text{" + literal(run.text) + "}";
      math.append(run.script.size(), '}') += '$';
      continue;
    }
    // Each run was closed on its own; together they are one formula.
    math = models::replaced(std::move(math), "$$", "{}");
    if (!math.empty()) text += label_latex(std::exchange(math, ""));
    // Markdown ends no formula after a blank.
    if (text.ends_with(" $")) text.erase(text.size() - 2, 1);
    for (const char c : run.text) {
      if (std::string_view("\\*_|<$[`").find(c) != std::string_view::npos) text += '\\';
      text += c;
    }
  }
  return text;
}

std::string table_markdown(const TextTable& table) {
  std::string text;
  for (const std::vector<std::string>& row : table) {
    for (const std::string& cell : row) text += fmt::format("| {} ", markdown(cell));
    text += "|\n";
    for (std::size_t k = 0; &row == table.data() && k <= row.size(); ++k)
      text += k < row.size() ? "|---" : "|\n";
  }
  return text;
}

}  // namespace steelproof::validation
