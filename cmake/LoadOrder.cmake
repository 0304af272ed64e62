# Most of a run that needs Gmsh is the dynamic loader binding the symbols of its ninety libraries. It
# searches them breadth first, and the ones that define the most symbols come late. Naming those
# directly moves them forward, which saves a tenth or more of the loader's work. Nothing is loaded
# that would not be anyway, and without ldd nothing changes.
function(weldcrack_load_first target)
  execute_process(COMMAND ldd ${Gmsh_LIBRARY} OUTPUT_VARIABLE loaded ERROR_QUIET)
  set(first ${Gmsh_LIBRARY})
  foreach(name TKernel TKSTEPBase TKSTEP TKV3d TKIGES TKXSBase TKSTEPAttr)
    if(loaded MATCHES "=> (/[^ ]*/lib${name}\\.so[.0-9]*) ")
      list(APPEND first ${CMAKE_MATCH_1})
    endif()
  endforeach()
  target_link_options(${target} PRIVATE LINKER:--push-state,--no-as-needed ${first} LINKER:--pop-state)
endfunction()
