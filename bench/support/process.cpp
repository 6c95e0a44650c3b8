#include "bench/support/process.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <csignal>
#include <fstream>
#include <iterator>
#include <sstream>

namespace steelproof::bench {
namespace {

namespace fs = std::filesystem;

/// The largest of a process and its descendants. The kernel's own account, from wait4, would
/// include the size of this program when it forked.
double megabytes_of(const std::string& pid, const std::string& field) {
  const std::string status = read_file("/proc/" + pid + "/status");
  const std::size_t at = status.find(field);
  double largest = at == std::string::npos ? 0 : std::stod(status.substr(at + field.size())) / 1024;
  for (const std::string& child :
       words_of(read_file(fmt::format("/proc/{0}/task/{0}/children", pid))))
    largest = std::max(largest, megabytes_of(child, field));
  return largest;
}

/// Returns once the program has replaced the fork.
pid_t start(const Command& command) {
  std::vector<std::string> arguments = {"env", "-u", "OMP_NUM_THREADS", "-u", "STEELPROOF_THREADS"};
  if (command.threads > 0) arguments.push_back(fmt::format("OMP_NUM_THREADS={}", command.threads));
  arguments.insert(arguments.end(), command.arguments.begin(), command.arguments.end());
  std::vector<char*> pointers(arguments.size() + 1);
  std::ranges::transform(arguments, pointers.begin(), [](std::string& s) { return s.data(); });
  int ends[2];
  const pid_t pid = pipe2(ends, O_CLOEXEC) == 0 ? fork() : -1;
  if (pid < 0) throw std::runtime_error("cannot start " + command.arguments[0]);
  if (pid == 0) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (chdir(command.folder.c_str()) != 0) _exit(127);
    dup2(creat("stdout.txt", 0666), STDOUT_FILENO);
    dup2(creat("stderr.txt", 0666), STDERR_FILENO);
    execvp(pointers[0], pointers.data());
    _exit(127);
  }
  close(ends[1]);
  for (char unused = 0; read(ends[0], &unused, 1) > 0;) {
  }
  close(ends[0]);
  return pid;
}

double seconds_of(const timeval& time) {
  return static_cast<double>(time.tv_sec) + 1e-6 * static_cast<double>(time.tv_usec);
}

}  // namespace

Finished run(const Command& command) {
  fs::create_directories(command.folder);
  const pid_t pid = start(command);
  const auto begun = std::chrono::steady_clock::now();
  Finished finished;
  rusage usage{};
  int status = 0;
  bool ended = false;
  for (int tick = 0; wait4(pid, &status, WNOHANG, &usage) == 0; ++tick, usleep(2000)) {
    if (tick % 5 != 0 || ended) continue;
    const std::string name = std::to_string(pid);
    finished.cost.megabytes = std::max(finished.cost.megabytes, megabytes_of(name, "VmHWM:"));
    ended = command.watch && command.watch(megabytes_of(name, "VmRSS:"));
    if (ended) kill(pid, SIGKILL);
  }
  finished.cost.wall =
      std::chrono::duration<double>(std::chrono::steady_clock::now() - begun).count();
  finished.cost.cpu = seconds_of(usage.ru_utime) + seconds_of(usage.ru_stime);
  finished.succeeded = ended || status == 0;
  finished.output = read_file(command.folder / "stdout.txt");
  return finished;
}

fs::path steelproof_path() {
  return fs::read_symlink("/proc/self/exe").parent_path() / "steelproof";
}

Finished run_steelproof(Command command) {
  command.arguments.insert(command.arguments.begin(), steelproof_path());
  Finished finished = run(command);
  if (!finished.succeeded)
    throw std::runtime_error("steelproof failed: " + read_file(command.folder / "stderr.txt"));
  return finished;
}

std::string read_file(const fs::path& file) {
  std::ostringstream text;
  text << std::ifstream(file).rdbuf();
  return text.str();
}

std::vector<std::string> words_of(const std::string& text) {
  std::istringstream stream(text);
  return {std::istream_iterator<std::string>(stream), {}};
}

double result_of(const Finished& solved, const std::string& name) {
  const std::string key = '"' + name + "\":";
  const std::size_t at = solved.output.find(key, solved.output.find("\"results\""));
  if (at == std::string::npos) throw std::runtime_error("steelproof gave no " + name);
  return std::stod(solved.output.substr(at + key.size()));
}

std::vector<double> column_of(const fs::path& table, const std::string& name) {
  std::ifstream lines(table);
  std::vector<double> values;
  std::ptrdiff_t column = -1;
  for (std::string line; std::getline(lines, line);) {
    std::vector<std::string> cells;
    std::istringstream stream(line);
    for (std::string cell; std::getline(stream, cell, ',');) cells.push_back(cell);
    if (column < 0) {
      column = std::ranges::find(cells, name) - cells.begin();
    } else {
      values.push_back(std::stod(cells.at(column)));
    }
  }
  return values;
}

int run_parts(int count, char** arguments, const std::vector<Part>& parts) {
  const std::vector<std::string> wanted(arguments + 1, arguments + count);
  for (const std::string& name : wanted) {
    if (std::ranges::find(parts, name, &Part::name) != parts.end()) continue;
    fmt::print(stderr, "there is no part '{}'; give none for all, or some of:", name);
    for (const Part& part : parts) fmt::print(stderr, " {}", part.name);
    fmt::print(stderr, "\n");
    return 2;
  }
  setvbuf(stdout, nullptr, _IOLBF, 0);
  try {
    for (const Part& part : parts) {
      if (wanted.empty() || std::ranges::count(wanted, part.name) > 0)
        part.run(steelproof_path().parent_path() / "bench_runs" / part.name);
    }
  } catch (const std::exception& error) {
    fmt::print(stderr, "{}\n", error.what());
    return 1;
  }
  return 0;
}

}  // namespace steelproof::bench
