# What the tests, the fuzzers and the benchmark share.

find_package(PkgConfig REQUIRED)
pkg_check_modules(SUPPORT_LIBRARIES REQUIRED IMPORTED_TARGET GLOBAL cmocka expat geos gmp)

file(GLOB sources CONFIGURE_DEPENDS *.c)
add_library(test_support STATIC ${sources})
target_include_directories(test_support PUBLIC .. ${PROJECT_SOURCE_DIR}/src)
target_include_directories(test_support PUBLIC ${PROJECT_SOURCE_DIR}/include)
target_link_libraries(test_support PUBLIC PkgConfig::SUPPORT_LIBRARIES Threads::Threads)

# A program gets geoleash_static, unless its GEOLEASH_LIBRARY property names another copy.
set(copy $<TARGET_PROPERTY:GEOLEASH_LIBRARY>)
target_link_libraries(test_support INTERFACE $<IF:$<BOOL:${copy}>,${copy},geoleash_static>)

target_compile_definitions(test_support PUBLIC
  GEOLEASH_PROGRAM="${PROJECT_BINARY_DIR}/geoleash" GEOLEASH_SOURCE="${PROJECT_SOURCE_DIR}")

# The library's inline functions assert in the tests' own code too.
get_target_property(definitions geoleash_objects COMPILE_DEFINITIONS)
if("LSH_ASSERTIONS" IN_LIST definitions)
  target_compile_definitions(test_support INTERFACE $<$<NOT:$<BOOL:${copy}>>:LSH_ASSERTIONS>)
endif()
