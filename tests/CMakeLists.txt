find_package(doctest REQUIRED)

add_executable(weldcrack_tests
  support/main.cpp support/program.cpp
  mesh/fill_test.cpp mesh/host_test.cpp mesh/mesh_test.cpp
  fem/cholesky_test.cpp fem/elasticity_test.cpp compliance/condensed_seam_test.cpp
  compliance/ellipse_test.cpp compliance/kernels_test.cpp sif/surface_test.cpp apps/surface_command_test.cpp
  sif/as_built_test.cpp apps/shape_files_test.cpp
  sif/assessment_line_test.cpp sif/verdict_test.cpp sif/risk_test.cpp apps/decision_test.cpp
  sif/curved_seam_test.cpp sif/free_path_test.cpp apps/free_path_command_test.cpp
  apps/picture_test.cpp apps/flaw_command_test.cpp sif/buried_test.cpp sif/stages_test.cpp apps/offshore_test.cpp
  sif/physics_test.cpp apps/safe_side_test.cpp apps/worst_site_test.cpp apps/worst_site_property_test.cpp
  sif/folders_test.cpp apps/safe_defaults_test.cpp apps/safe_property_test.cpp
  sif/assessment_test.cpp sif/formulas_test.cpp sif/k_curve_test.cpp sif/reference_test.cpp sif/life/growth_test.cpp
  apps/input_test.cpp apps/life_command_test.cpp apps/program_test.cpp apps/promises_test.cpp
  apps/real_files_test.cpp apps/accounting_test.cpp apps/drawing_test.cpp apps/grid_test.cpp
  apps/saved_tables_test.cpp apps/stated_units_test.cpp apps/sweep_test.cpp apps/table_forms_test.cpp apps/tables_test.cpp
  apps/unit_switch_test.cpp apps/convergence_test.cpp sif/fit_test.cpp apps/fit_command_test.cpp)
target_link_libraries(weldcrack_tests PRIVATE doctest::doctest Eigen3::Eigen Gmsh::Gmsh ICU::uc VTK::IOXML ZLIB::ZLIB)
# The host tests stand for a program that has OpenBLAS loaded already.
target_link_options(weldcrack_tests PRIVATE LINKER:--push-state,--no-as-needed ${CHOLMOD_LIBRARY} LINKER:--pop-state)
# The tests' own code is not where their time goes.
target_compile_options(weldcrack_tests PRIVATE -O0)

add_library(failing_reads MODULE support/failing_reads.cpp)
add_dependencies(weldcrack_tests failing_reads)
target_compile_definitions(weldcrack_tests PRIVATE FAILING_READS="$<TARGET_FILE:failing_reads>")

add_executable(weldcrack_bench bench/benchmark.cpp bench/calculix.cpp bench/edge_check.cpp bench/library_job.cpp
  bench/process_cost.cpp bench/sizes.cpp bench/solid_calculix.cpp bench/solid_mesh.cpp
  ../mesh/gmsh_session.cpp)
target_link_libraries(weldcrack_bench PRIVATE Eigen3::Eigen Gmsh::Gmsh)

# The programs here look for the modules beside themselves.
get_property(modules GLOBAL PROPERTY WELDCRACK_MODULES)
foreach(module ${modules})
  file(CREATE_LINK ../${module} ${CMAKE_CURRENT_BINARY_DIR}/${module} SYMBOLIC)
endforeach()
foreach(target weldcrack_tests weldcrack_bench)
  weldcrack_compile_by_folder(${target})
  target_link_libraries(${target} PRIVATE weldcrack_apps)
  target_compile_definitions(${target} PRIVATE
    PROGRAM_FOLDER="${PROJECT_BINARY_DIR}" SOURCE_FOLDER="${PROJECT_SOURCE_DIR}")
  add_dependencies(${target} weldcrack)
endforeach()

set_source_files_properties(support/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

foreach(suite worst_site_property safe_property safe_defaults worst_site physics buried stages flaw_command offshore free_path free_path_command curved_seam safe_side risk verdict decision as_built
              shape_files surface surface_command reference sif sweep tables
              program promises assessment real_files life_command host mesh compliance fem formulas life
              input pictures unit_switch convergence fit)
  add_test(NAME ${suite} COMMAND weldcrack_tests --test-suite=${suite})
  set_tests_properties(${suite} PROPERTIES FAIL_REGULAR_EXPRESSION "test cases: +0 ")
endforeach()

# Another project cannot link a sanitized library without the sanitizers' own flags.
if(NOT WELDCRACK_SANITIZE AND NOT WELDCRACK_FUZZ)
  add_test(NAME installed COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/package/installed.sh ${PROJECT_BINARY_DIR})
endif()

if(WELDCRACK_PYTHON)
  add_test(NAME python COMMAND Python::Interpreter -B -m pytest -q -p no:cacheprovider ${CMAKE_CURRENT_SOURCE_DIR}/python)
  set_tests_properties(python PROPERTIES ENVIRONMENT PYTHONPATH=${PROJECT_BINARY_DIR}/python)
  add_test(NAME page COMMAND Python::Interpreter -B -m pytest -q -p no:cacheprovider ${CMAKE_CURRENT_SOURCE_DIR}/page)
  set_tests_properties(page PROPERTIES ENVIRONMENT
    "PYTHONPATH=${PROJECT_BINARY_DIR}/python;WELDCRACK_BUILD=${PROJECT_BINARY_DIR}")
  add_test(NAME pip COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/package/pip.sh ${Python_EXECUTABLE})
  set_tests_properties(pip PROPERTIES TIMEOUT 3000)
  # The longest tests start first, so that no core is idle at the end.
  set_tests_properties(pip page PROPERTIES COST 1000)
endif()

# Always compiled, so that it cannot rot; linked only where libFuzzer is asked for.
add_library(weldcrack_fuzz_target OBJECT fuzz/parsers_fuzz.cpp)
target_link_libraries(weldcrack_fuzz_target PUBLIC weldcrack_apps)
if(WELDCRACK_FUZZ)
  add_executable(weldcrack_fuzz)
  target_link_libraries(weldcrack_fuzz PRIVATE weldcrack_fuzz_target -fsanitize=fuzzer)
endif()
