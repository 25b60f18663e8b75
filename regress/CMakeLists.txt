find_package(PkgConfig REQUIRED)
pkg_check_modules(jansson REQUIRED IMPORTED_TARGET jansson)
pkg_check_modules(kissfft REQUIRED IMPORTED_TARGET kissfft-float)

# What the program needs to write layouts, run proofs, and compile benches around a user's RTL.
set(embedded_globs rtl/*.v regress/formal/*.v dpi/*/*.h dpi/*/*.sv model/include/pacebench/*.h
    model/core/error.h tb/common/*.h tb/common/*.hpp tb/*/*_tb.* tb/*/*_bench.* tb/trim/*.sv
    tb/icarus/*/*.sv)
list(TRANSFORM embedded_globs PREPEND ${PROJECT_SOURCE_DIR}/)
file(GLOB embedded RELATIVE ${PROJECT_SOURCE_DIR} CONFIGURE_DEPENDS ${embedded_globs})
list(REMOVE_DUPLICATES embedded)
list(TRANSFORM embedded PREPEND ${PROJECT_SOURCE_DIR}/ OUTPUT_VARIABLE embedded_paths)
add_custom_command(OUTPUT embedded_files.c
  COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} "-DFILES=${embedded}"
          -DOUTPUT=embedded_files.c -P ${CMAKE_CURRENT_SOURCE_DIR}/cmake/embed.cmake
  DEPENDS ${embedded_paths} cmake/embed.cmake VERBATIM)
add_custom_target(pb_version BYPRODUCTS version.c
  COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} -DVERSION=${PROJECT_VERSION}
          -DOUTPUT=version.c -P ${CMAKE_CURRENT_SOURCE_DIR}/cmake/version.cmake VERBATIM)

add_library(pb_regress STATIC
  ${CMAKE_CURRENT_BINARY_DIR}/embedded_files.c
  ${CMAKE_CURRENT_BINARY_DIR}/version.c
  activity/front_end.c
  activity/measurements.c
  activity/plan.c
  chip/checks.c
  chip/firmware.c
  chip/plan.c
  chip/run.c
  chip/sim.c
  cli/arguments.c
  cli/bench.c
  cli/cluster_options.c
  cli/console.c
  cli/front_end.c
  cli/inputs.c
  cli/lot.c
  cli/mc.c
  cli/mc_plot.c
  cli/mc_report.c
  cli/mc_shard.c
  cli/merge.c
  cli/params.c
  cli/race.c
  cli/read.c
  cli/read_info.c
  cli/shared_options.c
  cli/signoff.c
  cli/signoff_shard.c
  cli/sim.c
  cli/sim_job.c
  cli/sim_play.c
  cli/sim_plot.c
  cli/sim_report.c
  cli/spice.c
  contract/driver.c
  contract/formal.c
  contract/mutation.c
  contract/simulation.c
  contract/synthesis.c
  filter/instruments.c
  filter/lab.c
  filter/reference.c
  filter/run.c
  filter/scope_log.c
  filter/sim.c
  iecg/capture.c
  iecg/code_log.c
  iecg/die_test.c
  iecg/dynamic.c
  iecg/lab.c
  iecg/noise.c
  iecg/plan.c
  iecg/power.c
  iecg/response.c
  iecg/run.c
  iecg/sim.c
  iecg/static.c
  io/embedded.c
  io/escape.c
  io/json.c
  io/json_file.c
  io/number_list.c
  io/output.c
  io/param_file.c
  io/param_text.c
  io/sample_printer.c
  io/wave_files.c
  lowpass/front_end.c
  lowpass/measurements.c
  lowpass/plan.c
  measure/evidence.c
  measure/lab.c
  measure/linearity.c
  measure/parallel.c
  measure/rig.c
  measure/score.c
  measure/spectrum.c
  measure/statistics.c
  measure/step_response.c
  measure/tail.c
  measure/tone.c
  rtl/chip_logic.c
  rtl/coverage.c
  rtl/iecg_logic.c
  rtl/latches.c
  rtl/plan.c
  rtl/sense_logic.c
  rtl/synthesis.c
  rtl/timer.c
  sar/contract.c
  sar/formal.c
  sar/loop.c
  sar/plan.c
  sar/scenarios.c
  sar/scoreboard.c
  sense/beat_log.c
  sense/die_test.c
  sense/lab.c
  sense/plan.c
  sense/reference.c
  sense/response.c
  sense/run.c
  sense/sim.c
  sense/threshold.c
  sense/transient.c
  tools/benches.c
  tools/design.c
  tools/gates.c
  tools/modules.c
  tools/prover.c
  tools/tool.c
  tools/workshop.c
  trim/contract.c
  trim/loop.c
  trim/plan.c
  trim/published.c
  trim/scenarios.c
  trim/scoreboard.c)
add_subdirectory(cluster)
add_subdirectory(plot)
add_subdirectory(signoff)
add_subdirectory(simulators)
add_subdirectory(spice)
add_dependencies(pb_regress pb_version)
target_include_directories(pb_regress PUBLIC .)
target_compile_options(pb_regress PUBLIC ${PB_FLAGS})
target_link_libraries(pb_regress PUBLIC pb_benches PkgConfig::jansson PkgConfig::kissfft ${CMAKE_DL_LIBS})
set_source_files_properties(tools/benches.c PROPERTIES COMPILE_DEFINITIONS
  "PB_VERILATOR_VERSION=\"${verilator_VERSION}\"")

add_executable(pacebench cli/main.c)
target_link_libraries(pacebench PRIVATE pb_regress)
# Benches that are compiled later find Verilator's runtime and the models here.
set_target_properties(pacebench PROPERTIES ENABLE_EXPORTS ON)

if(PB_BUILD_TESTS)
  add_subdirectory(tests)
endif()
