# It is compiled against the IEEE's vpi_user.h, which comes with Verilator, and links nothing of
# Icarus, which is under the GPL: the simulator that loads it supplies the vpi_ functions.
add_library(pb_vpi MODULE arguments.c tasks.c unknowns.c)
set_target_properties(pb_vpi PROPERTIES OUTPUT_NAME pacebench PREFIX "" SUFFIX .vpi
                      LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
target_include_directories(pb_vpi SYSTEM PRIVATE ${VERILATOR_ROOT}/include/vltstd)
target_compile_options(pb_vpi PRIVATE ${PB_FLAGS})
target_link_libraries(pb_vpi PRIVATE pb_dpi)
target_link_options(pb_vpi PRIVATE LINKER:--exclude-libs,ALL)
