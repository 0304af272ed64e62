cmake_minimum_required(VERSION 3.22)
project(toe_life CXX)

find_package(weldcrack 2 REQUIRED)
foreach(example toe_life girder_life family_formula)
  add_executable(${example} ${example}.cpp)
  target_link_libraries(${example} PRIVATE weldcrack::weldcrack)
endforeach()
