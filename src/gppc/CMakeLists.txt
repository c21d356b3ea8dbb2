add_library(GPPCentry SHARED EXCLUDE_FROM_ALL entry.cpp)
target_link_libraries(GPPCentry PRIVATE cjps::cjps)
cjps_link_static_runtime(GPPCentry)
# Only the competition's functions are exported, so calls within the library are direct.
target_link_options(GPPCentry PRIVATE LINKER:--exclude-libs,ALL)
set_target_properties(GPPCentry PROPERTIES CXX_VISIBILITY_PRESET hidden
                                           LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
