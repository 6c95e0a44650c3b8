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

# The audit of the papers carries the opening tests inside the command.
set(opening_tests_file ${PROJECT_SOURCE_DIR}/studies/data/opening_tests.csv)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${opening_tests_file})
file(READ ${opening_tests_file} opening_tests)
file(CONFIGURE OUTPUT opening_tests.hpp @ONLY CONTENT
     "#pragma once\ninline constexpr const char* opening_tests_csv = R\"csv(@opening_tests@)csv\";\n")
