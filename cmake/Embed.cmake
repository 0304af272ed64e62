# weldcrack_embed(OUTPUT PATTERN...) writes the text files that match as C++ pairs of a file's name and
# its text, to be included in a map.
function(weldcrack_embed output)
  file(GLOB paths CONFIGURE_DEPENDS ${ARGN})
  set(embedded "")
  foreach(path ${paths})
    get_filename_component(name ${path} NAME)
    file(READ ${path} text)
    string(APPEND embedded "{\"${name}\", R\"embedded(${text})embedded\"},\n")
  endforeach()
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${paths})
  file(CONFIGURE OUTPUT ${output} CONTENT "@embedded@" @ONLY)
endfunction()
