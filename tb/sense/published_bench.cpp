#include "Vpublished.h"
#include "sense/sense_bench.hpp"

pb_bench *pb_published_sense_bench(void *ports, pb_bench_options options, pb_error *error) {
  return pb::make_bench<pb::SenseWiring<Vpublished, false>>(ports, options, error);
}
