#pragma once

// The FE sides of the models. Each registers itself when its library is loaded:
//
//     const FeSide side("girder-panel", analyse, export_model);

#include <filesystem>
#include <functional>

#include "models/core/files.hpp"
#include "models/core/model.hpp"

namespace steelproof::fem {
struct Deck;
}

namespace steelproof::models {

/// Choices for a deck beyond the model's parameters, as a study of CalculiX's convergence needs.
struct DeckOptions {
  /// The length of the eight-node shells in mm, or 0 for the model's own choice.
  double size = 0;
  /// Has the last word on the analysis.
  std::function<void(fem::Deck&)> adjust;
};

struct FeSide {
  using Analyse = Outcome(const Inputs&, const Files&);
  using Export = void(const Inputs&, const std::filesystem::path&);
  using ExportWith = void(const Inputs&, const std::filesystem::path&, const DeckOptions&);

  FeSide(const char* model, Analyse* analyse_case, Export* export_case);
  FeSide(const char* model, Analyse* analyse_case, ExportWith* export_case);

  Analyse* analyse;
  std::function<ExportWith> export_model;
};

/// The FE results of a case. Throws InputError or AnalysisError.
Outcome analyse(const Inputs& inputs, const Files& files = {});

/// Writes the case's model as .inp, .msh or .vtu, by the file's extension.
void export_model(const Inputs& inputs, const std::filesystem::path& file);

/// Writes an .inp file. Throws InputError for a model that takes no options.
void export_deck(const Inputs& inputs, const std::filesystem::path& file,
                 const DeckOptions& options);

}  // namespace steelproof::models
