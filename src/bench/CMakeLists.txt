find_package(Boost CONFIG REQUIRED COMPONENTS program_options)
find_package(nlohmann_json REQUIRED)
find_package(PNG REQUIRED)
find_package(spdlog REQUIRED)
find_package(Threads REQUIRED)
find_package(yaml-cpp REQUIRED)
find_library(NETTLE_LIBRARY nettle REQUIRED)

# Runs on every build, since a commit changes no file that CMake watches.
string(TOUPPER "${CMAKE_BUILD_TYPE}" build_type)
set(build_info ${CMAKE_CURRENT_BINARY_DIR}/build_info.cpp)
add_custom_target(cjps_build_info
  COMMAND ${CMAKE_COMMAND}
    "-DOUTPUT=${build_info}"
    "-DSOURCE_DIR=${PROJECT_SOURCE_DIR}"
    "-DVERSION=${PROJECT_VERSION}"
    "-DCOMPILER=${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}"
    "-DFLAGS=${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_${build_type}} $<$<BOOL:${CJPS_SANITIZE}>:-fsanitize=address,undefined> $<$<BOOL:${CJPS_ASSERTIONS}>:-DCJPS_ASSERTIONS>"
    -P ${PROJECT_SOURCE_DIR}/cmake/build_info.cmake
  BYPRODUCTS ${build_info}
  COMMENT ""
  VERBATIM)

find_package(CLI11 REQUIRED)
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp ../cli/*.cpp ../robot/*.cpp)
list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
# These sources use libraries that are slow to compile, and each runs for only a moment.
set(brief ${sources})
list(FILTER brief INCLUDE REGEX "/(cli/[a-z]+|batch/[a-z]+|log|metadata|statistics)\\.cpp$")
list(REMOVE_ITEM sources ${brief})

add_library(cjps_harness OBJECT ${sources} ${build_info})
add_dependencies(cjps_harness cjps_build_info)
cjps_unity_group(cjps_harness harness ${sources})
cjps_untimed(cjps_harness -O1)
target_link_libraries(cjps_harness
  PUBLIC cjps::cjps
  PRIVATE nlohmann_json::nlohmann_json Threads::Threads PNG::PNG ${NETTLE_LIBRARY} ${CMAKE_DL_LIBS})

add_library(cjps_commands OBJECT ${brief})
cjps_unity_group(cjps_commands commands ${brief})
cjps_untimed(cjps_commands -O0)
target_link_libraries(cjps_commands
  PRIVATE cjps::cjps CLI11::CLI11 Boost::program_options spdlog::spdlog
          $<IF:$<TARGET_EXISTS:yaml-cpp::yaml-cpp>,yaml-cpp::yaml-cpp,yaml-cpp>)

# Neither waits for the library, so all cores are busy from the start.
set_target_properties(cjps_harness cjps_commands PROPERTIES OPTIMIZE_DEPENDENCIES ON)
add_library(cjps_bench STATIC)
target_link_libraries(cjps_bench PUBLIC cjps_harness cjps_commands)
