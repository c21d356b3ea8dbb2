# Links a WebAssembly module with no loader of Emscripten's, because wasm.ts loads it. The module
# exports the functions that a TypeScript file declares.
function(cjps_add_module name declarations)
  add_executable(${name} ${ARGN})
  set_target_properties(${name} PROPERTIES SUFFIX .wasm)
  target_link_libraries(${name} PRIVATE cjps::cjps)
  cjps_functions_in(exports ${declarations})
  list(APPEND exports cjps_last_error malloc free)
  list(JOIN exports ,_ exports)
  target_link_options(${name} PRIVATE -Wno-version-check  # see scripts/toolchain.sh
                      --no-entry -sSTANDALONE_WASM -sALLOW_MEMORY_GROWTH
                      -sINITIAL_MEMORY=2097152 -sSTACK_SIZE=1048576 -sEXPORTED_FUNCTIONS=_${exports})
endfunction()

cjps_add_module(cjps-package module.ts $<TARGET_OBJECTS:cjps_c_objects>)
