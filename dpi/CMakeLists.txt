find_package(verilator 5.006 REQUIRED HINTS $ENV{VERILATOR_ROOT})

add_library(pb_dpi STATIC common/pb_dpi.c common/pb_gmc_dpi.c iecg/pb_iecg_dpi.c sense/pb_sense_dpi.c)
set_target_properties(pb_dpi PROPERTIES ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
target_include_directories(pb_dpi PUBLIC common iecg sense)
target_include_directories(pb_dpi SYSTEM PUBLIC ${VERILATOR_ROOT}/include/vltstd)
target_compile_options(pb_dpi PRIVATE ${PB_FLAGS})
target_link_libraries(pb_dpi PUBLIC pb_model)
