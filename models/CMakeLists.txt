find_package(fmt REQUIRED)
pkg_check_modules(UDUNITS REQUIRED IMPORTED_TARGET udunits)

steelproof_sources(sources fe_sources)

steelproof_library(models ${sources})
target_link_libraries(models PUBLIC closed_form PRIVATE fmt::fmt PkgConfig::UDUNITS)

if(STEELPROOF_FE)
  steelproof_library(models_fe ${fe_sources})
  target_link_libraries(models_fe PUBLIC models meshing fem PRIVATE fmt::fmt)
endif()
