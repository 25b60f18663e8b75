find_path(PB_RANDOM123_DIR Random123/philox.h REQUIRED)

add_library(pb_model STATIC
  circuits/activity.c
  circuits/chip.c
  circuits/circuits.c
  circuits/iecg.c
  circuits/iecg_adc.c
  circuits/iecg_dac.c
  circuits/lowpass.c
  circuits/sense.c
  core/comparator.c
  core/error.c
  core/file.c
  core/linear.c
  core/model.c
  core/network.c
  core/noise.c
  core/operating_point.c
  core/params.c
  core/quantity.c
  core/random.c
  core/solver.c
  core/text.c
  stimulus/formats/format.c
  stimulus/formats/lines.c
  stimulus/formats/table.c
  stimulus/formats/table_syntax.c
  stimulus/formats/wfdb.c
  stimulus/formats/wfdb_annotations.c
  stimulus/formats/wfdb_header.c
  stimulus/formats/wfdb_storage.c
  stimulus/generator.c
  stimulus/player.c
  stimulus/recording.c
  stimulus/stimulus.c)
set_target_properties(pb_model PROPERTIES ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
target_include_directories(pb_model PUBLIC include $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>)
target_include_directories(pb_model SYSTEM PRIVATE ${PB_RANDOM123_DIR})
target_compile_options(pb_model PRIVATE ${PB_FLAGS} -fno-math-errno -fno-semantic-interposition)
target_link_libraries(pb_model PUBLIC m)
