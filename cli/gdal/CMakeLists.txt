# The modules that the program loads when a run needs PROJ or GDAL. Without those libraries there
# are no modules, and the program says what to install.

option(GEOLEASH_GIS "Read and write GIS files and project coordinates, if GDAL and PROJ are found" ON)

function(add_module name library)
  add_library(${name} MODULE ${ARGN} proj_files.c ../base/failure.c ../base/utf8.c)
  set_target_properties(${name} PROPERTIES PREFIX "" SUFFIX .so
    LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR} INSTALL_RPATH_USE_LINK_PATH ON)
  target_include_directories(${name} PRIVATE ..)
  target_link_libraries(${name} PRIVATE geoleash_rules ${library} PkgConfig::PROJ Threads::Threads m)
  add_dependencies(geoleash_cli ${name})
  # base/module.c looks here, from the program's own folder.
  install(TARGETS ${name} LIBRARY DESTINATION ${module_folder})
endfunction()

find_package(PkgConfig QUIET)
if(GEOLEASH_GIS AND PKG_CONFIG_FOUND)
  pkg_check_modules(PROJ QUIET IMPORTED_TARGET proj>=8)
  pkg_check_modules(GDAL QUIET IMPORTED_TARGET gdal>=3.4)
endif()

if(GEOLEASH_GIS AND PROJ_FOUND)
  add_module(geoleash_proj "" proj_module.c proj_describe.c)
endif()
if(GEOLEASH_GIS AND PROJ_FOUND AND GDAL_FOUND)
  add_module(geoleash_gdal PkgConfig::GDAL
    gdal_module.c attributes.c catalog.c condition.c geometry.c json_typos.c kml_fields.c layers.c
    image.c image_size.c mask.c reader.c scanner.c seam.c session.c sheet.c sidecar_checks.c well_known.c writer.c
    xml_typos.c drawing.c inference.c rings.c sampler.c spline.c
    ../base/feature.c ../base/sidecars.c)
  target_link_libraries(geoleash_gdal PRIVATE geoleash_static)
elseif(GEOLEASH_GIS)
  message(STATUS "GDAL 3.4, PROJ 8 or pkg-config not found: geoleash will read only tables")
endif()
