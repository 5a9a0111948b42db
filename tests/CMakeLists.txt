# Each tests/AREA/test_NAME.c is one cmocka program, AREA_NAME. It is linked with the other sources
# of its folder and with tests/support.

add_subdirectory(support)

file(GLOB programs CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */test_*.c)
foreach(program ${programs})
  get_filename_component(area ${program} DIRECTORY)
  string(REGEX REPLACE "^(.*)/test_(.*)\\.c$" "\\1_\\2" name ${program})
  file(GLOB helpers CONFIGURE_DEPENDS ${area}/*.c)
  list(FILTER helpers EXCLUDE REGEX "/test_[^/]*$")
  add_executable(${name} ${program} ${helpers})
  target_link_libraries(${name} PRIVATE test_support)
  if(area MATCHES "^(files|rules)$")
    target_link_libraries(${name} PRIVATE geoleash_tables geoleash_rules geoleash_static)
  endif()
  if(area MATCHES "^(cli|files|plot)$")
    add_dependencies(${name} geoleash_cli)
  endif()
  add_test(NAME ${name} COMMAND ${name})
  set_tests_properties(${name} PROPERTIES LABELS ${area})
endforeach()

add_subdirectory(../fuzz ${PROJECT_BINARY_DIR}/fuzz)

# Only the library is counted, and only it need be slow. Unoptimised, its branches are the source's.
option(GEOLEASH_COVERAGE "Build the library at -O0 with gcov's counters" OFF)
if(GEOLEASH_COVERAGE)
  target_compile_options(geoleash_objects PRIVATE -O0 --coverage -fprofile-update=prefer-atomic)
  target_link_options(geoleash_static INTERFACE --coverage)
endif()
