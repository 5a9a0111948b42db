# The library: every source below this folder, compiled once for both kinds.

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
add_library(geoleash_objects OBJECT ${sources})
target_include_directories(geoleash_objects PRIVATE . ../include)

add_library(geoleash_static STATIC $<TARGET_OBJECTS:geoleash_objects>)
add_library(geoleash::static ALIAS geoleash_static)
set_target_properties(geoleash_static PROPERTIES EXPORT_NAME static)
target_link_libraries(geoleash_static PUBLIC m Threads::Threads)

# Symbols are hidden by default, so this exports only what geoleash.h declares.
add_library(geoleash_shared SHARED $<TARGET_OBJECTS:geoleash_objects>)
add_library(geoleash::geoleash ALIAS geoleash_shared)
set_target_properties(geoleash_shared PROPERTIES
  EXPORT_NAME geoleash VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
target_link_libraries(geoleash_shared PRIVATE m Threads::Threads)

foreach(library geoleash_static geoleash_shared)
  set_target_properties(${library} PROPERTIES OUTPUT_NAME geoleash)
  target_include_directories(${library} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
endforeach()
