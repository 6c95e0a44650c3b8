#include "tests/support/cases.hpp"

#include <sstream>
#include <stdexcept>

#include "tests/support/places.hpp"

namespace steelproof::test {

models::Inputs case_of(const std::string& words) {
  std::istringstream in(words);
  std::string model;
  in >> model;
  models::Assignments given;
  for (std::string word; in >> word;) {
    const std::size_t equals = word.find('=');
    given.emplace_back(word.substr(0, equals), word.substr(equals + 1));
  }
  return {models::find_model(model), given};
}

models::Outcome evaluate(const std::string& model, const std::string& typed) {
  return models::find_model(model).evaluate(inputs(model, typed));
}

std::string word(const models::Outcome& outcome, const std::string& name) {
  const models::Result* result = outcome.find(name);
  return result == nullptr ? "(absent)" : models::to_text(result->value);
}

bool out_of_range(const models::Outcome& outcome, const std::string& name) {
  const models::Result* result = outcome.find(name);
  return result != nullptr && result->out_of_range && !outcome.warnings.empty();
}

std::vector<double> run_calculix(const std::filesystem::path& deck) {
  const Ran ran =
      run_program({"env", "OMP_NUM_THREADS=1", "OPENBLAS_NUM_THREADS=1", "ccx", deck.stem()},
                  deck.parent_path());
  if (ran.status != 0 || ran.out.find("*ERROR") != std::string::npos)
    throw std::runtime_error("CalculiX failed: " + ran.out + ran.err);
  const std::string text = read_file(deck);
  const double scale = std::stod(text.substr(text.rfind(" = ", text.find(" x the ")) + 3));

  std::istringstream lines(read_file(std::filesystem::path(deck).replace_extension(".dat")));
  std::vector<double> values;
  bool wanted = false;
  for (std::string line; std::getline(lines, line);) {
    int number = 0;
    double value = 0;
    if (std::istringstream(line) >> number >> value) {
      if (wanted) values.push_back(scale * value);
    } else if (line.find_first_not_of(' ') != std::string::npos) {
      wanted = line.find("forces") != std::string::npos || line.find("FACTOR") != std::string::npos;
    }
  }
  return values;
}

}  // namespace steelproof::test
