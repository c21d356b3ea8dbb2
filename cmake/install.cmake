include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/cjps)
install(CODE "execute_process(COMMAND \"${CMAKE_COMMAND}\" --build \"${PROJECT_BINARY_DIR}\"
                              --config \"$<CONFIG>\" --target cjps_c cjps_c_static COMMAND_ERROR_IS_FATAL ANY)")
install(TARGETS cjps cjps_c cjps_c_static EXPORT cjps-targets)
install(EXPORT cjps-targets NAMESPACE cjps:: FILE cjps-config.cmake DESTINATION ${package_dir})
write_basic_package_version_file(${PROJECT_BINARY_DIR}/cjps-config-version.cmake
                                 COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/cjps-config-version.cmake DESTINATION ${package_dir})

# The paths in the pkg-config file are relative to that file, so that a prefix can be moved.
file(RELATIVE_PATH pkgconfig_to_prefix ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_PREFIX})
file(RELATIVE_PATH prefix_to_include ${CMAKE_INSTALL_PREFIX} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
set(runtime_libraries ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
list(FILTER runtime_libraries INCLUDE REGEX "c\\+\\+|^m$")
list(JOIN runtime_libraries " -l" runtime_libraries)
configure_file(cmake/cjps.pc.in cjps.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/cjps.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

# The public headers: cjps.h, cjps.hpp and those that it names.
file(STRINGS src/cjps/cjps.hpp headers REGEX "^#include")
list(TRANSFORM headers REPLACE "^#include \"(.*)\"$" "\\1")
foreach(header cjps/cjps.h cjps/cjps.hpp ${headers})
  get_filename_component(folder ${header} DIRECTORY)
  install(FILES src/${header} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/${folder})
endforeach()
install(FILES src/csharp/Cjps.cs DESTINATION ${CMAKE_INSTALL_DATADIR}/cjps)
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR})

if(NOT CJPS_PROGRAM)
  return()
endif()

install(TARGETS cjps-bench)
install(FILES README.md CHANGELOG.md DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})

# The scripts stay together, as they call each other, and the commands are links to them.
set(data_dir ${CMAKE_INSTALL_DATADIR}/cjps)
install(PROGRAMS scripts/batch.sh scripts/batch-job.sh scripts/draw.sh scripts/fetch-benchmarks.sh
                 scripts/find-bench.sh scripts/python.sh scripts/report.sh
        DESTINATION ${data_dir})
install(FILES scripts/batch-parallel.sh scripts/batch-slurm.sh DESTINATION ${data_dir})
install(DIRECTORY scripts/cjps_report scripts/suites DESTINATION ${data_dir}
        PATTERN __pycache__ EXCLUDE)
install(FILES src/gppc/classic_adapter.cpp src/gppc/cjps_plugin.h src/gppc/interface.h
        DESTINATION ${data_dir}/gppc)
install(DIRECTORY maps/examples DESTINATION ${data_dir}/maps)
install(DIRECTORY scenarios/examples DESTINATION ${data_dir}/scenarios)
file(RELATIVE_PATH bin_to_data ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/cjps)
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/links)
foreach(tool batch draw fetch-benchmarks report)
  set(link ${PROJECT_BINARY_DIR}/links/cjps-${tool})
  file(CREATE_LINK ${bin_to_data}/${tool}.sh ${link} SYMBOLIC)
  install(FILES ${link} DESTINATION ${CMAKE_INSTALL_BINDIR})
endforeach()

set(CPACK_PACKAGE_NAME cjps-bench)
set(CPACK_PACKAGE_CONTACT "The cjps-bench maintainers")
set(CPACK_PACKAGE_DESCRIPTION
    "The cjps-bench program, its batch and report tools, and the C and C++ libraries.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "parallel, procps, python3, python3-matplotlib, python3-pandas, python3-scipy")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "ca-certificates, git, xz-utils")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "slurm-client")
include(CPack)
