# The rules that the front ends share: a private library that is never installed. Whoever links it
# names a libgeoleash after it.

file(GLOB sources CONFIGURE_DEPENDS *.c)
add_library(geoleash_rules STATIC ${sources})
target_include_directories(geoleash_rules PUBLIC .. ../include)
