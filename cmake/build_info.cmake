# Writes OUTPUT, the definition of bench::kBuild, if its contents have changed.
set(COMMIT unknown)
if(EXISTS "${SOURCE_DIR}/.git")
  execute_process(COMMAND git rev-parse --short=12 HEAD WORKING_DIRECTORY "${SOURCE_DIR}"
                  RESULT_VARIABLE failed OUTPUT_VARIABLE head
                  OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  execute_process(COMMAND git status --porcelain -- src cmake CMakeLists.txt
                  WORKING_DIRECTORY "${SOURCE_DIR}" OUTPUT_VARIABLE changes ERROR_QUIET)
  if(NOT failed)
    set(COMMIT ${head})
    if(changes)
      string(APPEND COMMIT -modified)
    endif()
  endif()
endif()
string(STRIP "${FLAGS}" FLAGS)
file(CONFIGURE OUTPUT "${OUTPUT}" @ONLY ESCAPE_QUOTES CONTENT [[
#include "bench/support/build_info.hpp"

const bench::BuildInfo bench::kBuild{"@VERSION@", "@COMMIT@", "@COMPILER@", "@FLAGS@"};
]])
