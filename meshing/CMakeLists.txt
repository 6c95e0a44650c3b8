find_package(fmt REQUIRED)
find_library(GMSH_LIBRARY gmsh REQUIRED)
find_path(GMSH_INCLUDE_DIR gmsh.h REQUIRED)

steelproof_sources(sources unused)
steelproof_library(meshing ${sources})
target_include_directories(meshing SYSTEM PRIVATE ${GMSH_INCLUDE_DIR})
target_link_libraries(meshing PRIVATE ${GMSH_LIBRARY} fmt::fmt)
