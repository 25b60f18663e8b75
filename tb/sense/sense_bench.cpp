#include "sense/sense_bench.hpp"

#include "Vsense.h"

// Compiled here so that the shim's prototypes are checked against the SystemVerilog imports.
#include "Vsense__Dpi.h"
#include "pb_sense_dpi.h"

pb_bench *pb_sense_bench(void *ports, pb_bench_options options, pb_error *error) {
  return pb::make_bench<pb::SenseWiring<Vsense, pb::is_our_rtl>>(ports, options, error);
}
