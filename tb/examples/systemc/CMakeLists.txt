cmake_minimum_required(VERSION 3.21)
project(systemc_example C CXX)

# It must be the standard that your SystemC library was built with.
set(CMAKE_CXX_STANDARD 17 CACHE STRING "")

find_package(pacebench REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(systemc REQUIRED IMPORTED_TARGET systemc)

add_executable(bench main.cpp)
target_link_libraries(bench PUBLIC pacebench::systemc PkgConfig::systemc)
pacebench_verilate(bench SYSTEMC PREFIX Vlogic SOURCES ${PACEBENCH_DATA_DIR}/rtl/pb_sense_logic.v)
