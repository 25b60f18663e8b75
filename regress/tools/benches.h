// The benches that a trim controller is compiled into.
#ifndef PB_TOOLS_BENCHES_H
#define PB_TOOLS_BENCHES_H

#include "sense/sense_bench.h"
#include "tools/workshop.h"
#include "trim/trim_bench.h"

typedef struct {
  pb_sense_bench *(*sense)(const pb_sense_bench_setup *setup, pb_error *error);
  pb_trim_bench *(*trim)(const pb_trim_bench_setup *setup, pb_error *error);
} pb_benches;

extern const pb_benches pb_built_in_benches;

// Compiles the benches around the pb_trim that Verilator finds with `sources`, working in the
// folder `job`, and loads them. The library is cached by the content of what Verilator made, which
// covers included files too. With `pins_only`, `benches->sense` is NULL.
bool pb_benches_build(const pb_workshop *workshop, const char *job, const char *sources,
                      bool pins_only, pb_benches *benches, pb_error *error);

#endif
