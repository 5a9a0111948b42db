# The test reliability_fallbacks: a library with no threads, atomics, builtins or `fma` must give
# the same bits as the usual one. Run as a script, this file compares the two programs' digests.

if(CMAKE_SCRIPT_MODE_FILE)
  foreach(program NATIVE PORTABLE)
    execute_process(COMMAND ${${program}} OUTPUT_VARIABLE output RESULT_VARIABLE failure)
    string(REGEX MATCHALL "digest [a-z0-9 ]+: [0-9a-f]+" digests_${program} "${output}")
    if(failure OR NOT digests_${program})
      message(FATAL_ERROR "${${program}} failed (${failure}):\n${output}")
    endif()
  endforeach()
  foreach(native portable IN ZIP_LISTS digests_NATIVE digests_PORTABLE)
    if(NOT native STREQUAL portable)
      message(FATAL_ERROR "The fallbacks give ${portable}, and not ${native}")
    endif()
  endforeach()
  return()
endif()

geoleash_add_copy(geoleash_portable OFF)
target_compile_definitions(geoleash_portable PRIVATE LSH_PORTABLE LSH_ASSERTIONS)

get_target_property(digest_sources reliability_digests SOURCES)
get_target_property(digest_folder reliability_digests SOURCE_DIR)
list(TRANSFORM digest_sources PREPEND ${digest_folder}/ REGEX "^reliability/")
add_executable(reliability_fallbacks ${digest_sources})
target_link_libraries(reliability_fallbacks PRIVATE test_support)
add_dependencies(reliability_fallbacks reliability_digests)
set_target_properties(reliability_fallbacks PROPERTIES
  GEOLEASH_LIBRARY geoleash_portable EXPORT_COMPILE_COMMANDS OFF
  RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)

add_test(NAME reliability_fallbacks COMMAND ${CMAKE_COMMAND}
  -DNATIVE=$<TARGET_FILE:reliability_digests> -DPORTABLE=$<TARGET_FILE:reliability_fallbacks>
  -P ${CMAKE_CURRENT_LIST_FILE})
set_tests_properties(reliability_fallbacks PROPERTIES LABELS reliability)
