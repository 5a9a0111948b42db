# For find_package(geoleash): defines geoleash::geoleash (shared) and geoleash::static.

include(CMakeFindDependencyMacro)
find_dependency(Threads)
include("${CMAKE_CURRENT_LIST_DIR}/geoleash-targets.cmake")
