# What `cmake --install` puts in place. Files find each other by relative paths, so the prefix may
# be chosen at install time, or moved. cli/gdal installs the program's modules.

include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/geoleash)

if(GEOLEASH_TESTS)
  install(CODE [[message(WARNING "A test build has assertions. To ship, run `make` first.")]])
endif()

install(TARGETS geoleash_shared geoleash_static EXPORT geoleash-targets
  RUNTIME DESTINATION ${CMAKE_INSTALL_BINDIR}
  LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR}
  ARCHIVE DESTINATION ${CMAKE_INSTALL_LIBDIR}
  INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(FILES include/geoleash.h DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/doc/geoleash)

install(EXPORT geoleash-targets NAMESPACE geoleash:: DESTINATION ${package_folder})
write_basic_package_version_file(geoleash-config-version.cmake COMPATIBILITY SameMajorVersion)
configure_file(cmake/geoleash-config.cmake.in geoleash-config.cmake @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/geoleash-config.cmake
  ${PROJECT_BINARY_DIR}/geoleash-config-version.cmake DESTINATION ${package_folder})

file(RELATIVE_PATH pc_to_headers
  ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
if(GEOLEASH_THREADS AND NOT WIN32)
  set(pc_threads " -pthread")
endif()
configure_file(cmake/geoleash.pc.in geoleash.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/geoleash.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

if(GEOLEASH_CLI)
  install(TARGETS geoleash_cli RUNTIME DESTINATION ${CMAKE_INSTALL_BINDIR})
  install(FILES cli/geoleash.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endif()
