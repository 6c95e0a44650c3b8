#include "validation/discover/discover.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "models/core/error.hpp"
#include "models/input/excerpt.hpp"
#include "models/input/text.hpp"
#include "validation/discover/form_search.hpp"
#include "validation/statistics/findings.hpp"
#include "validation/study/sampling.hpp"
#include "validation/table/tokens.hpp"

namespace steelproof::validation {
namespace {

using Rows = std::vector<std::size_t>;

constexpr std::size_t fewest_seen = 9;
constexpr std::size_t fewest_unseen = 3;
/// Forms are compared on this many of the seen cases, and the best are then fitted to all.
constexpr std::size_t most_compared = 160;

std::string bracketed(const std::string& formula) {
  // A name or a single call needs none.
  int depth = 0;
  bool single = true;
  for (const Token& token : tokenize(formula)) {
    const bool sign = token.type == Token::Type::sign;
    single = single && (depth > 0 || !sign || token.text == "(");
    if (sign) depth += token.text == "(" ? 1 : token.text == ")" ? -1 : 0;
  }
  return single ? formula : "(" + formula + ")";
}

/// What the formulas are made of, and what they are to give.
struct Ingredients {
  Ingredients(const Discover& its_discover, const Cases& its_cases)
      : discover(its_discover),
        cases(its_cases),
        wanted(dimension_of(discover.reference, discover, cases)) {
    for (const auto& [name, unit] : discover.units)
      static_cast<void>(Formula({name, discover.place}, cases.frame));
    if (!discover.correct.text.empty()) {
      const Dimension given = dimension_of(discover.correct, discover, cases);
      wanted = {wanted[0] - given[0], wanted[1] - given[1]};
    }
    for (const Expression& variable : discover.variables) add(variable);
    if (discover.variables.empty()) add_defaults();
    if (variables.empty() || named > most_formula_variables) {
      refuse(discover.place, fmt::format("[[discover]] has {} variables; list 1 to {} of them, as "
                                         "in variables = [\"a / hw\", \"tw\"]",
                                         named, most_formula_variables));
    }
    if (!PiGroups(dimensions, std::vector(variables.size(), true)).product_of(wanted)) {
      std::vector<std::string> texts;
      for (const Expression& variable : variables) texts.push_back(variable.text);
      refuse(discover.place,
             fmt::format("no product of {} has the dimension that is needed, {}; list more under "
                         "`variables`, such as a stress, "
                         "give those of your own their `units`, or name an equation to `correct`",
                         models::excerpts(texts), in_words(wanted)));
    }
  }

  const Discover& discover;
  const Cases& cases;
  Dimension wanted;
  std::vector<Expression> variables;
  std::vector<Dimension> dimensions;
  std::size_t named = 0;

 private:
  void add(const Expression& variable) {
    if (variable.text == discover.reference.text)
      refuse(variable.place, models::excerpt(variable.text) +
                                 " is the reference itself; leave it out of `variables`");
    if (std::ranges::count(variables, variable.text, &Expression::text) > 0) return;
    ++named;
    variables.push_back(variable);
    dimensions.push_back(dimension_of(variable, discover, cases));
    const Column* column = cases.frame.find(variable.text);
    if (column == nullptr || (column->unit != "deg" && column->unit != "rad")) return;
    for (const char* function : {"sin", "cos"}) {
      variables.push_back(
          {fmt::format("{}({})", function,
                       column->unit == "deg" ? "radians(" + column->name + ")" : column->name),
           variable.place});
      dimensions.push_back({});
    }
  }

  /// What the study varies. If a dimension is at stake, also the sizes and stresses that it fixes.
  void add_defaults() {
    const std::vector<std::string> in_reference = names_in(discover.reference.text);
    const auto add_column = [&](const Column& column) {
      const bool measured = column.observed && std::ranges::count(in_reference, column.name) > 0;
      if (!measured && column.name != discover.reference.text && &column != cases.label)
        add({column.name, discover.place});
    };
    for (const Column* axis : cases.axes()) add_column(*axis);
    for (const Column& column : cases.frame.columns()) {
      if (cases.study->model == nullptr && column.observed && column.role == Role::input &&
          column.varies())
        add_column(column);
    }
    if (wanted == Dimension{} &&
        std::ranges::count(dimensions, Dimension{}) == std::ssize(dimensions))
      return;
    for (const Column& column : cases.frame.columns()) {
      if (column.role == Role::input && !column.unit.empty() && !column.varies() &&
          column.number(0) > 0)
        add_column(column);
    }
  }
};

/// The target is the reference over the equation to be corrected.
Formula target_of(const Discover& discover, const Frame& frame) {
  if (discover.correct.text.empty()) return {discover.reference, frame};
  return {{bracketed(discover.reference.text) + " / " + bracketed(discover.correct.text),
           discover.place},
          frame};
}

/// Its typical value and its sign are those of `all`, so that any of them can be taken.
Samples::Series series_of(const Formula& formula, const Rows& all, const Rows& taken) {
  Samples::Series series{bracketed(formula.expression().text)};
  double logarithm = 0;
  double squares = 0;
  for (const std::size_t row : all) {
    const double value = formula.number(row);
    series.positive = series.positive && value > 0;
    logarithm += std::log(std::abs(value)) / static_cast<double>(all.size());
    squares += value * value / static_cast<double>(all.size());
  }
  series.typical = std::isfinite(logarithm) && series.positive ? std::exp(logarithm)
                   : squares > 0                               ? std::sqrt(squares)
                                                               : 1;
  for (const std::size_t row : taken) {
    series.values.push_back(formula.number(row) / series.typical);
    if (series.positive) series.logarithms.push_back(std::log(series.values.back()));
  }
  return series;
}

class Discoverer {
 public:
  Discoverer(const Discover& discover, const Cases& cases, Discovery& result)
      : discover_(discover),
        cases_(cases),
        result_(result),
        ingredients_(discover, cases),
        target_(target_of(discover, cases.frame)) {
    for (std::size_t v = 0; v < ingredients_.variables.size(); ++v) {
      variables_.emplace_back(ingredients_.variables[v], cases.frame);
      result.variables.push_back(
          {ingredients_.variables[v].text, in_words(ingredients_.dimensions[v])});
    }
  }

  /// Returns why nothing can be proposed, if so.
  std::string run() {
    if (std::string failure = divide(); !failure.empty()) return failure;
    const Samples compared =
        samples(Rows(seen_.begin(), seen_.begin() + std::min(seen_.size(), most_compared)));
    std::vector<bool> positive;
    for (const Samples::Series& variable : compared.variables)
      positive.push_back(variable.positive);
    const PiGroups groups(ingredients_.dimensions, positive);
    const Powers simplest = groups.product_of(ingredients_.wanted).value();
    warn_of_idle(groups, simplest);
    if (discover_.variables.empty()) warn_of_words();
    propose(search_forms(compared, groups, simplest, discover_.max_length));
    return result_.proposals.empty() ? "no formula within max_length has a value in every case; "
                                       "raise it, or list other variables"
                                     : "";
  }

 private:
  std::string divide() {
    const Rows selected = select(discover_.where, cases_.frame);
    Rows rows;
    for (const std::size_t row : selected) {
      const auto known = [&](const Formula& formula) { return std::isfinite(formula.number(row)); };
      if (std::isnormal(target_.number(row)) && std::ranges::all_of(variables_, known))
        rows.push_back(row);
    }
    if (rows.size() < selected.size()) {
      result_.warnings.push_back(
          fmt::format("{}: left out {} with a missing value or a reference of zero", discover_.name,
                      cases_in_words(selected.size() - rows.size())));
    }
    const std::size_t held = std::max(
        fewest_unseen, static_cast<std::size_t>(
                           std::lround(discover_.holdout * static_cast<double>(rows.size()))));
    if (rows.size() < held + fewest_seen)
      return fmt::format("it has {} with values, and needs {} beside the {} held out",
                         cases_in_words(rows.size()), fewest_seen, held);
    const auto negative = [&](std::size_t row) { return target_.number(row) < 0; };
    negative_ = negative(rows[0]);
    if (std::ranges::any_of(rows, [&](std::size_t row) { return negative(row) != negative_; }))
      return "the reference changes its sign, and formulas are judged by ratios; keep to one sign "
             "with `where`";
    rows = reordered(rows, shuffled(rows.size(), discover_.seed));
    unseen_.assign(rows.begin(), rows.begin() + held);
    seen_.assign(rows.begin() + held, rows.end());
    result_.seen = seen_.size();
    result_.unseen = unseen_.size();
    return {};
  }

  [[nodiscard]] Samples samples(const Rows& rows) const {
    Samples samples{.target = series_of(target_, seen_, rows)};
    for (const Formula& variable : variables_)
      samples.variables.push_back(series_of(variable, seen_, rows));
    if (negative_) {
      samples.target.typical *= -1;
      for (double& value : samples.target.values) value = -value;
    }
    return samples;
  }

  void warn_of_idle(const PiGroups& groups, const Powers& simplest) {
    const std::vector<PiGroups::Own> basis = groups.basis();
    for (std::size_t v = 0; v < simplest.size(); ++v) {
      if (simplest[v] != 0 ||
          std::ranges::any_of(basis, [&](const PiGroups::Own& own) { return own.group[v] != 0; }))
        continue;
      result_.warnings.push_back(
          fmt::format("{}: no formula can use {}, as no other variable cancels its dimension; list "
                      "one that does under `variables`",
                      discover_.name, models::excerpt(result_.variables[v].name)));
    }
  }

  void warn_of_words() {
    for (const Column& column : cases_.frame.columns()) {
      const bool is_variable = std::ranges::count(cases_.varied, &column) > 0 ||
                               cases_.study->parameter(column.name) != nullptr;
      const auto differs = [&](std::size_t row) {
        return column.word(row) != column.word(seen_[0]);
      };
      if (!is_variable || std::ranges::none_of(seen_, differs)) continue;
      result_.warnings.push_back(fmt::format(
          "{}: no formula can use {}, which takes several words; keep to one of them with `where`",
          discover_.name, models::excerpt(column.name)));
    }
  }

  /// Lists the forms that gain enough on the shorter ones. The one to recommend is the last whose
  /// every unit of length is worth more than chance would give, and more than 4 % of the error.
  void propose(const std::vector<FittedForm>& found) {
    const Samples all = samples(seen_);
    const auto compared = static_cast<double>(std::min(seen_.size(), most_compared));
    const double price = std::max(0.04, std::log(compared) / compared);
    double last = std::numeric_limits<double>::infinity();
    double least = last;
    for (const FittedForm& rough : found) {
      const FittedForm fitted = fit_form(rough.form, all, 200);
      const double error = std::max(fitted.error, negligible_error);
      if (!(error < 0.95 * last)) continue;
      std::optional<Proposal> proposal = judged(fitted.form, all);
      if (!proposal) continue;
      last = error;
      if (const double cost = std::log(error) + price * static_cast<double>(proposal->length);
          cost < least) {
        least = cost;
        result_.recommended = result_.proposals.size();
      }
      result_.proposals.push_back(std::move(*proposal));
    }
    if (!result_.proposals.empty()) warn_of_overfit(result_.proposals[result_.recommended]);
  }

  void warn_of_overfit(const Proposal& best) {
    const RatioStatistics& unseen = best.unseen.statistics;
    if (unseen.count < unseen_.size()) {
      result_.warnings.push_back(fmt::format(
          "{}: the recommended formula gives no usable value in {} that it has not seen",
          discover_.name, cases_in_words(unseen_.size() - unseen.count)));
    } else if (unseen.cov.value_or(0) > 2 * best.seen.cov.value_or(0) + 1e-4) {
      result_.warnings.push_back(
          discover_.name +
          ": the recommended formula scatters more than twice as much on the cases that it has not "
          "seen; take a shorter one, or more cases");
    }
  }

  [[nodiscard]] std::string constant_name(std::size_t number) const {
    std::string name = fmt::format("c{}", number);
    while (cases_.frame.find(name) != nullptr) name += '_';
    return name;
  }

  /// The statistics are those of the formula as it is printed. Nothing if that fails a seen case.
  [[nodiscard]] std::optional<Proposal> judged(const Form& form, const Samples& all) const {
    Proposal proposal{.length = form.length()};
    const auto whole = [&](const std::string& text) {
      return discover_.correct.text.empty()
                 ? text
                 : fmt::format("{} * ({})", bracketed(discover_.correct.text), text);
    };
    proposal.formula = whole(form.text(all, [&](double value) {
      return proposal.constants
          .emplace_back(Constant{constant_name(proposal.constants.size() + 1), value})
          .name;
    }));
    if (!std::ranges::all_of(proposal.constants, [](const Constant& constant) {
          return std::abs(constant.start) < 1e100;
        }))
      return std::nullopt;
    proposal.fitted_formula = whole(form.text(all, [](double value) {
      return value < 0 ? fmt::format("({:.5g})", value) : fmt::format("{:.5g}", value);
    }));
    const Formula reference(discover_.reference, cases_.frame);
    const Formula formula({proposal.fitted_formula, discover_.place}, cases_.frame);
    const auto verdict = [&](const Rows& rows) {
      Verdict own{.prediction = "unseen cases"};
      for (const std::size_t row : rows)
        own.add({row, reference.number(row), formula.number(row), formula.outside(row)});
      own.statistics = ratio_statistics(own.pairs, discover_.reliability);
      return own;
    };
    proposal.seen = verdict(seen_).statistics;
    proposal.unseen = verdict(unseen_);
    if (proposal.seen.count < seen_.size()) return std::nullopt;
    return proposal;
  }

  const Discover& discover_;
  const Cases& cases_;
  Discovery& result_;
  Ingredients ingredients_;
  Formula target_;
  std::vector<Formula> variables_;
  bool negative_ = false;
  Rows seen_;
  Rows unseen_;
};

}  // namespace

void check_discover(const Discover& discover, const Cases& cases) {
  static_cast<void>(Ingredients(discover, cases));
}

Discovery run_discover(const Discover& discover, const Cases& cases) {
  Discovery result{.discover = &discover};
  if (const Column* reference = cases.frame.find(discover.reference.text))
    result.unit = reference->unit;
  try {
    result.failure = Discoverer(discover, cases, result).run();
  } catch (const models::InputError& error) {  // a dimension that only the results show to be wrong
    result.failure = error.what();
  }
  warn_of_crowding(discover, cases, result.warnings);
  return result;
}

}  // namespace steelproof::validation
