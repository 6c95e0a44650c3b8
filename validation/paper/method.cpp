#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <fstream>
#include <map>

#include "models/fe_inputs.hpp"
#include "models/input/text.hpp"
#include "validation/paper/markdown.hpp"
#include "validation/paper/paper.hpp"
#include "validation/paper/references.hpp"
#include "validation/report/focus.hpp"
#include "validation/report/sections.hpp"
#include "validation/statistics/model_factor.hpp"

namespace steelproof::validation {
namespace {

using Phrase = std::pair<std::string_view, const char*>;

constexpr Phrase analyses[] = {
    {"la", "linear elastic analysis (LA)"},
    {"lba", "linear buckling analysis (LBA)"},
    {"mna", "materially nonlinear analysis with small displacements (MNA)"},
    {"gmna", "geometrically and materially nonlinear analysis of the perfect structure (GMNA)"},
    {"gmnia", "geometrically and materially nonlinear analysis with imperfections (GMNIA)"}};

constexpr Phrase curves[] = {
    {"perfectly-plastic", "elastic and perfectly plastic"},
    {"bilinear", "bilinear"},
    {"quad-linear", "quad-linear (Yun and Gardner 2017)"},
    {"measured", "as measured"},
    {"ramberg-osgood", "a two-stage Ramberg–Osgood curve (Mirambell and Real 2000)"},
    {"fire", "that of EN 1993-1-2"},
    {"fire-hardening", "that of EN 1993-1-2, with the hardening of its Annex A"}};

class Method {
 public:
  Method(const Results& results, const Notation& notation, const std::set<std::string>& used)
      : results_(results),
        cases_(results.cases),
        study_(*cases_.study),
        notation_(notation),
        used_(used) {
    for (std::size_t row = 0; row < cases_.size(); ++row) {
      if (cases_.failure(row).empty()) rows_.push_back(row);
    }
    for (const auto* group : {&results.shown, &results.others}) {
      for (const ShownCase& shown : *group) read(shown);
    }
    analyses_ = words("analysis");
    if (analyses_.empty())
      analyses_[study_.parameter("material") == nullptr ? "lba" : "mna"] = rows_.size();
  }

  std::string text() {
    text_ = fmt::format("# Method: {}\n", markdown(study_.title));
    add_scope();
    if (cases_.fe && !rows_.empty()) {
      add_elements();
      add_steel();
      add_imperfections();
      add_rig();
      add_solution();
      add_convergence();
    }
    add_statistics();
    const std::string cited = references_cited_in(text_);
    add_inputs();
    add("References", {cited});
    return text_;
  }

 private:
  using Counts = std::map<std::string, std::size_t>;

  void read(const ShownCase& shown) {
    solvers_.insert(shown.solver);
    std::error_code ignored;
    if (!is_regular_file(symlink_status(shown.folder / "rig.txt", ignored))) return;
    std::ifstream file(shown.folder / "rig.txt");
    for (std::string line; std::getline(file, line);) {
      if (const std::size_t colon = line.find(": "); colon != std::string::npos)
        ++rig_[line.substr(0, colon)][line.substr(colon + 2)];
    }
    ++with_rig_;
  }

  void add(const char* heading, std::vector<std::string> sentences) {
    std::erase(sentences, "");
    if (!sentences.empty())
      text_ += fmt::format("\n## {}\n\n{}\n", heading, models::join(sentences, " "));
  }

  /// Null for a parameter that no analysis used.
  [[nodiscard]] const Column* column(const std::string& name) const {
    return cases_.fe && study_.parameter(name) != nullptr && !used_.contains(name)
               ? nullptr
               : cases_.frame.find(name);
  }

  [[nodiscard]] Counts words(const std::string& name) const {
    Counts counts;
    for (const std::size_t row : rows_) {
      if (const Column* own = column(name); own != nullptr && own->word(row) != 0)
        ++counts[own->text(row)];
    }
    return counts;
  }

  [[nodiscard]] static std::string listed(const Counts& counts,
                                          std::span<const Phrase> spelt = {}) {
    constexpr std::size_t most = 6;
    std::vector<std::string> items;
    for (const auto& [word, count] : counts) {
      const auto own = std::ranges::find(spelt, word, &Phrase::first);
      items.push_back(own == spelt.end() ? word : own->second);
      if (counts.size() > 1) items.back() += fmt::format(" (in {})", count);
      if (items.size() < most || counts.size() == most) continue;
      items.push_back(fmt::format("{} others", counts.size() - most));
      break;
    }
    return models::join(items, "; or ");
  }

  /// "3 to 6 mm", as a label; empty if it has no number, or with `unless_zero` none but 0.
  [[nodiscard]] std::string range(const std::string& name, bool unless_zero = false) const {
    const Column* own = column(name);
    double low = INFINITY;
    double high = -low;
    for (std::size_t k = 0; own != nullptr && k < rows_.size(); ++k) {
      low = std::min(low, own->number(rows_[k]));
      high = std::max(high, own->number(rows_[k]));
    }
    if (low > high || (unless_zero && low == 0 && high == 0)) return {};
    return (low == high ? "" : notation_.amount(low, "") + " to ") +
           notation_.amount(high, own->unit);
  }

  /// "f_y = 355 MPa" for each parameter in use whose name, or key, passes the test.
  template <class Test>
  [[nodiscard]] std::string values(Test test) const {
    std::vector<std::string> items;
    for (const std::string& name : study_.model->parameter_names()) {
      if (const std::string own = range(name, true);
          !own.empty() && test(name.substr(name.rfind('.') + 1)))
        items.push_back(markdown(fmt::format("{} = {}", notation_.formula(name), own)));
    }
    return models::join(items);
  }

  /// The study's formula for a parameter, or the rule of its default.
  [[nodiscard]] std::string rule_of(const std::string& name) const {
    const auto own = std::ranges::find(study_.variables, name, &Variable::name);
    if (own != study_.variables.end()) {
      const auto* text =
          own->values.size() == 1 ? std::get_if<std::string>(&own->values[0]) : nullptr;
      return text != nullptr && column(name) != nullptr && column(name)->word(rows_[0]) == 0 ? *text
                                                                                             : "";
    }
    const models::Parameter& parameter = *study_.parameter(name);
    return parameter.fallback.rule && parameter.kind == models::Kind::number &&
                   cases_.frame.find(name)->role == Role::parameter
               ? models::to_text(parameter.fallback.value)
               : "";
  }

  [[nodiscard]] bool collapses() const {
    return analyses_.contains("mna") || analyses_.contains("gmna") || analyses_.contains("gmnia");
  }

  void add_scope() {
    const std::size_t failed = cases_.size() - rows_.size();
    std::set<std::string> solvers = solvers_;
    if (results_.tally.reused_old < results_.tally.reused + results_.tally.solved || !cases_.fe)
      solvers.insert(results_.solver);
    const Sampling& sampling = study_.sampling;
    add("Scope",
        {fmt::format("The study has {}.", markdown(literal(count_in_words(cases_, cases_.size())))),
         study_.cases ? fmt::format("They come from `{}`.", study_.cases->file.filename().string())
                      : "",
         study_.search ? fmt::format("They were chosen by a search with a Gaussian-process "
                                     "surrogate, with the seed {}.",
                                     sampling.seed)
         : sampling.size > 1
             ? fmt::format("They rest on a {} sample of {}, with the seed {}.",
                           sampling.method == Sampling::Method::sobol ? "Sobol" : "Latin-hypercube",
                           sampling.size, sampling.seed)
             : "",
         cases_.fe ? fmt::format("They were solved by {}.", listed(analyses_, analyses))
                   : "No finite-element analysis was made.",
         failed > 0 ? fmt::format("{} reached no result, and no statistic includes what they lack.",
                                  cases_in_words(failed))
                    : "",
         fmt::format("The program is steelproof {}.",
                     models::join({solvers.begin(), solvers.end()}, " and ")),
         results_.tally.reused_old > 0
             ? fmt::format("**{} of the analyses are by an earlier solver, which may differ from "
                           "this description.**",
                           results_.tally.reused_old)
             : ""});
  }

  [[nodiscard]] std::string counted(const char* topic) const {
    std::set<double> counts;
    for (const auto& [text, cases] : rig_.at(topic))
      counts.insert(models::parse_number(text).value_or(0));
    return counts.size() == 1 ? fmt::format("{}", *counts.begin())
                              : fmt::format("{} to {}", *counts.begin(), *counts.rbegin());
  }

  [[nodiscard]] std::string among() const {
    const std::size_t all = results_.tally.solved + results_.tally.reused - results_.tally.failed;
    return with_rig_ > 0 && results_.shown.size() + results_.others.size() >= most_opened &&
                   with_rig_ < all
               ? fmt::format(", in the {} analyses that were examined", with_rig_)
               : "";
  }

  void add_elements() {
    const bool solids = rig_.contains("solids") || words("fidelity").contains("solid");
    const bool shells = rig_.contains("shells") || with_rig_ == 0;
    add("Elements and mesh",
        {shells ? "Plates are modelled on their mid-surfaces by Reissner–Mindlin quadrilateral "
                  "shells, with six degrees of freedom a node and Gauss–Lobatto nodes and "
                  "integration. Membrane and transverse shear strains are tied as in MITC elements "
                  "(Bathe and Dvorkin 1986), and the drilling rotation is stabilised by a weak "
                  "spring (Hughes and Brezzi 1989)."
                : "",
         solids ? "Solid parts are hexahedra with assumed strains. Where they touch, contact is by "
                  "penalty, with Coulomb friction."
                : "",
         fmt::format(
             "The reported solutions have the polynomial degree {}, and {} degrees of freedom.",
             range("degree_used"), range("unknowns")),
         rig_.contains("shells")
             ? fmt::format("Their meshes have {} shells{}.", counted("shells"), among())
             : "",
         rig_.contains("solids")
             ? fmt::format("Those with solids have {} of them.", counted("solids"))
             : "",
         rig_.contains("connectors")
             ? fmt::format("Fasteners and bearing between parts are connectors, {} in a model that "
                           "has any: springs of fixed direction, whose laws the model's page in "
                           "the manual gives.",
                           counted("connectors"))
             : "",
         ("Meshes are made with Gmsh (Geuzaine and Remacle 2009), and refined and constrained with "
          "deal.II (Arndt et al. 2021).")});
  }

  void add_steel() {
    const auto starts = [](std::initializer_list<const char*> stems) {
      return [all = std::vector(stems)](const std::string& key) {
        return std::ranges::any_of(all, [&](const char* stem) { return key.starts_with(stem); });
      };
    };
    std::vector<std::string> sentences{
        fmt::format("The steel has {}.",
                    values([](const std::string& key) { return key == "E" || key == "nu"; }))};
    if (const std::string hot = range("temperature"); !hot.empty() && hot != "20 °C")
      sentences.push_back(fmt::format(
          "These are for 20 °C; the steel is at {}, and weakened by EN 1993-1-2.", hot));
    if (!collapses()) {
      sentences.emplace_back("It stays elastic.");
      return add("Steel", sentences);
    }
    sentences.push_back(
        fmt::format("It yields by von Mises's criterion, with associated flow and isotropic "
                    "hardening, and its curve is {}.",
                    listed(words("material"), curves)));
    sentences.push_back(
        fmt::format("Its constants are {}.",
                    values(starts({"fy", "fu", "hardening", "ramberg_", "ultimate_strain"}))));
    if (!words("material").contains("perfectly-plastic") || words("material").size() > 1)
      sentences.push_back(
          fmt::format("The curve is given in {} stress and strain.", listed(words("curve"))));
    Counts patterns;
    for (const std::string& name : used_) {
      if (name.ends_with("residual_pattern")) patterns.merge(words(name));
    }
    const std::string own = values(starts({"residual_stress"}));
    if (patterns.size() > patterns.count("none"))
      sentences.push_back(
          fmt::format("The pattern of residual stresses is {} (ECCS 1984).", listed(patterns)));
    if (!own.empty())
      sentences.push_back(fmt::format("Welding leaves a residual compression, with {}.", own));
    if (own.empty() && patterns.size() == patterns.count("none"))
      sentences.emplace_back("There are no residual stresses.");
    add("Steel", sentences);
  }

  void add_imperfections() {
    if (!analyses_.contains("gmnia")) return add("Imperfections", {"The geometry is perfect."});
    // Those that differ only in their sizes count as one.
    std::map<std::string, std::string> kinds;
    for (const auto& [text, count] : words("imperfection_applied")) {
      std::string kind = text;
      std::erase_if(kind, [](char c) { return c == '.' || (c >= '0' && c <= '9'); });
      kinds.try_emplace(kind, fmt::format("“{}”", markdown(literal(text))));
    }
    std::vector<std::string> examples;
    examples.reserve(kinds.size());
    for (const auto& [kind, text] : kinds) examples.push_back(text);
    examples.resize(std::min<std::size_t>(examples.size(), 4));
    const std::string sizes = values([](const std::string& key) {
      return key.starts_with("imperfection") || key == "stiffener_bow";
    });
    const std::string rule = range("imperfection", true).empty() ? "" : rule_of("imperfection");
    add("Imperfections",
        {"In GMNIA the imperfection moves the nodes, free of stress.",
         examples.empty()
             ? ""
             : fmt::format("As applied, it is for example {}.", models::join(examples, " or ")),
         sizes.empty() ? ""
                       : fmt::format("Its amplitudes are {}{}.", sizes,
                                     rule.empty() ? "" : fmt::format(", by the rule `{}`", rule)),
         fmt::format("Its sign is {}.",
                     listed(words("imperfection_sign"),
                            std::array{Phrase{"both", "the weaker of the two"}})),
         checked(results_.imperfection_sensitivity, "other sizes and shapes")});
  }

  [[nodiscard]] static std::string checked(const std::optional<CheckResult>& check,
                                           const char* what) {
    if (!check || largest_change(*check) == 0) return {};
    return fmt::format("In {} solved again with {}, the result changed by up to {:+.2f} %.",
                       cases_in_words(check->cases.size()), what, 100 * largest_change(*check));
  }

  void add_rig() {
    if (with_rig_ == 0)
      return add("Supports and loads", {"The solver of these results did not record them; the "
                                        "model's page in the manual describes them."});
    std::string list = fmt::format(
        "u is a displacement and r a rotation, in the axes of the pictures; the names are those of "
        "the mesh{}.\n",
        among());
    for (const auto& [topic, name] : {Phrase{"supports", "Held at zero"},
                                      {"constraints", "Constraints"},
                                      {"constant loads", "Applied first, and kept"},
                                      {"growing loads", "Growing with the load factor"}}) {
      const auto found = rig_.find(std::string(topic));
      if (found == rig_.end()) continue;
      for (const auto& [text, count] : found->second)
        list += fmt::format(
            "\n- {}{}: {}.", name,
            count == with_rig_ ? "" : fmt::format(", in {} of {} analyses", count, with_rig_),
            text);
    }
    add("Supports and loads", {list});
  }

  void add_solution() {
    const bool buckles = analyses_.contains("lba") || !words("mode_kind").empty();
    const Counts control = words("control");
    const std::string limits = values([](const std::string& key) {
      return key.ends_with("_limit") || key == "peak_drop" || key == "strain_length";
    });
    add("Solution",
        {("Linear systems are solved by sparse direct factorisation, through PETSc (Balay et al. "
          "1997)."),
         buckles ? "Buckling loads and modes are found with SLEPc (Hernandez et al. 2005), and an "
                   "inertia count confirms that no lower one is missed."
                 : "",
         !collapses() ? ""
         : control.empty()
             ? "The path is followed in steps, each by Newton's method with a line search."
             : fmt::format("The path is followed in steps, each by Newton's method with a line "
                           "search, under {}.",
                           listed(control,
                                  std::array{Phrase{"arc-length", "arc-length control (Riks 1979)"},
                                             Phrase{"load", "load control"},
                                             Phrase{"displacement", "displacement control"}})),
         collapses() && !limits.empty()
             ? fmt::format("The limits that end it are {}; the table of inputs explains them.",
                           limits)
             : "",
         words("ending").empty()
             ? ""
             : fmt::format("The analyses ended with: {}.", listed(words("ending")))});
  }

  void add_convergence() {
    std::vector<std::string> errors;
    for (const Column& result : cases_.frame.columns()) {
      if (const double error = largest_error(result, cases_);
          error > 0 && std::ranges::count(main_, &result) > 0)
        errors.push_back(
            fmt::format("{:.2f} % in {}", 100 * error, markdown(notation_.formula(result.name))));
    }
    add("Convergence",
        {("Each case is solved at rising polynomial degrees, and its mesh is refined where the "
          "solution is unresolved, until the estimated relative discretisation error of its main "
          "result is within"),
         fmt::format("the tolerance of {}.", range("tolerance")),
         ("The estimate is the larger of an extrapolation of the last levels (Richardson 1911), "
          "times 1.25 (Roache 1998), and a measure of the work that the mesh leaves unresolved. "
          "Results are those of the last level, not extrapolated."),
         errors.empty() ? "" : fmt::format("The largest estimates are {}.", models::join(errors)),
         checked(results_.mesh_convergence, "every element of the first mesh halved")});
  }

  void add_statistics() {
    bool validates = false;
    bool judges = !results_.findings.fits.empty();
    std::set<std::string> sources;
    for (const Comparison& comparison : results_.findings.comparisons) {
      for (const Verdict& verdict : comparison.verdicts)
        (verdict.validation ? validates : judges) = true;
    }
    for (const Column* result : main_) {
      if (const auto* equation =
              study_.model == nullptr ? nullptr : study_.model->find_equation(result->name))
        sources.insert(fmt::format("\n- {}: {}.", markdown(notation_.formula(result->name)),
                                   markdown(literal(equation->source))));
    }
    add("Equations and statistics",
        {validates || judges
             ? "Ratios are reference over prediction, and their CoV is that of a sample."
             : "",
         judges ? "Safety factors follow EN 1990, Annex D." : "",
         results_.findings.fits.empty()
             ? ""
             : "Constants are fitted by nonlinear least squares, and judged by cross-validation.",
         validates ? fmt::format("The model factor follows {}.",
                                 markdown(std::string(model_factor_source)))
                   : "",
         sources.empty() ? ""
                         : "The equations' sources are:\n" +
                               models::join({sources.begin(), sources.end()}, "")});
  }

  void add_inputs() {
    if (study_.model == nullptr || rows_.empty()) return;
    TextTable table{{"symbol", "name", "values", "rule", "meaning"}};
    for (const models::Parameter& parameter : study_.model->parameters) {
      if (!cases_.fe && models::is_fe_setting(parameter.name)) continue;
      const std::string numbers = range(parameter.name);
      const std::string own = numbers.empty() ? literal(listed(words(parameter.name))) : numbers;
      if (!own.empty())
        table.push_back({parameter.symbol.empty() ? "" : notation_.formula(parameter.name),
                         literal(parameter.name), own, literal(rule_of(parameter.name)),
                         parameter.meaning});
    }
    add(cases_.fe ? "Inputs that the analyses used" : "Inputs", {table_markdown(table)});
  }

  const Results& results_;
  const Cases& cases_;
  const Study& study_;
  const Notation& notation_;
  const std::set<std::string>& used_;
  const std::vector<const Column*> main_ = main_results(results_);
  std::vector<std::size_t> rows_;  ///< that did not fail
  Counts analyses_;
  std::map<std::string, Counts> rig_;  ///< by topic
  std::size_t with_rig_ = 0;
  std::set<std::string> solvers_;
  std::string text_;
};

}  // namespace

std::string method_text(const Results& results, const Notation& notation,
                        const std::set<std::string>& used) {
  return Method(results, notation, used).text();
}

}  // namespace steelproof::validation
