PB := $(shell pkg-config --variable=pkgdatadir pacebench)

run:
	verilator --binary -F $(PB)/verilator.f bench.sv
	obj_dir/Vbench

.PHONY: run
