# Lists the functions of a file whose names begin with cjps_, for a linker's list of exports.
function(cjps_functions_in result file)
  file(READ ${file} text)
  string(REGEX MATCHALL "cjps_[a-z_]+(: )?\\(" names "${text}")
  list(TRANSFORM names REPLACE "[^a-z_]" "")
  list(REMOVE_DUPLICATES names)
  set(${result} ${names} PARENT_SCOPE)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
endfunction()
