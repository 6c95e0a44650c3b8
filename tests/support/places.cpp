#include "tests/support/places.hpp"

#include <sys/wait.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <iterator>
#include <stdexcept>

namespace steelproof::test {

namespace fs = std::filesystem;

fs::path source_dir() {
  return SOURCE_DIR;
}

fs::path binary_dir() {
  return BINARY_DIR;
}

std::optional<fs::path> shared_file(const std::string& name) {
  const fs::path file = source_dir().parent_path() / "shared" / name;
  if (fs::exists(file)) return file;
  std::printf("SKIPPED: a test needs ../shared/%s, which is absent\n", name.c_str());
  return std::nullopt;
}

std::string read_file(const fs::path& file) {
  std::ifstream in(file, std::ios::binary);
  if (!in) throw std::runtime_error("cannot read " + file.string());
  return {std::istreambuf_iterator<char>(in), {}};
}

Scratch::Scratch() {
  std::string name = fs::temp_directory_path() / "steelproof-test-XXXXXX";
  if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot make " + name);
  path_ = name;
}

Scratch::~Scratch() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

fs::path Scratch::write(const std::string& name, const std::string& content) const {
  std::ofstream(path_ / name, std::ios::binary) << content;
  return path_ / name;
}

Ran run_program(const std::vector<std::string>& arguments, const fs::path& folder) {
  const Scratch streams;
  const fs::path out = streams.path() / "out";
  const fs::path err = streams.path() / "err";
  std::vector<char*> argv;
  argv.reserve(arguments.size() + 1);
  for (const std::string& argument : arguments) argv.push_back(const_cast<char*>(argument.c_str()));
  argv.push_back(nullptr);

  std::fflush(nullptr);
  const pid_t child = fork();
  if (child == 0) {
    if (std::freopen(out.c_str(), "w", stdout) != nullptr &&
        std::freopen(err.c_str(), "w", stderr) != nullptr && chdir(folder.c_str()) == 0) {
      execvp(argv[0], argv.data());
    }
    _exit(127);
  }
  int status = 0;
  waitpid(child, &status, 0);
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), read_file(out),
          read_file(err)};
}

Ran run_steelproof(std::vector<std::string> arguments, const fs::path& folder) {
  arguments.insert(arguments.begin(), binary_dir() / "steelproof");
  return run_program(arguments, folder);
}

}  // namespace steelproof::test
