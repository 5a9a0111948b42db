# What the tests, the fuzzers and the benchmark share.

find_package(PkgConfig REQUIRED)
pkg_check_modules(SUPPORT_LIBRARIES REQUIRED IMPORTED_TARGET GLOBAL cmocka expat geos gmp)

file(GLOB sources CONFIGURE_DEPENDS *.c)
add_library(test_support STATIC ${sources})
target_include_directories(test_support PUBLIC .. ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(test_support PUBLIC geoleash_static PkgConfig::SUPPORT_LIBRARIES)
target_compile_definitions(test_support PUBLIC
  GEOLEASH_PROGRAM="${PROJECT_BINARY_DIR}/geoleash" GEOLEASH_SOURCE="${PROJECT_SOURCE_DIR}")
