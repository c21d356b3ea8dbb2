# The linker keeps the first copy of each inline function. The library's objects come first, so that
# no copy with less optimisation enters a timed search.
add_executable(cjps-bench main.cpp $<TARGET_OBJECTS:cjps>)
target_link_libraries(cjps-bench PRIVATE cjps_bench)
cjps_link_static_runtime(cjps-bench)
