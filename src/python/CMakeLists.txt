# The package, in python/ of the build directory. The tests import it there, and setup.py packs it.
if(NOT Python_EXECUTABLE)
  execute_process(COMMAND ${PROJECT_SOURCE_DIR}/scripts/python.sh -c "import sys; print(sys.executable)"
                  OUTPUT_VARIABLE Python_EXECUTABLE OUTPUT_STRIP_TRAILING_WHITESPACE
                  COMMAND_ERROR_IS_FATAL ANY)
endif()
find_package(Python REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 REQUIRED)
find_package(Threads REQUIRED)

set(package ${PROJECT_BINARY_DIR}/python/cjps)
file(GLOB sources CONFIGURE_DEPENDS *.cpp ../robot/*.cpp)
pybind11_add_module(_core NO_EXTRAS ${sources})
cjps_unity_group(_core bindings ${sources})
if(CJPS_TESTS)
  cjps_untimed(_core -O1)
endif()
cjps_link_static_runtime(_core)
if(LINUX)
  # Other extension modules in the process have their own libstdc++.
  file(CONFIGURE OUTPUT exports.map CONTENT "{ global: PyInit_*; local: *; };\n")
  target_link_options(_core PRIVATE LINKER:--version-script=${CMAKE_CURRENT_BINARY_DIR}/exports.map)
endif()
target_link_libraries(_core PRIVATE $<TARGET_OBJECTS:cjps> cjps::cjps Threads::Threads)
set_target_properties(_core PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${package})

file(GLOB files RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/cjps CONFIGURE_DEPENDS cjps/*.py* cjps/py.typed)
foreach(file IN LISTS files)
  configure_file(cjps/${file} ${package}/${file} COPYONLY)
endforeach()
