cmake_minimum_required(VERSION 3.25)
project(studio LANGUAGES CXX)

if(NOT TARGET parti::parti)
  find_package(parti 0.1 REQUIRED)
endif()
add_executable(studio studio.cpp)
target_link_libraries(studio PRIVATE parti::parti)
