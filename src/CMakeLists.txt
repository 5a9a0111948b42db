# The library: every source below this folder, compiled once for both kinds.

function(geoleash_compile name kind threads)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/*.c)
  add_library(${name} ${kind} ${sources})
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR}/src)
  target_include_directories(${name} PUBLIC ${PROJECT_SOURCE_DIR}/include)
  if(NOT threads)
    target_compile_definitions(${name} PRIVATE LSH_NO_THREADS)
  endif()
endfunction()

# Another static library of the same sources, for a program in tests/ or bench/ that names it in
# its GEOLEASH_LIBRARY property.
function(geoleash_add_copy name threads)
  geoleash_compile(${name} STATIC ${threads})
  target_link_libraries(${name} PUBLIC m $<$<BOOL:${threads}>:Threads::Threads>)
  # Or clang-tidy would read each source once for every copy.
  set_target_properties(${name} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
endfunction()

geoleash_compile(geoleash_objects OBJECT ${GEOLEASH_THREADS})

# Coverage leaves assertions out, as no test can take their failing branches.
if(GEOLEASH_TESTS AND NOT GEOLEASH_COVERAGE)
  target_compile_definitions(geoleash_objects PRIVATE LSH_ASSERTIONS)
endif()

# Windows has mathematics and threads in its C library.
set(system_libraries "")
if(NOT WIN32)
  list(APPEND system_libraries m)
  if(GEOLEASH_THREADS)
    list(APPEND system_libraries Threads::Threads)
  endif()
endif()

add_library(geoleash_static STATIC $<TARGET_OBJECTS:geoleash_objects>)
add_library(geoleash::static ALIAS geoleash_static)
set_target_properties(geoleash_static PROPERTIES EXPORT_NAME static)
target_link_libraries(geoleash_static PUBLIC ${system_libraries})

# Symbols are hidden by default, so this exports only what geoleash.h declares.
add_library(geoleash_shared SHARED $<TARGET_OBJECTS:geoleash_objects>)
add_library(geoleash::geoleash ALIAS geoleash_shared)
set_target_properties(geoleash_shared PROPERTIES
  EXPORT_NAME geoleash VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
target_link_libraries(geoleash_shared PRIVATE ${system_libraries})

foreach(library geoleash_static geoleash_shared)
  set_target_properties(${library} PROPERTIES OUTPUT_NAME geoleash)
  target_include_directories(${library} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
endforeach()

if(WIN32)
  # A DLL exports what a list names. Each declaration in the header starts a line.
  set(header ${PROJECT_SOURCE_DIR}/include/geoleash.h)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${header})
  file(READ ${header} text)
  string(REGEX REPLACE "\nstatic inline [^\n]*" "" text "${text}")
  string(REGEX MATCHALL "\n([a-z][a-z_ ]*[ *])?leash_[a-z_0-9]+\\(" exports "${text}")
  list(TRANSFORM exports REPLACE ".*(leash_[a-z_0-9]+)\\($" "\\1")
  list(JOIN exports "\n" exports)
  file(CONFIGURE OUTPUT geoleash.def CONTENT "EXPORTS\n${exports}\n")
  target_sources(geoleash_shared PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/geoleash.def)
endif()
if(MSVC)
  # geoleash.lib is the DLL's import library.
  set_target_properties(geoleash_static PROPERTIES OUTPUT_NAME geoleash_static)
endif()
