find_package(fmt REQUIRED)

steelproof_sources(sources fe_sources)

steelproof_library(validation ${sources})
target_link_libraries(validation PUBLIC models PRIVATE fmt::fmt ${CMAKE_DL_LIBS})

if(STEELPROOF_FE)
  # Loaded on demand by validation/backend.cpp.
  steelproof_library(backend ${fe_sources})
  target_link_libraries(backend PRIVATE validation models_fe fmt::fmt)
endif()

add_custom_target(solver_version
  COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} -DVERSION=${PROJECT_VERSION}
          -DOUT=${CMAKE_CURRENT_BINARY_DIR}/solver_version.hpp
          -P ${PROJECT_SOURCE_DIR}/cmake/solver_version.cmake
  BYPRODUCTS solver_version.hpp)
add_dependencies(validation solver_version)
target_include_directories(validation PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
