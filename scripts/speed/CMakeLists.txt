# Benchmarks of the library. `make speed` builds them.
add_custom_target(speed)
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS sources)
  get_filename_component(name ${source} NAME_WE)
  add_executable(speed-${name} EXCLUDE_FROM_ALL ${source})
  target_link_libraries(speed-${name} PRIVATE cjps_bench ${CMAKE_DL_LIBS})
  add_dependencies(speed speed-${name})
endforeach()
