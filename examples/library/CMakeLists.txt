cmake_minimum_required(VERSION 3.22)
project(toe_life CXX)

find_package(weldcrack 1 REQUIRED)
add_executable(toe_life toe_life.cpp)
target_link_libraries(toe_life PRIVATE weldcrack::weldcrack)
