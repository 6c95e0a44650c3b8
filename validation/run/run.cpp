#include "validation/run/run.hpp"

#include <algorithm>

#include "validation/report/csv.hpp"
#include "validation/report/figures.hpp"
#include "validation/report/page.hpp"
#include "validation/report/summary.hpp"

namespace steelproof::validation {
namespace {

namespace fs = std::filesystem;

void write_output(Results& results, const Store& store, const fs::path& out) {
  const Figures figures = make_figures(results, store, results.findings.warnings);
  // Only figures that an earlier run says it wrote are removed; the user's own files stay.
  std::error_code ignored;
  for (const std::string& name : listed_figures(out / "summary.json")) {
    if (std::ranges::count(figures, name, &Figure::name) == 0)
      fs::remove(out / "figures" / (name + ".svg"), ignored);
  }
  make_folder(out / "figures");
  for (const Figure& figure : figures)
    write_file(out / "figures" / (figure.name + ".svg"), figure.svg);
  write_file(out / "summary.json", summary_json(results, figures));
  write_file(out / "report.html", report_html(results, figures, store));
}

}  // namespace

std::vector<std::size_t> Results::failed_rows() const {
  const Column& reason = *cases.frame.find("reason");
  std::vector<std::size_t> rows;
  for (std::size_t row = 0; row < cases.size(); ++row) {
    if (reason.word(row) != 0) rows.push_back(row);
  }
  return rows;
}

bool Results::complete() const {
  return failed_rows().empty() && std::ranges::all_of(findings.fits, [](const FitResult& fit) {
           return fit.failure.empty();
         });
}

Cases prepare(const Study& study, const Progress& progress) {
  Cases cases = make_cases(study, progress);
  check_questions(cases);
  return cases;
}

Results run_study(Cases cases, const fs::path& out, const SolveSettings& settings) {
  std::error_code ignored;
  if (const auto& source = cases.study->cases;
      source && fs::equivalent(source->file, out / "results.csv", ignored)) {
    refuse(source->place,
           "the run would overwrite this cases file; choose another folder with --out");
  }
  const FolderLock lock(out, settings.shard);
  if (!lock.effective()) {
    cases.notes.push_back(out.string() +
                          " is on a file system without locks; do not start a second run on it");
  }
  const Store store(out, settings.solver.version);
  Results results{.cases = std::move(cases), .solver = settings.solver.version};
  if (results.cases.fe) results.tally = solve_cases(results.cases, store, settings);
  if (settings.shard.count > 1) return results;
  try {
    results.findings = assess(results.cases);
    write_results_csv(results.cases, out / "results.csv");
    write_output(results, store, out);
  } catch (const CellError& error) {  // a result that turned out to be a word
    refuse(results.cases.place(error.row), error.what());
  }
  return results;
}

}  // namespace steelproof::validation
