file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(cjps STATIC ${sources})
add_library(cjps::cjps ALIAS cjps)
set(searches ${sources})
list(FILTER searches INCLUDE REGEX "/(jps_engine|lazy_engine)\\.cpp$")
set(others ${sources})
list(REMOVE_ITEM others ${searches})
cjps_unity_group(cjps searches ${searches})
cjps_unity_group(cjps others ${others})
target_compile_features(cjps PUBLIC cxx_std_23)
target_include_directories(cjps PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/src>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
if(CJPS_ASSERTIONS)
  target_compile_definitions(cjps PUBLIC $<BUILD_INTERFACE:CJPS_ASSERTIONS>)
endif()
set_target_properties(cjps PROPERTIES POSITION_INDEPENDENT_CODE ON OUTPUT_NAME cjps++)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # By default GCC assumes that operator new reads no memory, and deletes a store before it if a later
  # store overwrites the value. If the allocation throws, the object is then left inconsistent.
  target_compile_options(cjps PUBLIC
    $<BUILD_INTERFACE:$<$<COMPILE_LANGUAGE:CXX>:-fno-assume-sane-operators-new-delete>>)
endif()
if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang" AND UNIX AND NOT APPLE AND NOT EMSCRIPTEN)
  # Position-independent code would otherwise keep the library's functions from being inlined.
  target_compile_options(cjps PRIVATE -fno-semantic-interposition)
endif()
if(WIN32 AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # See platform/compiler.hpp. The tests compile vector code too.
  target_compile_options(cjps PUBLIC $<BUILD_INTERFACE:-Wa,-muse-unaligned-vector-move>)
  target_compile_definitions(cjps PUBLIC $<BUILD_INTERFACE:CJPS_UNALIGNED_MOVES>)
endif()
if(EMSCRIPTEN)
  target_compile_options(cjps PRIVATE -msimd128 -Wno-pass-failed)  # it unrolls no loop that may throw
  # A browser must download the module, so what has no inner loop of a search is built for size.
  # CMake compiles a source with its own options outside its group.
  set(cold ${sources})
  list(FILTER cold INCLUDE REGEX "/(queries/[a-z]+|searcher|[a-z]+ed_grid|weights|index)\\.cpp$")
  set_source_files_properties(${cold} PROPERTIES COMPILE_OPTIONS -Os)
  # The test of adding an algorithm replaces these, and this linker allows no second definition.
  set_source_files_properties(search/algorithms.cpp search/timed_searcher.cpp
                              search/voxel_searcher.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endif()

# Instrumented searches are too slow without optimisation, and all else is too slow to compile with it.
if(CJPS_SANITIZE)
  target_compile_options(cjps PRIVATE -O1)
endif()
