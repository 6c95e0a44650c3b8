#pragma once

// The FE outcomes of cases, each in its own folder, cases/ID/. Any process that sees the folder
// can solve a case and store it; that is all that workers and shards share.

#include <filesystem>
#include <optional>
#include <string>

#include "models/core/model.hpp"

namespace steelproof::validation {

/// What identifies a case: the model and every resolved parameter, with files by their content.
struct CaseKey {
  explicit CaseKey(const models::Inputs& inputs);

  std::string model;
  std::vector<std::pair<std::string, std::string>> inputs;
  std::string id;  ///< a digest of the above
  /// False if something else, such as a command that a geometry runs, may change the outcome.
  bool complete = true;
};

struct Record {
  models::Outcome outcome;
  std::string failure;  ///< if not empty, the outcome is
  double seconds = 0;   ///< of processor time
};

class Store {
 public:
  Store(const std::filesystem::path& out, std::string solver)
      : cases_(out / "cases"), solver_(std::move(solver)) {}

  [[nodiscard]] std::filesystem::path folder(const CaseKey& key) const { return cases_ / key.id; }

  /// Nothing if the record is absent or damaged, or is that of another solver, format or input.
  [[nodiscard]] std::optional<Record> load(const CaseKey& key) const;

  /// Leaves the case's folder empty.
  void clear(const CaseKey& key) const;

  /// Saves the curves as CSV, and then, atomically, the record with its provenance.
  void save(const CaseKey& key, const Record& record) const;

 private:
  std::filesystem::path cases_;
  std::string solver_;
};

}  // namespace steelproof::validation
