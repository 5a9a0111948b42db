# Each target is built as a test, fuzz_NAME, that replays the files in inputs/NAME. When
# GEOLEASH_SANITIZE has fuzzer-no-link, the same name is libFuzzer's program instead.

function(add_fuzzer name)
  add_executable(fuzz_${name} ${name}.c)
  target_link_libraries(fuzz_${name} PRIVATE test_support ${ARGN})
  if(GEOLEASH_SANITIZE MATCHES "fuzzer-no-link")
    target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  else()
    target_sources(fuzz_${name} PRIVATE replay.c)
  endif()
  file(GLOB inputs CONFIGURE_DEPENDS inputs/${name}/*)
  add_test(NAME fuzz_${name} COMMAND fuzz_${name} ${inputs})
  set_tests_properties(fuzz_${name} PROPERTIES LABELS fuzz)
endfunction()

# The fuzzer should explore the library, and not the yardsticks.
if(GEOLEASH_SANITIZE MATCHES "fuzzer-no-link")
  target_compile_options(test_support PRIVATE -fno-sanitize=all -O2)
endif()

add_fuzzer(geometry)
target_sources(fuzz_geometry PRIVATE ../tests/channel/verify.c)
add_fuzzer(holes)
target_sources(fuzz_holes PRIVATE ../tests/network/inspect.c)
add_fuzzer(crossings)
target_sources(fuzz_crossings PRIVATE ../tests/lens/oracle.c ../tests/lens/scrutiny.c)

if(TARGET geoleash_tables)
  add_fuzzer(table geoleash_tables)
endif()
