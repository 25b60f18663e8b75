cmake_minimum_required(VERSION 3.21)
project(pacebench VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "Mixed-signal verification kit for pacemaker front-ends")

option(PB_BUILD_TESTS "Build the tests (needs cmocka)" OFF)
option(PB_STRICT "Treat warnings as errors" OFF)
set(PB_RECORDINGS "" CACHE PATH "Public recordings; tests that need them are skipped without")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

set(CMAKE_C_STANDARD 11)
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

# For our own sources, not for Verilator's. Without contraction, results do not depend on whether
# the processor has fused multiply-add.
set(PB_FLAGS -Wall -Wextra -Wconversion -Wshadow -ffp-contract=off)
if(PB_STRICT)
  list(APPEND PB_FLAGS -Werror)
endif()

if(PB_BUILD_TESTS)
  enable_testing()
endif()

add_subdirectory(model)
add_subdirectory(dpi)
add_subdirectory(tb)
add_subdirectory(regress)
