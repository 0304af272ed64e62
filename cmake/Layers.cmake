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

# weldcrack_layer(NAME SOURCES file... [ON layer...] [USES library...])
function(weldcrack_layer name)
  cmake_parse_arguments(layer "" "" "SOURCES;ON;USES" ${ARGN})
  add_library(weldcrack_${name} STATIC ${layer_SOURCES})
  list(TRANSFORM layer_ON PREPEND weldcrack_)
  target_link_libraries(weldcrack_${name} PUBLIC weldcrack_settings ${layer_ON} PRIVATE ${layer_USES})
endfunction()
