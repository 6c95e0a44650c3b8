#pragma once

// Where tests find the project, the command and scratch space.

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace steelproof::test {

std::filesystem::path source_dir();
std::filesystem::path binary_dir();

/// A file of reference material that is not part of the project, such as
/// "data/bolt_coefficients.csv", looked for in ../shared. Prints a notice of the skip if absent.
std::optional<std::filesystem::path> shared_file(const std::string& name);

std::string read_file(const std::filesystem::path& file);

/// An empty folder that is removed with this object.
class Scratch {
 public:
  Scratch();
  ~Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  std::filesystem::path write(const std::string& name, const std::string& content) const;

 private:
  std::filesystem::path path_;
};

struct Ran {
  int status;
  std::string out;
  std::string err;
};

/// Runs a program, without a shell, in the given folder.
Ran run_program(const std::vector<std::string>& arguments,
                const std::filesystem::path& folder = ".");
Ran run_steelproof(std::vector<std::string> arguments, const std::filesystem::path& folder = ".");

}  // namespace steelproof::test
