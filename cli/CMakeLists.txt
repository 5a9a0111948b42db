# The geoleash program. It needs only the library; gdal/ adds the modules that it loads for GIS
# files and coordinate systems.

file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.c)
list(FILTER sources EXCLUDE REGEX "^gdal/")

add_executable(geoleash_cli EXCLUDE_FROM_ALL ${sources})
set_target_properties(geoleash_cli PROPERTIES
  OUTPUT_NAME geoleash RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_include_directories(geoleash_cli PRIVATE .)
target_link_libraries(geoleash_cli PRIVATE geoleash_static ${CMAKE_DL_LIBS})

add_subdirectory(gdal)
