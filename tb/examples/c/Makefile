# The run-time path lets the program find a library that is not in a system folder.
CFLAGS += -Wall $(shell pkg-config --cflags pacebench)
LDLIBS += $(shell pkg-config --libs pacebench) -Wl,-rpath,$(shell pkg-config --variable=libdir pacebench)

run: detect
	./detect

detect: detect.c

.PHONY: run
