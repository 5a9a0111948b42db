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
if(MSVC)
  add_compile_options(/fp:precise /utf-8 /W3 $<$<BOOL:${GEOLEASH_WERROR}>:/WX>)
  add_compile_definitions(_CRT_SECURE_NO_WARNINGS)
  if(CMAKE_C_COMPILER_ID STREQUAL "Clang")
    add_compile_options(/clang:-ffp-contract=off)
  elseif(MSVC_VERSION LESS 1930)
    message(FATAL_ERROR "Before Visual Studio 2022, /fp:precise may fuse products with sums.")
  endif()
else()
  add_compile_options(-fno-fast-math -ffp-contract=off -fno-math-errno)
  add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes
    -Wmissing-prototypes -Wvla $<$<BOOL:${GEOLEASH_WERROR}>:-Werror>)
  if(MINGW)
    # Its isfinite and isnan have a branch for floats, which warns on every double.
    add_compile_options(-Wno-float-conversion)
  endif()
endif()

if(GEOLEASH_SANITIZE)
  add_compile_options(-fsanitize=${GEOLEASH_SANITIZE} -fno-sanitize-recover=all
    -fno-omit-frame-pointer -g1)
  add_link_options(-fsanitize=${GEOLEASH_SANITIZE})
endif()

# The program and the tests have threads of their own.
if((GEOLEASH_THREADS AND NOT WIN32) OR GEOLEASH_CLI OR GEOLEASH_TESTS OR GEOLEASH_BENCH)
  find_package(Threads REQUIRED)
endif()
