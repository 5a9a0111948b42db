# The extension module geoleash._core, with the rules and the library linked in. pip builds it.

find_package(Python REQUIRED COMPONENTS Interpreter Development.Module ${SKBUILD_SABI_COMPONENT})
if(SKBUILD_SABI_VERSION)
  set(stable_abi USE_SABI ${SKBUILD_SABI_VERSION})
endif()

Python_add_library(_core MODULE WITH_SOABI ${stable_abi}
  answers.c batch.c call.c change.c chart.c image.c module.c pair.c polygon.c rules.c)
target_link_libraries(_core PRIVATE geoleash_rules geoleash_static)

# Another libgeoleash in the same process must not stand in for this one.
if(NOT APPLE AND NOT WIN32)
  target_link_options(_core PRIVATE LINKER:--exclude-libs,ALL)
endif()

# This is the one target that pip asks for.
if(GEOLEASH_CLI)
  add_dependencies(_core geoleash_cli)
endif()

install(TARGETS _core LIBRARY DESTINATION geoleash)
