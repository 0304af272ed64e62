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

weldcrack_layer(apps
  SOURCES arguments.cpp commands/commands.cpp commands/failure_request.cpp commands/life_request.cpp
          commands/requests.cpp commands/risk_request.cpp commands/run.cpp
          results/assess_fields.cpp results/assess_view.cpp results/categories.cpp results/fields.cpp
          results/life_fields.cpp results/life_view.cpp results/risk_fields.cpp results/risk_view.cpp
          results/sif_view.cpp results/sn_view.cpp results/stress_view.cpp results/surface_view.cpp
          results/views.cpp input/case.cpp input/case_file.cpp input/column_units.cpp
          input/data_files.cpp input/distributions.cpp input/dxf.cpp input/history_file.cpp
          input/loose_edges.cpp input/shape_files.cpp input/keys.cpp input/line_reader.cpp input/names.cpp input/number.cpp input/reading.cpp
          input/records.cpp input/runouts.cpp input/schema.cpp input/settings.cpp
          input/stated_units.cpp
          input/table_layout.cpp input/table_reader.cpp input/table_rows.cpp input/tests_file.cpp
          input/timestamps.cpp input/units.cpp input/workbook.cpp output/csv.cpp output/digits.cpp
          output/document.cpp output/drawing.cpp output/files.cpp output/front_drawing.cpp output/plot.cpp
          output/process.cpp output/progress.cpp sweep/case_set.cpp sweep/journal.cpp
          sweep/merge.cpp sweep/result_columns.cpp sweep/sweep.cpp sweep/sweep_plan.cpp
          sweep/sweep_report.cpp sweep/worker.cpp sweep/worker_pool.cpp
          tables/frank_concentration.cpp tables/frank_figures.cpp tables/frank_lives.cpp
          tables/frank_rows.cpp tables/frank_tables.cpp tables/girder_lives.cpp
          tables/lehigh_concentration.cpp tables/lehigh_lives.cpp tables/published.cpp
          tables/basis_lives.cpp tables/study.cpp tables/surface_cracks.cpp
          tables/tables.cpp tables/test_series.cpp
  ON assessment
  USES CLI11::CLI11 Libzip::Libzip pugixml::pugixml tomlplusplus::tomlplusplus)
target_link_libraries(weldcrack_apps PUBLIC nlohmann_json::nlohmann_json)
target_compile_definitions(weldcrack_apps PRIVATE WELDCRACK_VERSION="${PROJECT_VERSION}")
target_include_directories(weldcrack_apps PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
# Nothing here is hot but the reader, and light optimisation keeps the build short.
target_compile_options(weldcrack_apps PRIVATE $<$<CONFIG:Release>:-O1>)
set_source_files_properties(input/history_file.cpp input/line_reader.cpp input/names.cpp input/number.cpp
  input/records.cpp input/table_reader.cpp input/timestamps.cpp
  PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O2> SKIP_PRECOMPILE_HEADERS ON)
target_precompile_headers(weldcrack_apps PRIVATE <algorithm> <filesystem> <fmt/format.h> json.hpp)

add_executable(weldcrack main.cpp)
target_link_libraries(weldcrack PRIVATE weldcrack_apps)
if(NOT WELDCRACK_SANITIZE AND NOT WELDCRACK_FUZZ)
  # A sanitizer's runtime has to be the first library.
  weldcrack_load_first(weldcrack)
endif()
set_target_properties(weldcrack PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

if(WELDCRACK_PYTHON)
  add_subdirectory(python)
endif()
