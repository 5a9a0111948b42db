# A project of its own: the checks that need only a C library, for any system that a toolchain file
# names. `digests` must print the same there as here, and `system` must succeed.

cmake_minimum_required(VERSION 3.18)
project(geoleash_ports LANGUAGES C)

set(GEOLEASH_INSTALL ON CACHE BOOL "")
add_subdirectory(../.. geoleash)
include(../../cmake/flags.cmake)

# The Python extension needs the rules there too.
set_target_properties(geoleash_rules PROPERTIES EXCLUDE_FROM_ALL OFF)

add_executable(digests digests.c ../reliability/calls.c ../reliability/digests.c
  ../support/large_shapes.c ../support/library.c ../support/random.c ../support/shapes.c)
add_executable(system system.c ../support/random.c)
foreach(program digests system)
  target_include_directories(${program} PRIVATE .. ../../src)
  target_compile_definitions(${program} PRIVATE _USE_MATH_DEFINES)
  target_link_libraries(${program} PRIVATE geoleash::static)
endforeach()
