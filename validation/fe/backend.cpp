#include "validation/backend.hpp"

#include "models/core/fe/registry.hpp"
#include "validation/fe/benchmarks.hpp"
#include "validation/fe/relay.hpp"

extern "C" const steelproof::validation::Backend steelproof_backend = {
    steelproof::models::analyse, steelproof::models::export_model,
    steelproof::validation::run_benchmarks, steelproof::validation::relay_cases};
