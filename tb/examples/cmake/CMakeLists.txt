cmake_minimum_required(VERSION 3.21)
project(own_trim LANGUAGES CXX)

set(PACEBENCH_GIT "" CACHE STRING "A git URL to fetch pacebench from, if it is not installed")
if(PACEBENCH_GIT)
  include(FetchContent)
  FetchContent_Declare(pacebench GIT_REPOSITORY "${PACEBENCH_GIT}" GIT_TAG origin/HEAD)
  FetchContent_MakeAvailable(pacebench)
else()
  find_package(pacebench 0.1 REQUIRED)
endif()

add_executable(own_trim main.cpp)
# This pb_trim takes the place of pacebench's, inside pb_sense_logic.
pacebench_verilate(own_trim PREFIX Vtop SOURCES top.sv pb_trim.v)
