find_package(verilator 5.006 REQUIRED HINTS $ENV{VERILATOR_ROOT})
find_package(ZLIB REQUIRED)
find_package(Threads REQUIRED)

set(bench_sources
  common/simulator.cpp
  common/wave_writer.cpp
  logic/logic_bench.cpp
  sense/sense_bench.cpp
  trim/trim_bench.cpp)
set(assertions
  assertions/pb_cmp_latch_assertions.sv
  assertions/pb_refractory_assertions.sv
  assertions/pb_trim_assertions.sv)

add_library(pb_benches STATIC ${bench_sources})
set_source_files_properties(${bench_sources} PROPERTIES COMPILE_OPTIONS "${PB_FLAGS}")
target_include_directories(pb_benches PUBLIC .)
target_include_directories(pb_benches SYSTEM PRIVATE ${VERILATOR_ROOT}/include)
target_compile_options(pb_benches PRIVATE
  "SHELL:-include \"${CMAKE_CURRENT_SOURCE_DIR}/common/simulator_output.h\"")
target_compile_definitions(pb_benches PRIVATE VL_TIME_CONTEXT)
target_link_libraries(pb_benches PUBLIC pb_dpi ZLIB::ZLIB Threads::Threads)

function(pb_verilate prefix top)
  cmake_parse_arguments(arg "" "" "SOURCES;OPTIONS;ARGS" ${ARGN})
  set(generated ${CMAKE_CURRENT_BINARY_DIR}/${prefix})
  verilate(pb_benches PREFIX ${prefix} TOP_MODULE ${top} DIRECTORY ${generated} ${arg_OPTIONS}
    SOURCES ${arg_SOURCES}
    INCLUDE_DIRS ${PROJECT_SOURCE_DIR}/rtl ${PROJECT_SOURCE_DIR}/dpi/sense
                 ${CMAKE_CURRENT_SOURCE_DIR}/trim
    VERILATOR_ARGS --assert --timescale 1ns/1ns -Wno-fatal ${arg_ARGS})
  target_include_directories(pb_benches SYSTEM PRIVATE ${generated})
endfunction()

pb_verilate(Vsense_fst pb_sense_tb SOURCES sense/pb_sense_tb.sv ${assertions}
            OPTIONS TRACE_FST ARGS --timing)
pb_verilate(Vsense_vcd pb_sense_tb SOURCES sense/pb_sense_tb.sv ${assertions}
            OPTIONS TRACE ARGS --timing)
pb_verilate(Vlogic pb_sense_logic SOURCES ${PROJECT_SOURCE_DIR}/rtl/pb_sense_logic.v ${assertions}
            OPTIONS COVERAGE)
pb_verilate(Vtrim pb_trim_tb SOURCES trim/pb_trim_tb.sv assertions/pb_trim_assertions.sv
            OPTIONS TRACE_FST COVERAGE ARGS --x-initial unique)
