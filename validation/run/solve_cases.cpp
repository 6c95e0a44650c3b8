#include "validation/run/solve_cases.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <ctime>
#include <map>

#include "models/core/error.hpp"
#include "validation/backend.hpp"

namespace steelproof::validation {
namespace {

namespace fs = std::filesystem;

/// The rows that share one analysis.
using Rows = std::vector<std::size_t>;

/// Dealt out in turn, so that each shard gets its share of the costly end of a sweep.
std::vector<Rows> analyses_of(const Cases& cases, Shard shard) {
  std::map<std::string, std::size_t> numbers;
  std::vector<Rows> analyses;
  for (std::size_t row = 0; row < cases.size(); ++row) {
    const std::size_t number =
        numbers.try_emplace(key_of(cases, row).id, numbers.size()).first->second;
    if (number % shard.count != shard.index) continue;
    if (number / shard.count == analyses.size()) analyses.emplace_back();
    analyses[number / shard.count].push_back(row);
  }
  return analyses;
}

/// One row of each analysis that has to be run.
Rows lacking(const Cases& cases, const std::vector<Rows>& analyses, const Store& store,
             bool retry) {
  Rows rows;
  for (const Rows& analysis : analyses) {
    const CaseKey key = key_of(cases, analysis[0]);
    const std::optional<Record> record = key.complete ? store.load(key) : std::nullopt;
    if (!record || (retry && !record->failure.empty())) rows.push_back(analysis[0]);
  }
  return rows;
}

/// Sends what the libraries print to the case's folder, where it explains a crash.
void log_to(const fs::path& file) {
  const int log = open(file.c_str(), O_WRONLY | O_CREAT | O_TRUNC, 0666);
  if (log < 0) cannot_write(file, errno);
  dup2(log, STDOUT_FILENO);
  dup2(log, STDERR_FILENO);
  close(log);
}

/// A case that failed on a full disk is not to be stored as failed, nor one with files cut short
/// as solved.
void require_room(const fs::path& folder) {
  std::error_code error;
  const fs::space_info space = fs::space(folder, error);
  if (!error && space.capacity > 0 && space.available < std::uintmax_t{256} << 10)
    cannot_write(folder, ENOSPC);
}

/// False if the process should not be trusted with another case.
bool solve_and_store(const models::Inputs& inputs, const Analyse& analyse, const Store& store) {
  const CaseKey key(inputs);
  store.clear(key);
  const fs::path log = store.folder(key) / "log.txt";
  log_to(log);
  Record record;
  bool sound = true;
  const std::clock_t start = std::clock();
  try {
    record.outcome = analyse(inputs, {.folder = store.folder(key)});
  } catch (const models::AnalysisError& error) {
    record.failure = error.what();
  } catch (const models::InputError& error) {
    record.failure = error.what();
  } catch (const std::bad_alloc&) {
    record.failure = "out of memory; try fewer --jobs";
    sound = false;
  } catch (const std::exception& error) {
    record.failure = error.what();
    sound = false;
  }
  if (record.failure.empty() && record.outcome.results.empty())
    record.failure = "the analysis gave no result";
  record.seconds = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
  std::fflush(nullptr);
  std::error_code ignored;
  if (fs::is_empty(log, ignored)) fs::remove(log, ignored);
  require_room(store.folder(key));
  store.save(key, record);
  return sound;
}

/// Tasks that are row numbers. They keep references to the arguments.
Tasks tasks_of(const Cases& cases, const Store& store, const SolveSettings& settings) {
  return {
      .perform =
          [&, analyse = settings.solver.load()](std::size_t row) {
            return solve_and_store({*cases.study->model, cases.assignments[row]}, analyse, store);
          },
      .finished =
          [&](std::size_t row, const std::string& lost) {
            if (lost.empty()) return;
            const CaseKey key = key_of(cases, row);
            require_room(store.folder(key));
            store.save(key, {.failure = lost});
          }};
}

void run_on_rank(Tasks tasks, const SolveSettings& settings) {
  tasks.source = [&] { return settings.crew->next_row(); };
  WorkerLimits limits = settings.limits;
  limits.jobs = 1;
  run_in_workers(tasks, limits);
}

void solve(const Cases& cases, const Rows& rows, const Store& store,
           const SolveSettings& settings) {
  Tasks tasks = tasks_of(cases, store, settings);
  const Crew* crew = settings.crew;
  std::size_t done = 0;
  tasks.finished = [&, record = tasks.finished](std::size_t row, const std::string& lost) {
    ++done;
    record(row, lost);
  };
  tasks.tick = [&] {
    if (settings.progress)
      settings.progress(crew == nullptr ? done : crew->progress().done, rows.size());
  };
  if (crew != nullptr) crew->offer(rows);
  tasks.tick();
  if (crew == nullptr) {
    auto next = rows.begin();
    tasks.source = [&] { return next == rows.end() ? std::nullopt : std::optional(*next++); };
    return run_in_workers(tasks, settings.limits);
  }
  run_on_rank(tasks, settings);
  for (; crew->progress().others_at_work > 0; usleep(20'000)) tasks.tick();
  tasks.tick();
}

}  // namespace

Solver fe_solver() {
  return {solver_version(), [] { return Analyse(backend().analyse); }};
}

CaseKey key_of(const Cases& cases, std::size_t row) {
  return CaseKey({*cases.study->model, cases.assignments[row]});
}

void assist(const Cases& cases, const Store& store, const SolveSettings& settings) {
  run_on_rank(tasks_of(cases, store, settings), settings);
}

Tally plan_solves(const Cases& cases, const Store& store, const SolveSettings& settings) {
  const std::vector<Rows> analyses = analyses_of(cases, settings.shard);
  const std::size_t count = lacking(cases, analyses, store, settings.retry).size();
  return {.reused = analyses.size() - count, .solved = count};
}

Tally solve_cases(Cases& cases, const Store& store, const SolveSettings& settings) {
  const std::vector<Rows> analyses = analyses_of(cases, settings.shard);
  const Rows to_solve = lacking(cases, analyses, store, settings.retry);
  if (!to_solve.empty()) solve(cases, to_solve, store, settings);

  Tally tally{.reused = analyses.size() - to_solve.size(), .solved = to_solve.size()};
  for (const Rows& analysis : analyses) {
    const CaseKey key = key_of(cases, analysis[0]);
    const Record record = store.load(key).value_or(
        Record{.failure = "its stored outcome was removed or changed during the run; run again"});
    tally.cpu_seconds += record.seconds;
    tally.failed += record.failure.empty() ? 0 : 1;
    for (const std::size_t row : analysis) {
      cases.frame.find("case_id")->set(row, key.id);
      if (record.failure.empty()) {
        cases.record(row, record.outcome, Role::fe);
      } else {
        cases.fail(row, record.failure);
      }
    }
  }
  return tally;
}

}  // namespace steelproof::validation
