# The settings that every target shares, and weldcrack_layer() to make a folder's library.

add_library(weldcrack_settings INTERFACE)
target_include_directories(weldcrack_settings INTERFACE ${PROJECT_SOURCE_DIR})
target_link_libraries(weldcrack_settings INTERFACE fmt::fmt Boost::headers)
target_compile_options(weldcrack_settings INTERFACE
  -Wall -Wextra -Wpedantic -Wshadow -Wnon-virtual-dtor -Wold-style-cast -Wcast-align
  -Woverloaded-virtual -Wdouble-promotion -Wfloat-conversion -Wformat=2 -Wimplicit-fallthrough
  -fno-math-errno -fno-semantic-interposition)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  # GCC 12 sees an overlap inside std::string's own operator+ (its bug 105329).
  target_compile_options(weldcrack_settings INTERFACE -Wno-restrict)
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # With room for 700 MB of its own garbage, it compiles about a sixth faster.
  target_compile_options(weldcrack_settings INTERFACE --param=ggc-min-heapsize=700000)
  if(CMAKE_SYSTEM_PROCESSOR STREQUAL "x86_64")
    # GCC 12 can leave an MMX register in use, and any long double that follows is then NaN.
    target_compile_options(weldcrack_settings INTERFACE -mno-mmx)
  endif()
endif()
if(WELDCRACK_WERROR)
  target_compile_options(weldcrack_settings INTERFACE -Werror)
endif()
if(WELDCRACK_SANITIZE OR WELDCRACK_FUZZ)
  set(sanitizers -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
  target_compile_options(weldcrack_settings INTERFACE ${sanitizers} -fno-omit-frame-pointer)
  target_compile_definitions(weldcrack_settings INTERFACE _GLIBCXX_ASSERTIONS)
  target_link_options(weldcrack_settings INTERFACE ${sanitizers})
endif()
if(WELDCRACK_FUZZ)
  target_compile_options(weldcrack_settings INTERFACE -fsanitize=fuzzer-no-link)
endif()

# Nearly all of a file's time in the compiler, or in clang-tidy, goes on the libraries' headers. So
# the files of one folder are compiled as one, and their private names must differ.
function(weldcrack_compile_by_folder target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source ${sources})
    get_filename_component(path ${source} ABSOLUTE)
    get_filename_component(folder ${path} DIRECTORY)
    get_filename_component(group ${folder} NAME)
    string(MAKE_C_IDENTIFIER ${group} group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

# weldcrack_layer(NAME SOURCES file... [ON layer...] [USES library...])
function(weldcrack_layer name)
  cmake_parse_arguments(layer "" "" "SOURCES;ON;USES" ${ARGN})
  add_library(weldcrack_${name} STATIC ${layer_SOURCES})
  weldcrack_compile_by_folder(weldcrack_${name})
  list(TRANSFORM layer_ON PREPEND weldcrack_)
  target_link_libraries(weldcrack_${name} PUBLIC weldcrack_settings ${layer_ON} PRIVATE ${layer_USES})
endfunction()

# weldcrack_module(NAME FOR layer SOURCES file... USES library...): see core/module.hpp.
set(WELDCRACK_MODULE_DIR ${CMAKE_INSTALL_LIBDIR}/weldcrack)
file(RELATIVE_PATH from_program ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}/weldcrack)
target_compile_definitions(weldcrack_settings INTERFACE WELDCRACK_MODULES_FROM_PROGRAM="${from_program}")
function(weldcrack_module name)
  cmake_parse_arguments(module "" "FOR" "SOURCES;USES" ${ARGN})
  add_library(weldcrack_${name} MODULE ${module_SOURCES})
  weldcrack_compile_by_folder(weldcrack_${name})
  target_link_libraries(weldcrack_${name} PRIVATE weldcrack_settings ${module_USES})
  set_target_properties(weldcrack_${name} PROPERTIES PREFIX "" LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  add_dependencies(weldcrack_${module_FOR} weldcrack_${name})
  set_property(GLOBAL APPEND PROPERTY WELDCRACK_MODULES weldcrack_${name}.so)
  install(TARGETS weldcrack_${name} DESTINATION ${WELDCRACK_MODULE_DIR})
endfunction()
