#include "Vsar.h"
#include "common/bench.hpp"
#include "common/controller_ports.h"

namespace {

struct SarWiring {
  using Top = Vsar;
  using Ports = pb_controller_ports;

  static void drive(const Ports &ports, Top &top) {
    top.mutant_i = ports.mutant;
    top.clk_i = ports.in.clk;
    top.rst_ni = ports.in.rst_n;
    top.start_i = ports.in.start;
    top.cmp_i = ports.in.cmp;
    top.decided_i = ports.in.decided;
  }

  static void sample(const Top &top, Ports &ports) {
    ports.out = {top.code_o, top.busy_o != 0, top.done_o != 0, top.late_o != 0, 0};
  }
};

} // namespace

pb_bench *pb_sar_bench(void *ports, pb_bench_options options, pb_error *error) {
  return pb::make_bench<SarWiring>(ports, options, error);
}
