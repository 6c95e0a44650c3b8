if(CMAKE_SOURCE_DIR STREQUAL CMAKE_CURRENT_SOURCE_DIR)
  cmake_minimum_required(VERSION 3.22)
  project(steelproof_closed_form LANGUAGES CXX)
  set(CMAKE_CXX_STANDARD 20)
  include(../cmake/targets.cmake)
endif()

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
steelproof_library(closed_form ${sources})
