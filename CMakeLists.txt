cmake_minimum_required(VERSION 3.18)

file(STRINGS include/geoleash.h version_line REGEX "^#define LEASH_VERSION ")
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version_line}")
project(geoleash VERSION ${version} LANGUAGES C
  DESCRIPTION "The Frechet distance inside a simple polygon")

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" top_level)
option(GEOLEASH_CLI "Build the geoleash program" ${top_level})
option(GEOLEASH_TESTS "Build the tests (needs cmocka, GEOS and GMP)" OFF)
option(GEOLEASH_BENCH "Build the benchmark (needs GEOS)" OFF)
option(GEOLEASH_WERROR "Treat compiler warnings as errors" OFF)
set(GEOLEASH_SANITIZE "" CACHE STRING "Sanitizers, as for -fsanitize=")

if(top_level AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

include(cmake/flags.cmake)
add_subdirectory(src)

if(GEOLEASH_CLI)
  add_subdirectory(cli)
endif()
if(GEOLEASH_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(GEOLEASH_BENCH)
  add_subdirectory(bench)
endif()
