cmake_minimum_required(VERSION 3.22)
project(steelproof VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "Finite-element trials of steel design equations")

option(STEELPROOF_FE "Build the finite-element side (deal.II, PETSc, SLEPc, Gmsh, VTK)" ON)
option(STEELPROOF_TESTS "Build the tests and benchmarks" ON)
option(STEELPROOF_WERROR "Treat compiler warnings as errors" OFF)
option(STEELPROOF_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)
option(STEELPROOF_FUZZ "Build the fuzzer of the parsers; needs Clang" OFF)

include(GNUInstallDirs)
include(cmake/toolchain.cmake)
include(cmake/targets.cmake)

add_subdirectory(closed_form)
if(STEELPROOF_FE)
  add_subdirectory(meshing)
  add_subdirectory(fem)
endif()
add_subdirectory(models)
add_subdirectory(validation)
add_subdirectory(cli)
include(cmake/install.cmake)

if(STEELPROOF_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(bench)
endif()
