# The benchmark. It takes its shapes and the quadratic reference from tests/support, and
# the table reader from the program.

if(NOT TARGET test_support)
  add_subdirectory(../tests/support support)
endif()

string(TOUPPER "${CMAKE_BUILD_TYPE}" build_type)
add_executable(geoleash-bench
  crossings.c inputs.c main.c measure.c plot.c reader.c reading.c tables.c yardstick.c)
target_link_libraries(geoleash-bench PRIVATE test_support geoleash_tables)
target_compile_definitions(geoleash-bench PRIVATE BENCH_VENV="${CMAKE_CURRENT_BINARY_DIR}/venv"
  BENCH_COMPILER="${CMAKE_C_COMPILER_ID} ${CMAKE_C_COMPILER_VERSION} ${CMAKE_C_FLAGS_${build_type}}")
