# The geoleash program. It needs only the library and the rules; gdal/ adds the modules that it loads for GIS
# files and coordinate systems.

if(WIN32)
  message(FATAL_ERROR "The program needs a POSIX system. Set GEOLEASH_CLI=OFF for the library.")
endif()
find_package(Iconv REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.c)
list(FILTER sources EXCLUDE REGEX "^gdal/")

add_executable(geoleash_cli ${sources})
set_target_properties(geoleash_cli PROPERTIES
  OUTPUT_NAME geoleash RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_include_directories(geoleash_cli PRIVATE .)
target_link_libraries(geoleash_cli PRIVATE
  geoleash_rules geoleash_static Iconv::Iconv Threads::Threads ${CMAKE_DL_LIBS})

# pip puts the program itself on the PATH, so that no run waits for Python to start. Its folder
# for data is the prefix above that, in a virtual environment and with --user alike.
set(module_folder lib/geoleash)
if(for_pip)
  install(TARGETS geoleash_cli RUNTIME DESTINATION ${SKBUILD_SCRIPTS_DIR})
  install(FILES geoleash.1 DESTINATION ${SKBUILD_DATA_DIR}/share/man/man1)
  set(module_folder ${SKBUILD_DATA_DIR}/lib/geoleash)
  set_source_files_properties(base/module.c PROPERTIES COMPILE_DEFINITIONS BUILT_FOR_PIP)
endif()

add_subdirectory(gdal)

# The table reader alone, for its tests and its fuzzer.
add_library(geoleash_tables STATIC EXCLUDE_FROM_ALL
  base/failure.c base/feature.c base/number.c base/utf8.c input/angle.c input/columns.c
  input/decimal.c input/geometry_table.c input/geometry_text.c input/grouping.c
  input/labels.c input/layout.c input/point_rows.c input/record.c input/table.c input/table_shapes.c
  input/text.c)
target_include_directories(geoleash_tables PUBLIC .)
target_link_libraries(geoleash_tables PUBLIC geoleash_rules Iconv::Iconv m)
