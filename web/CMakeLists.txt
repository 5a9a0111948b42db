# The page's WebAssembly module, when configured with wasi.cmake. Without that, only the native twin
# of the program whose digests the page's tests compare, linked with the library in ../build.
cmake_minimum_required(VERSION 3.18)
project(geoleash_web LANGUAGES C)

set(GEOLEASH_THREADS OFF CACHE BOOL "")
if(CMAKE_CROSSCOMPILING)
  # Or CMake would warn of the shared library, which we never build.
  set_property(GLOBAL PROPERTY TARGET_SUPPORTS_SHARED_LIBS TRUE)
  add_subdirectory(.. geoleash EXCLUDE_FROM_ALL)
endif()
include(../cmake/flags.cmake)

set(tests ${PROJECT_SOURCE_DIR}/../tests)
add_executable(digests ${tests}/ports/digests.c ${tests}/reliability/calls.c
  ${tests}/reliability/digests.c ${tests}/support/large_shapes.c ${tests}/support/library.c
  ${tests}/support/random.c ${tests}/support/shapes.c)
target_include_directories(digests PRIVATE ${tests} ../include ../src)

if(NOT CMAKE_CROSSCOMPILING)
  target_link_libraries(digests PRIVATE ${PROJECT_SOURCE_DIR}/../build/src/libgeoleash.a m pthread)
  return()
endif()

file(GLOB sources CONFIGURE_DEPENDS bridge/*.c ../rules/*.c)
add_executable(bridge ${sources})
target_include_directories(bridge PRIVATE ..)
target_link_options(bridge PRIVATE -mexec-model=reactor
  LINKER:--export-dynamic,--export=malloc,--export=free)
set_target_properties(bridge digests geoleash_objects PROPERTIES POSITION_INDEPENDENT_CODE OFF)

foreach(module bridge digests)
  # Objects, because GNU ar can't index an archive of WebAssembly.
  target_link_libraries(${module} PRIVATE geoleash_objects)
  # The stack comes first, so that running out of it traps and overwrites nothing.
  target_link_options(${module} PRIVATE LINKER:--stack-first,-z,stack-size=1048576,--strip-all)
endforeach()
