# The package is built into python/weldcrack, with links to the program and its modules in it.
set(package ${PROJECT_BINARY_DIR}/python/weldcrack)

pybind11_add_module(weldcrack_core NO_EXTRAS binding.cpp)
target_compile_options(weldcrack_core PRIVATE $<$<CONFIG:Release>:-O1>)
target_link_libraries(weldcrack_core PRIVATE weldcrack_apps)
target_compile_definitions(weldcrack_core PRIVATE WELDCRACK_VERSION="${PROJECT_VERSION}")
target_link_options(weldcrack_core PRIVATE LINKER:--exclude-libs,ALL)
set_target_properties(weldcrack_core PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package})

get_property(modules GLOBAL PROPERTY WELDCRACK_MODULES)
foreach(module ${modules})
  list(APPEND link_modules COMMAND ${CMAKE_COMMAND} -E create_symlink ../../${module} ${package}/${module})
endforeach()
file(GLOB sources CONFIGURE_DEPENDS weldcrack/*.py weldcrack/*.pyi weldcrack/py.typed)
add_custom_command(OUTPUT ${package}/__init__.pyi
  COMMAND ${CMAKE_COMMAND} -E copy ${sources} ${package}
  COMMAND ${CMAKE_COMMAND} -E create_symlink ../../weldcrack ${package}/program
  ${link_modules}
  COMMAND Python::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/make_stubs.py ${package}
  DEPENDS weldcrack_core make_stubs.py ${sources})
add_custom_target(weldcrack_python ALL DEPENDS ${package}/__init__.pyi weldcrack)

set(WELDCRACK_PYTHON_DIR lib/python3/dist-packages CACHE STRING "Where the package is installed, under the prefix")
set(installed ${WELDCRACK_PYTHON_DIR}/weldcrack)
file(RELATIVE_PATH to_program /${installed} /${CMAKE_INSTALL_BINDIR}/weldcrack)
file(CREATE_LINK ${to_program} ${CMAKE_CURRENT_BINARY_DIR}/program SYMBOLIC)
foreach(module ${modules})
  file(RELATIVE_PATH to_module /${installed} /${WELDCRACK_MODULE_DIR}/${module})
  file(CREATE_LINK ${to_module} ${CMAKE_CURRENT_BINARY_DIR}/${module} SYMBOLIC)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${module} DESTINATION ${installed})
endforeach()
install(TARGETS weldcrack_core DESTINATION ${installed})
install(FILES ${sources} ${package}/__init__.pyi ${CMAKE_CURRENT_BINARY_DIR}/program DESTINATION ${installed})
