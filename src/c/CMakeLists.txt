# The C interface. The shared library, the npm package and the tests are all made of these objects.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(cjps_c_objects OBJECT EXCLUDE_FROM_ALL ${sources})
cjps_unity_group(cjps_c_objects c ${sources})
set_target_properties(cjps_c_objects PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_link_libraries(cjps_c_objects PRIVATE cjps::cjps)
if(EMSCRIPTEN)
  return()
endif()

# A default build leaves these out. Each is built when it is installed, linked or named.
add_library(cjps_c SHARED EXCLUDE_FROM_ALL $<TARGET_OBJECTS:cjps_c_objects> $<TARGET_OBJECTS:cjps>)
add_library(cjps_c_static STATIC EXCLUDE_FROM_ALL $<TARGET_OBJECTS:cjps_c_objects> $<TARGET_OBJECTS:cjps>)
foreach(name c c_static)
  add_library(cjps::${name} ALIAS cjps_${name})
  target_include_directories(cjps_${name} INTERFACE
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/src>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  set_target_properties(cjps_${name} PROPERTIES OUTPUT_NAME cjps EXPORT_NAME ${name} LINKER_LANGUAGE CXX)
endforeach()
set_target_properties(cjps_c PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
cjps_link_static_runtime(cjps_c)
if(PROJECT_IS_TOP_LEVEL)
  set_target_properties(cjps_c PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endif()

# The library exports the functions of the header, and nothing else.
if(WIN32)
  cjps_functions_in(functions ../cjps/cjps.h)
  list(JOIN functions "\n" functions)
  file(CONFIGURE OUTPUT cjps.def CONTENT "EXPORTS\n${functions}\n")
  target_sources(cjps_c PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/cjps.def)
  set_target_properties(cjps_c PROPERTIES PREFIX "" ARCHIVE_OUTPUT_NAME $<IF:$<BOOL:${MSVC}>,cjps_c,cjps>)
  target_link_options(cjps_c PRIVATE $<$<BOOL:${MINGW}>:-static>)  # so the DLL needs no others
elseif(APPLE)
  target_link_options(cjps_c PRIVATE LINKER:-exported_symbol,_cjps_*)
else()
  file(CONFIGURE OUTPUT exports.map CONTENT "{ global: cjps_*; local: *; };\n")
  target_link_options(cjps_c PRIVATE LINKER:--version-script=${CMAKE_CURRENT_BINARY_DIR}/exports.map)
endif()
