pkg_check_modules(systemc IMPORTED_TARGET GLOBAL systemc)
execute_process(COMMAND ${VERILATOR_BIN} --get-supported SYSTEMC OUTPUT_VARIABLE supported)
if(NOT systemc_FOUND OR NOT supported MATCHES 1)
  message(WARNING "SystemC was not found by pkg-config, or by Verilator (which takes SYSTEMC_INCLUDE "
                  "and SYSTEMC_LIBDIR from the environment), so sign-off will not run systemc.*")
  return()
endif()

add_executable(pb_systemc_run runs.cpp)
set_source_files_properties(runs.cpp PROPERTIES COMPILE_OPTIONS "${PB_FLAGS}")
# Debian's library links only with C++17. Its headers take most of the time, so they are read seldom.
set_target_properties(pb_systemc_run PROPERTIES CXX_STANDARD 17 UNITY_BUILD ON UNITY_BUILD_MODE GROUP
                      UNITY_BUILD_CODE_AFTER_INCLUDE "#undef VL_PCH_INCLUDED"
                      RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
target_include_directories(pb_systemc_run PRIVATE include)
target_include_directories(pb_systemc_run SYSTEM PRIVATE ${VERILATOR_ROOT}/include)
target_compile_definitions(pb_systemc_run PRIVATE SC_INCLUDE_DYNAMIC_PROCESSES)
target_compile_options(pb_systemc_run PRIVATE -O0)
target_link_libraries(pb_systemc_run PRIVATE pb_model PkgConfig::systemc)

function(pb_verilate_for_systemc prefix top)
  set(generated ${CMAKE_CURRENT_BINARY_DIR}/${prefix})
  verilate(pb_systemc_run SYSTEMC PREFIX ${prefix} DIRECTORY ${generated}
    SOURCES ${PROJECT_SOURCE_DIR}/rtl/${top}.v INCLUDE_DIRS ${PROJECT_SOURCE_DIR}/rtl
    VERILATOR_ARGS --timescale 1ns/1ns)
  target_include_directories(pb_systemc_run SYSTEM PRIVATE ${generated})
endfunction()

pb_verilate_for_systemc(Vsc_sense pb_sense_logic)
pb_verilate_for_systemc(Vsc_iecg pb_iecg_logic)
pb_verilate_for_systemc(Vsc_timer pb_window_timer)

get_target_property(verilated pb_systemc_run SOURCES)
list(FILTER verilated INCLUDE REGEX "/(Vsc_|verilated)[^/]*\\.cpp$")
set_source_files_properties(${verilated} PROPERTIES UNITY_GROUP verilated)
