# The published data go into the program, so that it runs `tables` anywhere.
weldcrack_embed(published_data.inc tables/data/*.csv)

file(GLOB readers CONFIGURE_DEPENDS input/*.cpp)
weldcrack_layer(input
  SOURCES ${readers}
  ON assessment
  USES Libzip::Libzip ZLIB::ZLIB EXPAT::EXPAT tomlplusplus::tomlplusplus)
target_link_libraries(weldcrack_input PUBLIC nlohmann_json::nlohmann_json)
weldcrack_module(icu FOR input SOURCES input/icu/decoder.cpp USES ICU::uc ICU::i18n)

file(GLOB sources CONFIGURE_DEPENDS commands/*.cpp fit/*.cpp output/*.cpp results/*.cpp sweep/*.cpp tables/*.cpp)
weldcrack_layer(apps
  SOURCES arguments.cpp ${sources}
  ON input
  USES CLI11::CLI11)
target_compile_definitions(weldcrack_apps PRIVATE WELDCRACK_VERSION="${PROJECT_VERSION}")
target_include_directories(weldcrack_apps PRIVATE ${CMAKE_CURRENT_BINARY_DIR})

weldcrack_embed(web_files.inc page/web/*.html page/web/*.css page/web/*.js page/web/*.svg)
weldcrack_embed(example_files.inc ../examples/*.toml ../examples/*.csv)
file(GLOB sources CONFIGURE_DEPENDS page/*.cpp)
weldcrack_layer(page SOURCES ${sources} page/embedded/embedded.cpp ON apps USES Libzip::Libzip)
target_include_directories(weldcrack_page PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
weldcrack_module(http FOR page SOURCES page/http/http.cpp USES PkgConfig::Httplib)

# Nothing here is hot but the readers, and light optimisation keeps the build short.
target_compile_options(weldcrack_input PRIVATE $<$<CONFIG:Release>:-O2>)
foreach(layer apps page http)
  target_compile_options(weldcrack_${layer} PRIVATE $<$<CONFIG:Release>:-O1>)
endforeach()

add_executable(weldcrack main.cpp)
target_link_libraries(weldcrack PRIVATE weldcrack_page)
target_compile_options(weldcrack PRIVATE $<$<CONFIG:Release>:-O1>)
set_target_properties(weldcrack PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

if(WELDCRACK_PYTHON)
  add_subdirectory(python)
endif()
