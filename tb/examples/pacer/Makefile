PB := $(shell pkg-config --variable=pkgdatadir pacebench)

run:
	verilator --binary -F $(PB)/verilator.f bench.sv channel.sv demand_timer.v
	obj_dir/Vbench

.PHONY: run
