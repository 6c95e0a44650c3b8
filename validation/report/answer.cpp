#include "validation/report/answer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "models/input/text.hpp"
#include "validation/report/focus.hpp"
#include "validation/report/sections.hpp"

namespace steelproof::validation {
namespace {

constexpr std::size_t most_questions = 4;

std::string scatter_of(const RatioStatistics& ratios) {
  if (!ratios.cov) return "is " + ratio_text(ratios.mean);
  return fmt::format("has a mean of {} and a CoV of {}", ratio_text(ratios.mean),
                     percent_text(*ratios.cov));
}

/// The root mean square of the ratios' distance from 1.
double miss_of(const Verdict* verdict) {
  const RatioStatistics& ratios = verdict->statistics;
  return std::hypot(ratios.mean - 1, ratios.mean * ratios.cov.value_or(0));
}

class Answer {
 public:
  Answer(const Results& results, const Notation& notation)
      : results_(results), cases_(results.cases), notation_(notation) {}

  std::vector<std::string> all() {
    if (const auto& search = results_.exploration.search) add(*search);
    const auto& [comparisons, fits, warnings] = results_.findings;
    // Each kind of question gets its turn before any gets a second.
    const std::size_t others = std::min<std::size_t>(fits.size(), 1) +
                               std::min<std::size_t>(results_.discoveries.size(), 1) +
                               std::min<std::size_t>(results_.exploration.sensitivities.size(), 1);
    std::size_t room = most_questions;
    std::size_t untold = 0;
    const auto tell = [&](const auto& questions, std::size_t reserved) {
      for (std::size_t k = 0; k < questions.size(); ++k) {
        if (k > 0 && room <= reserved) {
          ++untold;
          continue;
        }
        add(questions[k]);
        room -= std::min<std::size_t>(room, 1);
      }
    };
    tell(comparisons, others);
    tell(fits, others - std::min<std::size_t>(fits.size(), 1));
    tell(results_.discoveries, 1);
    tell(results_.exploration.sensitivities, 0);
    if (untold > 0)
      lines_.push_back(
          fmt::format("{} more question{} answered below.", untold, untold == 1 ? " is" : "s are"));

    const std::vector<const Column*> main = main_results(results_);
    for (std::size_t k = 0; k < std::min<std::size_t>(main.size(), 2) && is_plain(*cases_.study);
         ++k)
      add(*main[k]);
    add_doubts(main);
    return lines_;
  }

 private:
  /// After the trial's title, or its cases.
  void say(const Trial& trial, std::string text) {
    if (trial.title.empty() && trial.where.text.empty()) return lines_.push_back(std::move(text));
    for (const char* word : {"In ", "No ", "Of ", "The "}) {
      if (text.starts_with(word)) text[0] = static_cast<char>(text[0] - 'A' + 'a');
    }
    lines_.push_back(trial.title.empty()
                         ? fmt::format("Where {}: {}", notation_.formula(trial.where.text), text)
                         : fmt::format("{}: {}", trial.title, text));
  }

  [[nodiscard]] std::string safety_of(const RatioStatistics& ratios, bool with_case) const {
    if (ratios.unsafe == 0) return ratios.count == 1 ? "on the safe side" : "never unsafe";
    return fmt::format(
        "unsafe in {} {}, at worst {}",
        ratios.unsafe == ratios.count && ratios.count > 2 ? "all"
                                                          : fmt::format("{} of", ratios.unsafe),
        cases_in_words(ratios.count),
        with_case || ratios.lowest[0].outside ? worst_in_words(ratios, cases_, notation_)
                                              : lowest_ratio_text(ratios));
  }

  [[nodiscard]] std::string validation_in_words(const std::string& reference,
                                                const Verdict& verdict) const {
    const RatioStatistics& ratios = verdict.statistics;
    const std::size_t tests = ratios.count - ratios.repeated;
    const auto factor = model_factor(ratios);
    return fmt::format(
        "In {}{} test{}, {} over the FE result {} {}; {}.",
        ratios.repeated > 0 ? cases_in_words(ratios.count) + " of " : "", tests,
        tests == 1 ? "" : "s", reference, notation_.formula(verdict.prediction), scatter_of(ratios),
        ratios.repeated > 0 ? "a model factor needs each test once, as in a group"
        : !factor           ? "a model factor needs three"
        : factor->gamma_fe  ? "the model factor γ_FE is " + ratio_text(*factor->gamma_fe)
                            : "no model factor covers that scatter");
  }

  void add(const Comparison& comparison) {
    const std::string reference = notation_.formula(comparison.compare->reference.text);
    const auto name = [&](const Verdict* verdict) {
      return notation_.formula(verdict->prediction);
    };
    std::vector<const Verdict*> rules;
    std::vector<std::string> sentences;
    for (const Verdict& verdict : comparison.verdicts) {
      if (verdict.statistics.count == 0) continue;
      if (verdict.validation)
        sentences.push_back(validation_in_words(reference, verdict));
      else
        rules.push_back(&verdict);
    }
    if (!rules.empty()) {
      const Verdict* best = *std::ranges::min_element(rules, {}, miss_of);
      const Verdict* worst = *std::ranges::min_element(
          rules, {}, [](const Verdict* verdict) { return verdict->statistics.min; });
      sentences.push_back(
          rules.size() == 1
              ? fmt::format("{} over {} {}.", reference, name(best), scatter_of(best->statistics))
              : fmt::format("Of {} predictions, {} comes closest; {} over it {}.", rules.size(),
                            name(best), reference, scatter_of(best->statistics)));
      const bool all_safe = worst->statistics.unsafe == 0 && rules.size() > 1;
      if (!all_safe)
        sentences.push_back(
            fmt::format("That prediction is {}.", safety_of(best->statistics, worst == best)));
      // The first is mostly the one that the study is about.
      if (rules[0] != best)
        sentences.push_back(
            fmt::format("For {}, the ratio {}.", name(rules[0]), scatter_of(rules[0]->statistics)));
      if (all_safe) {
        sentences.emplace_back("No prediction is ever unsafe.");
      } else if (worst != best) {
        sentences.push_back(fmt::format("The lowest ratio is that of {}, which is {}.", name(worst),
                                        safety_of(worst->statistics, true)));
      }
    }
    say(*comparison.compare, sentences.empty()
                                 ? "No case has both " + reference + " and a prediction."
                                 : models::join(sentences, " "));
  }

  void add(const FitResult& fit) {
    const std::string name = notation_.formula(fit.fit->name);
    if (!fit.failure.empty())
      return say(*fit.fit, fmt::format("The fit “{}” has no result.", name));
    std::vector<std::string> constants;
    for (const Estimate& each : fit.constants.estimates)
      constants.push_back(fmt::format("{} = {:.4g}", notation_.formula(each.name), each.value));
    const bool checked = fit.cross_validated.count > 0;
    say(*fit.fit,
        fmt::format(
            "The fit {}{}; {} over it {}{}.{}", fit.fit->title.empty() ? "“" + name + "” " : "",
            constants.empty()      ? "has no free constant"
            : constants.size() > 4 ? fmt::format("has {} constants", constants.size())
                                   : "gives " + models::join(constants),
            fit.fit->reference.size() == 1 ? notation_.formula(fit.reference) : "the load",
            scatter_of(checked ? fit.cross_validated : fit.verdict.statistics),
            checked ? ", cross-validated" : "",
            fit.safe ? fmt::format(" The factor {} puts {:g} % of such cases on the safe side.",
                                   fit.safe->bound.factor, 100 * *fit.fit->safe)
                     : ""));
  }

  void add(const Discovery& discovery) {
    const std::string reference = notation_.formula(discovery.discover->reference.text);
    if (!discovery.failure.empty())
      return say(*discovery.discover, fmt::format("No formula was found for {}.", reference));
    const Proposal& best = discovery.proposals[discovery.recommended];
    say(*discovery.discover,
        fmt::format(
            "The recommended formula for {} is {}; in {} that it had not seen, the ratio {}.",
            reference, notation_.formula(best.fitted_formula),
            cases_in_words(best.unseen.statistics.count), scatter_of(best.unseen.statistics)));
  }

  void add(const SensitivityResult& result) {
    const std::string of = notation_.formula(result.of);
    if (!result.failure.empty() || result.influences.empty())
      return lines_.push_back(fmt::format("What matters to {} could not be found.", of));
    const double percent = std::floor(100 * std::max(0.0, result.explained));
    if (percent < 50) {
      return lines_.push_back(
          fmt::format("These cases cannot tell what matters to {}: the surrogate explains only "
                      "{:.0f} % of the variance.",
                      of, percent));
    }
    const Influence& most = *std::ranges::max_element(
        result.influences, {}, [](const Influence& each) { return each.total.value; });
    lines_.push_back(fmt::format(
        "{} matters most to {}, with a total Sobol index of {:.2f} ({:.2f} to {:.2f}), by a "
        "surrogate that explains {:.0f} % of the variance.",
        notation_.formula(DesignSpace(*cases_.study)[most.axis].name()), of, most.total.value,
        most.total.low, most.total.high, percent));
  }

  void add(const SearchResult& result) {
    if (!result.failure.empty()) return lines_.push_back("The search has no result.");
    if (const auto& worst = result.worst) {
      lines_.push_back(
          fmt::format("The {} {} that the search found is {}, in {}{}.",
                      result.search->aim == Search::Aim::maximise ? "highest" : "lowest",
                      notation_.formula(result.search->objective.text),
                      notation_.amount(worst->value, result.sensitivity.unit),
                      notation_.case_name(cases_, worst->row),
                      worst->outside ? ", outside an equation's range" : ""));
    }
    if (const auto& region = result.region; region && region->unsafe) {
      lines_.back() +=
          fmt::format(" Of its {}, {} unsafe.", cases_in_words(result.sensitivity.rows.size()),
                      region->solved_beyond == 0   ? "none is"
                      : region->solved_beyond == 1 ? "1 is"
                      : region->solved_beyond == result.sensitivity.rows.size()
                          ? "all are"
                          : fmt::format("{} are", region->solved_beyond));
    }
    add(result.sensitivity);
  }

  void add(const Column& result) {
    std::optional<std::size_t> low;
    std::size_t high = 0;
    for (std::size_t row = 0; row < cases_.size(); ++row) {
      if (std::isnan(result.number(row))) continue;
      if (!low || result.number(row) > result.number(high)) high = row;
      if (!low || result.number(row) < result.number(*low)) low = row;
    }
    if (!low) return;
    const std::string name = notation_.formula(result.name);
    const auto value = [&](std::size_t row) {
      return notation_.amount(result.number(row), result.unit) +
             (result.outside(row) ? " (outside its range)" : "");
    };
    if (!result.varies()) return lines_.push_back(fmt::format("{} is {}.", name, value(high)));
    lines_.push_back(fmt::format("{} runs from {} in {} to {} in {}.", name, value(*low),
                                 notation_.case_name(cases_, *low), value(high),
                                 notation_.case_name(cases_, high)));
    if (const std::vector<Ranked> ranked = what_explains(result, cases_);
        ranked.size() > 1 && ranked[0].clear && !ranked[0].confounded) {
      lines_.back() +=
          fmt::format(" It goes most with {}, which explains {:.0f} % of its variance.",
                      notation_.formula(ranked[0].input->name), 100 * ranked[0].share);
    }
  }

  /// Of the first two results that have one, and the largest of the rest. A large one has its case.
  [[nodiscard]] std::string errors_in_words(std::vector<const Column*> results) const {
    constexpr std::size_t most = 3;
    constexpr double large = 0.1;
    const auto error_of = [&](const Column* result) { return largest_error(*result, cases_); };
    std::erase_if(results, [&](const Column* result) { return error_of(result) < rounding_error; });
    if (results.size() > most) {
      results[most - 1] =
          *std::ranges::max_element(results.begin() + most - 1, results.end(), {}, error_of);
      results.resize(most);
    }
    std::vector<std::string> errors;
    for (const Column* result : results) {
      const double error = error_of(result);
      errors.push_back(fmt::format("{:.4g} % in {}", std::stod(fmt::format("{:.2g}", 100 * error)),
                                   notation_.formula(result->name)));
      if (error <= large || cases_.size() == 1) continue;
      const Column& each = *cases_.frame.find(result->name + "_error");
      std::size_t worst = 0;
      std::size_t count = 0;
      for (std::size_t row = 0; row < cases_.size(); ++row) {
        if (std::abs(each.number(row)) == error) worst = row;
        count += std::abs(each.number(row)) > large ? 1 : 0;
      }
      errors.back() += count == 1
                           ? fmt::format(" (above {:g} % in case {} alone)", 100 * large, worst + 1)
                           : fmt::format(" (above {:g} % in {} cases)", 100 * large, count);
    }
    return models::join(errors);
  }

  /// How far the answer can be trusted.
  void add_doubts(const std::vector<const Column*>& main) {
    std::vector<std::string> sentences;
    if (const std::string errors = errors_in_words(main); !errors.empty())
      sentences.push_back("The estimated discretisation error is at most " + errors + ".");
    for (const auto& [check, what] :
         {std::pair{&results_.mesh_convergence, "A finer mesh changes"},
          {&results_.imperfection_sensitivity, "Other imperfections change"}}) {
      if (const double change = *check ? largest_change(**check) : 0; change != 0)
        sentences.push_back(fmt::format("{} the result by up to {:+.2f} %.", what, 100 * change));
    }
    if (const std::size_t failed = results_.failed_rows().size(); failed > 0)
      sentences.push_back(fmt::format("This leaves out {} of {}, which failed.", failed,
                                      cases_in_words(cases_.size())));
    if (!sentences.empty()) lines_.push_back(models::join(sentences, " "));
  }

  const Results& results_;
  const Cases& cases_;
  const Notation& notation_;
  std::vector<std::string> lines_;
};

}  // namespace

std::vector<std::string> answer_of(const Results& results, const Notation& notation) {
  return Answer(results, notation).all();
}

}  // namespace steelproof::validation
