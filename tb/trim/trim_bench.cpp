#include "Vtrim.h"
#include "common/bench.hpp"
#include "common/controller_ports.h"

namespace {

struct TrimWiring {
  using Top = Vtrim;
  using Ports = pb_controller_ports;

  static void drive(const Ports &ports, Top &top) {
    top.controller_i = ports.variant;
    top.mutant_i = ports.mutant;
    top.clk_i = ports.in.clk;
    top.rst_ni = ports.in.rst_n;
    top.start_i = ports.in.start;
    top.cmp_i = ports.in.cmp;
    top.gain_i = ports.in.gain;
  }

  static void sample(const Top &top, Ports &ports) {
    ports.out = {top.code_o, top.short_o != 0, top.done_o != 0, top.fail_o != 0, top.gain_o};
  }
};

} // namespace

pb_bench *pb_trim_bench(void *ports, pb_bench_options options, pb_error *error) {
  return pb::make_bench<TrimWiring>(ports, options, error);
}
