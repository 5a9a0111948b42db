# Compiler settings for every target of this project. They stay inside its folder, so a parent
# project that uses add_subdirectory keeps its own.

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

add_compile_definitions(_DEFAULT_SOURCE)

# Exact sums rely on every operation being rounded once, as written.
add_compile_options(-fno-fast-math -ffp-contract=off -fno-math-errno)
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes
  -Wmissing-prototypes -Wvla)

if(GEOLEASH_WERROR)
  add_compile_options(-Werror)
endif()

if(GEOLEASH_SANITIZE)
  add_compile_options(-fsanitize=${GEOLEASH_SANITIZE} -fno-sanitize-recover=all
    -fno-omit-frame-pointer -g1)
  add_link_options(-fsanitize=${GEOLEASH_SANITIZE})
endif()

# The program and the tests have threads of their own.
if(GEOLEASH_THREADS OR GEOLEASH_CLI OR GEOLEASH_TESTS OR GEOLEASH_BENCH)
  find_package(Threads REQUIRED)
endif()
