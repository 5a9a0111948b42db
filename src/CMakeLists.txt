# The library: every source below this folder, compiled once for both kinds.

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
add_library(geoleash_objects OBJECT ${sources})
target_include_directories(geoleash_objects PRIVATE . ../include)

add_library(geoleash_static STATIC $<TARGET_OBJECTS:geoleash_objects>)
add_library(geoleash::static ALIAS geoleash_static)
set_target_properties(geoleash_static PROPERTIES OUTPUT_NAME geoleash)
target_include_directories(geoleash_static PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_link_libraries(geoleash_static PUBLIC m Threads::Threads)
