#include "models/core/fe_parameters.hpp"

namespace steelproof::models {

std::vector<Parameter> accuracy_parameters(Default tolerance, Default degree) {
  return {
      number("tolerance", "", std::move(tolerance), {1e-7, 1},
             "relative error estimate to reach, by raising the degree and then refining the mesh"),
      count("degree", std::move(degree), 3, 10,
            "lowest polynomial degree of the result; its error estimate also solves one lower"),
      count("refinement", 1, 1, 64, "cuts every cell of the mesh into this many each way"),
  };
}

std::vector<ResultDeclaration> accuracy_results() {
  return {{"degree_used", "", "polynomial degree of the reported solution"},
          {"unknowns", "", "number of unknowns of the reported solution"}};
}

}  // namespace steelproof::models
