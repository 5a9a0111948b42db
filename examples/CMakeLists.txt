# A project of its own that uses geoleash: an installed one, or with -DGEOLEASH_SOURCE=FOLDER a
# copy of the source.

cmake_minimum_required(VERSION 3.18)
project(geoleash_example LANGUAGES C)

if(GEOLEASH_SOURCE)
  add_subdirectory(${GEOLEASH_SOURCE} geoleash)
else()
  find_package(geoleash 1.0 REQUIRED)
endif()

add_executable(distance distance.c)
target_link_libraries(distance PRIVATE geoleash::geoleash)

add_executable(distance_static distance.c)
target_link_libraries(distance_static PRIVATE geoleash::static)
