// A study of equations alone, from its file to its report. Time and memory per case should not
// grow with the number of cases.

#include <benchmark/benchmark.h>
#include <sys/resource.h>
#include <unistd.h>

#include <fstream>

#include "validation/run/run.hpp"

namespace {

namespace fs = std::filesystem;
using namespace steelproof::validation;

void equation_study(benchmark::State& state) {
  const fs::path folder =
      fs::temp_directory_path() / ("steelproof-bench-" + std::to_string(getpid()));
  fs::create_directories(folder);
  std::ofstream(folder / "study.toml")
      << "model = 'girder-panel'\n"
         "compare = { reference = 'kv_steelproof', predictions = ['kv_choi_kim', 'kv_lee'] }\n"
         "[sample]\na = { from = 300, to = 2400 }\ntf = { from = 2, to = 16 }\nsize = "
      << state.range(0);
  while (state.KeepRunning()) {
    const Study study = read_study(folder / "study.toml");
    run_study(prepare(study), folder, {});
  }
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  state.counters["peak_MB"] = static_cast<double>(usage.ru_maxrss) / 1024;
  state.counters["report_MB"] =
      static_cast<double>(fs::file_size(folder / "report.html")) / (1 << 20);
  state.SetItemsProcessed(state.range(0));
  fs::remove_all(folder);
}

}  // namespace

BENCHMARK(equation_study)
    ->Arg(25'000)
    ->Arg(100'000)
    ->Arg(400'000)
    ->Iterations(1)
    ->Unit(benchmark::kSecond);
BENCHMARK_MAIN();
