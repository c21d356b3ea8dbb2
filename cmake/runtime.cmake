# Links libstdc++ into a binary that users copy to other machines, whose own may be older. A
# sanitizer intercepts functions of the shared libstdc++, so its builds keep that.
function(cjps_link_static_runtime target)
  if(LINUX AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND NOT CJPS_SANITIZE)
    target_link_options(${target} PRIVATE -static-libstdc++ LINKER:--gc-sections)
  endif()
endfunction()
