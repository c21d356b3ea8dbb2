# A user's project. It finds an installed cjps, or fetches one if CJPS_URL is set.
cmake_minimum_required(VERSION 4.4)
project(consumer CXX)

if(CJPS_URL)
  include(FetchContent)
  FetchContent_Declare(cjps GIT_REPOSITORY ${CJPS_URL} GIT_TAG ${CJPS_TAG})
  FetchContent_MakeAvailable(cjps)
else()
  find_package(cjps 1.0 REQUIRED)
endif()

add_executable(example example.cpp)
target_link_libraries(example PRIVATE cjps::cjps)

if(C_EXAMPLE)
  enable_language(C)
  add_executable(c-example ${C_EXAMPLE})
  target_link_libraries(c-example PRIVATE cjps::c)
endif()
