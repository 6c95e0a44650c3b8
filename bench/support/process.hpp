#pragma once

// The time and memory of a whole process, from its start to its end.

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

namespace steelproof::bench {

struct Cost {
  double wall = 0;       ///< seconds
  double cpu = 0;        ///< seconds, user and system, children included
  double megabytes = 0;  ///< the peak resident size of the largest process
};

struct Command {
  std::vector<std::string> arguments;
  std::filesystem::path folder;
  /// The threads that it may use; 0 leaves that to the program.
  int threads = 1;
  /// Called about every 10 ms with the resident megabytes of the largest process. True ends it.
  std::function<bool(double)> watch;
};

struct Finished {
  Cost cost;
  bool succeeded = false;  ///< it exited with 0, or the watch ended it
  std::string output;      ///< stdout, which is also left in the folder beside stderr
};

Finished run(const Command& command);

/// Runs the built command. Throws std::runtime_error if it fails.
Finished run_steelproof(Command command);

std::filesystem::path steelproof_path();
std::string read_file(const std::filesystem::path& file);
std::vector<std::string> words_of(const std::string& text);

/// A result in the output of `solve --json`.
double result_of(const Finished& solved, const std::string& name);

/// A column of a results.csv that has no quoted text before it.
std::vector<double> column_of(const std::filesystem::path& table, const std::string& name);

/// A benchmark, which works in build/bench_runs/NAME.
struct Part {
  std::string name;
  std::function<void(const std::filesystem::path& folder)> run;
};

/// Runs the parts that the arguments name, or all, and gives the exit status.
int run_parts(int count, char** arguments, const std::vector<Part>& parts);

}  // namespace steelproof::bench
