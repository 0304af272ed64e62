# The published data go into the program, so that it runs `tables` anywhere.
file(GLOB data_files CONFIGURE_DEPENDS tables/data/*.csv)
set(embedded "")
foreach(path ${data_files})
  get_filename_component(name ${path} NAME_WE)
  file(READ ${path} text)
  string(APPEND embedded "{\"${name}\", R\"csv(${text})csv\"},\n")
endforeach()
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${data_files})
file(CONFIGURE OUTPUT published_data.inc CONTENT "@embedded@" @ONLY)

file(GLOB readers CONFIGURE_DEPENDS input/*.cpp)
weldcrack_layer(input
  SOURCES ${readers}
  ON assessment
  USES Dxflib::Dxflib Libzip::Libzip ZLIB::ZLIB pugixml::pugixml tomlplusplus::tomlplusplus)
target_link_libraries(weldcrack_input PUBLIC nlohmann_json::nlohmann_json)

file(GLOB sources CONFIGURE_DEPENDS commands/*.cpp output/*.cpp results/*.cpp sweep/*.cpp tables/*.cpp)
weldcrack_layer(apps
  SOURCES arguments.cpp ${sources}
  ON input
  USES CLI11::CLI11)
target_compile_definitions(weldcrack_apps PRIVATE WELDCRACK_VERSION="${PROJECT_VERSION}")
target_include_directories(weldcrack_apps PRIVATE ${CMAKE_CURRENT_BINARY_DIR})

# Nothing here is hot but the readers, and light optimisation keeps the build short.
target_compile_options(weldcrack_input PRIVATE $<$<CONFIG:Release>:-O2>)
target_compile_options(weldcrack_apps PRIVATE $<$<CONFIG:Release>:-O1>)

add_executable(weldcrack main.cpp)
target_link_libraries(weldcrack PRIVATE weldcrack_apps)
target_compile_options(weldcrack PRIVATE $<$<CONFIG:Release>:-O1>)
set_target_properties(weldcrack PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

if(WELDCRACK_PYTHON)
  add_subdirectory(python)
endif()
