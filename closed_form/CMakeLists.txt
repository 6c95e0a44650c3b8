steelproof_sources(sources unused)
steelproof_library(closed_form ${sources})
