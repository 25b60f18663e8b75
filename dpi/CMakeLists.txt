add_library(pb_dpi STATIC
  common/pb_dpi.c
  common/pb_gmc_dpi.c
  common/pb_settings.c
  iecg/pb_iecg_dpi.c
  sense/pb_sense_dpi.c
  stimulus/pb_stimulus_dpi.c)
set_target_properties(pb_dpi PROPERTIES ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
target_include_directories(pb_dpi PUBLIC common iecg sense stimulus)
target_compile_options(pb_dpi PRIVATE ${PB_FLAGS})
target_link_libraries(pb_dpi PUBLIC pb_model)
