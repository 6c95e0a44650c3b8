#include "validation/report/sheet_page.hpp"

#include <fmt/core.h>

#include "models/fe_inputs.hpp"
#include "validation/backend.hpp"
#include "validation/graphics/html.hpp"
#include "validation/report/plot.hpp"

namespace steelproof::validation {
namespace {

constexpr const char* style = R"(
body { font: 15px/1.45 system-ui, sans-serif; color: #1b1b1b; max-width: 62rem; margin: 2rem auto;
       padding: 0 1rem; }
h1 { margin-bottom: 0; }
h2 { font-size: 1.1rem; margin: 1.8rem 0 .3rem; border-bottom: 2px solid #1b1b1b; break-after: avoid; }
table { border-collapse: collapse; width: 100%; }
tr { break-inside: avoid; }
td, th { padding: .3rem .6rem; border-bottom: 1px solid #ddd; text-align: left; vertical-align: top; }
.steps { table-layout: fixed; overflow-wrap: anywhere; }
.steps td:nth-child(1) { width: 34%; }
.steps td:nth-child(3) { width: 14%; text-align: right; font-weight: 600; }
.figures td, .figures th { text-align: right; }
.inputs { columns: 3 16rem; padding: 0; list-style: none; overflow-wrap: anywhere; }
sub, sup { line-height: 0; }
small, .numbers { color: #595959; }
.pass { color: #116329; }
.fail { color: #b3261e; }
.warning { background: #fff6dd; border-left: 4px solid #c98a00; padding: .4rem .8rem; }
figure { margin: 1rem 0; text-align: center; break-inside: avoid; }
figure svg { width: 32rem; max-width: 100%; height: auto; }
)";

/// With the text as it is typed in its tooltip.
std::string formula_html(const std::string& text, const Notation& notation,
                         const char* times = "·") {
  return fmt::format("<span title=\"{}\">{}</span>", escape_html(text),
                     label_html(notation.formula(text, times)));
}

std::string step_row(const models::Step& step, const Notation& notation) {
  std::string what = label_html(step.meaning);
  if (!step.source.empty()) what += "<br><small>" + escape_html(step.source) + "</small>";
  std::string value = escape_html(models::for_reading(step.value, step.unit));
  if (step.out_of_range) value += "<br><small class=\"fail\">out of range</small>";

  std::string working = "<b>" + formula_html(step.symbol, notation) + "</b>";
  const char* const equals = step.passes ? "" : " = ";
  if (!step.formula.empty()) {
    working += fmt::format(
        "{0}{1}<br><span class=\"numbers\">{0}{2}</span>", equals,
        formula_html(step.formula, notation),
        step.passes ? escape_html(step.numbers) : formula_html(step.numbers, notation, " × "));
  }
  const char* const verdict = !step.passes   ? ""
                              : *step.passes ? " class=\"pass\""
                                             : " class=\"fail\"";
  return fmt::format("<tr><td>{}</td><td>{}</td><td{}>{}</td></tr>\n", what, working, verdict,
                     value);
}

std::string part_html(const models::SheetPart& part, const Notation& notation) {
  std::string html = "<h2>" + escape_html(part.title) + "</h2>\n";
  for (const std::string& note : part.notes) html += "<p>" + label_html(note) + "</p>\n";
  if (!part.steps.empty()) {
    html += "<table class=\"steps\">\n";
    for (const models::Step& step : part.steps) html += step_row(step, notation);
    html += "</table>\n";
  }
  if (part.table.empty()) return html;
  html += "<table class=\"figures\">\n";
  for (const std::vector<std::string>& row : part.table) {
    html += "<tr>";
    for (const std::string& cell : row) {
      html +=
          fmt::format("<{0}>{1}</{0}>", &row == part.table.data() ? "th" : "td", escape_html(cell));
    }
    html += "</tr>\n";
  }
  return html + "</table>\n";
}

std::string inputs_html(const models::Inputs& inputs, const Notation& notation) {
  std::string html = "<h2>Input</h2>\n<ul class=\"inputs\">\n";
  for (const std::size_t i : models::inputs_to_list(inputs, /*for_fe=*/false)) {
    const models::Parameter& parameter = inputs.model().parameters[i];
    const std::string value = models::for_reading(inputs.values()[i], parameter.unit, 6);
    const bool has_symbol = !parameter.symbol.empty();
    html += fmt::format(
        "<li title=\"{0}\"><{1}>{2} = {3}</{1}> <small>{4}</small></li>\n",
        escape_html(parameter.meaning), inputs.given(parameter.name) ? "b" : "span",
        has_symbol ? label_html(notation.formula(parameter.name)) : escape_html(parameter.name),
        escape_html(value), has_symbol ? escape_html(parameter.name) : "");
  }
  return html +
         "</ul>\n<p><small>Given values are in bold, and the rest are defaults. Numbers go into "
         "formulas in N, mm and MPa.</small></p>\n";
}

}  // namespace

std::string render_sheet(const models::Sheet& sheet) {
  const models::Model& model = sheet.inputs().model();
  std::string html = fmt::format(
      "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
      "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
      "<title>{0}: calculation sheet</title>\n<style>{1}</style>\n</head>\n<body>\n"
      "<h1>{0}</h1>\n<p>{2}. <small>steelproof {3}</small></p>\n",
      escape_html(model.name), style, escape_html(model.summary),
      escape_html(solver_version_of(model.name).text));
  if (const std::string verdict = sheet.verdict(); !verdict.empty()) {
    html += "<p><b>" + escape_html(verdict) + "</b></p>\n";
  }
  for (const std::string& warning : sheet.outcome().warnings) {
    html += "<p class=\"warning\">" + escape_html(warning) + "</p>\n";
  }
  Notation notation(model);
  for (const models::SheetPart& part : sheet.parts()) {
    for (const models::Step& step : part.steps) notation.add(step.symbol, step.unit);
  }
  html += inputs_html(sheet.inputs(), notation);
  for (const models::Chart& chart : sheet.charts()) {
    html += "<figure>" + to_svg(canvas_of(draw_chart(chart, notation))) + "</figure>\n";
  }
  for (const models::SheetPart& part : sheet.parts()) html += part_html(part, notation);
  return html + "</body>\n</html>\n";
}

}  // namespace steelproof::validation
