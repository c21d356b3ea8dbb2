# With another standard library, GoogleTest must be built from its source too.
set(CJPS_GTEST_SOURCE "" CACHE PATH "GoogleTest's source, in place of an installed one")
if(CJPS_GTEST_SOURCE)
  set(BUILD_GMOCK OFF)
  set(INSTALL_GTEST OFF)
  add_subdirectory(${CJPS_GTEST_SOURCE} googletest EXCLUDE_FROM_ALL SYSTEM)
  target_compile_options(gtest PRIVATE -w)
else()
  find_package(GTest REQUIRED)
endif()
include(GoogleTest)

# These need no compiled dependency of the program. They borrow its check of a path.
add_executable(cjps-library-tests
  library/c_test.cpp
  library/differential_test.cpp
  library/erosion_test.cpp
  library/field_test.cpp
  library/four_moves_test.cpp
  library/grid_test.cpp
  library/landmark_parts_test.cpp
  library/landmarks_test.cpp
  library/lazy_test.cpp
  library/orders_test.cpp
  library/queries_test.cpp
  library/search_parts_test.cpp
  library/searcher_test.cpp
  library/successor_cache_test.cpp
  library/timed_test.cpp
  library/voxel_test.cpp
  library/weights_test.cpp
  ${PROJECT_SOURCE_DIR}/src/bench/map_types/walk.cpp
  ${PROJECT_SOURCE_DIR}/src/bench/measure/verify.cpp)
get_target_property(sources cjps-library-tests SOURCES)
cjps_unity_group(cjps-library-tests tests ${sources})
cjps_untimed(cjps-library-tests -O1)
target_link_libraries(cjps-library-tests
  PRIVATE $<TARGET_OBJECTS:cjps> cjps_c_objects cjps::cjps GTest::gtest_main)
# `make differential` selects this label. test::get_seed fails in any other suite.
gtest_discover_tests(cjps-library-tests DISCOVERY_MODE PRE_TEST TEST_FILTER "Differential*"
                     PROPERTIES LABELS differential)
gtest_discover_tests(cjps-library-tests DISCOVERY_MODE PRE_TEST TEST_FILTER "-Differential*")

# ThreadSanitizer has an operator new that cannot be replaced.
if(NOT CMAKE_CXX_FLAGS MATCHES "sanitize=thread")
  add_executable(cjps-allocation-tests library/allocation_test.cpp)
  target_link_libraries(cjps-allocation-tests PRIVATE cjps_c_objects cjps::cjps GTest::gtest_main)
  gtest_discover_tests(cjps-allocation-tests DISCOVERY_MODE PRE_TEST)
endif()

add_executable(cjps-example consumer/example.cpp consumer/after_windows_h.cpp)
set_target_properties(cjps-example PROPERTIES UNITY_BUILD OFF)
target_link_libraries(cjps-example PRIVATE cjps::cjps)
add_test(NAME example COMMAND cjps-example WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
set_tests_properties(example PROPERTIES
  PASS_REGULAR_EXPRESSION "^length 868\\.492, 5 waypoints\nlength 869\\.664 with")

if(NOT CJPS_PROGRAM)
  return()
endif()

add_executable(cjps-harness-tests
  harness/bench_test.cpp
  harness/round_trip_test.cpp
  harness/verify_test.cpp)
get_target_property(sources cjps-harness-tests SOURCES)
cjps_unity_group(cjps-harness-tests harness_tests ${sources})
cjps_untimed(cjps-harness-tests -O0)
target_link_libraries(cjps-harness-tests PRIVATE cjps_bench GTest::gtest_main)
target_compile_definitions(cjps-harness-tests
  PRIVATE "CJPS_TEST_INPUTS=\"${CMAKE_CURRENT_SOURCE_DIR}/inputs\"")
gtest_discover_tests(cjps-harness-tests DISCOVERY_MODE PRE_TEST)

add_dependencies(cjps-harness-tests GPPCentry)

# These use the program and the scripts as a user does.
file(GLOB program_tests CONFIGURE_DEPENDS program/test_*.py)
foreach(file IN LISTS program_tests)
  get_filename_component(name ${file} NAME_WE)
  add_test(NAME ${name} COMMAND ${PROJECT_SOURCE_DIR}/scripts/python.sh -m pytest -q -rs
                                -p no:cacheprovider ${file})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "CJPS_BENCH=$<TARGET_FILE:cjps-bench>")
endforeach()

if(TARGET _core)
  add_test(NAME test_python COMMAND ${PROJECT_SOURCE_DIR}/scripts/python.sh -m pytest -q -rs
                                    -p no:cacheprovider ${CMAKE_CURRENT_SOURCE_DIR}/python)
  set(environment PYTHONPATH=${PROJECT_BINARY_DIR}/python CJPS_BENCH=$<TARGET_FILE:cjps-bench>)
  if(CJPS_SANITIZE)
    # The interpreter is not sanitized, so the runtime must be loaded first. It frees little at exit.
    list(APPEND environment LD_PRELOAD=${CJPS_ASAN_RUNTIME}:libstdc++.so.6
                            ASAN_OPTIONS=exitcode=99:detect_leaks=0)
  endif()
  set_tests_properties(test_python PROPERTIES ENVIRONMENT "${environment}")
endif()
