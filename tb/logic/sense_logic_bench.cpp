#include "logic/sense_logic_bench.h"

#include "Vsense_logic.h"
#include "common/bench.hpp"

namespace {

struct SenseLogicWiring {
  using Top = Vsense_logic;
  using Ports = pb_sense_logic_ports;

  static void drive(const Ports &ports, Top &top) {
    top.clk_i = ports.in.clk;
    top.rst_ni = ports.in.rst_n;
    top.gain_write_i = ports.in.gain_write;
    top.gain_i = ports.in.gain;
    top.refractory_write_i = ports.in.refractory_write;
    top.refractory_clocks_i = ports.in.refractory_clocks;
    top.trim_start_i = ports.in.trim_start;
    top.enable_i = ports.in.enable;
    top.cmp_set_i = ports.in.cmp_set;
    top.cmp_reset_i = ports.in.cmp_reset;
  }

  static void sample(const Top &top, Ports &ports) {
    ports.out = {top.gain_o,       top.trim_code_o,       top.cmp_state_o != 0,
                 top.short_o != 0, top.trim_done_o != 0,  top.trim_fail_o != 0,
                 top.sense_o != 0, top.refractory_o != 0, top.beat_o != 0};
  }
};

} // namespace

pb_bench *pb_sense_logic_bench(void *ports, pb_bench_options options, pb_error *error) {
  return pb::make_bench<SenseLogicWiring>(ports, options, error);
}
