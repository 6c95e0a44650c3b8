#pragma once

// The FE sides of the models. Each registers itself when its library is loaded:
//
//     const FeSide side("girder-panel", analyse, export_model);

#include <filesystem>

#include "models/core/files.hpp"
#include "models/core/model.hpp"

namespace steelproof::models {

struct FeSide {
  using Analyse = Outcome(const Inputs&, const Files&);
  using Export = void(const Inputs&, const std::filesystem::path&);

  FeSide(const char* model, Analyse* analyse_case, Export* export_case);

  Analyse* analyse;
  Export* export_model;
};

/// The FE results of a case. Throws InputError or AnalysisError.
Outcome analyse(const Inputs& inputs, const Files& files = {});

/// Writes the case's model as .inp, .msh or .vtu, by the file's extension.
void export_model(const Inputs& inputs, const std::filesystem::path& file);

}  // namespace steelproof::models
