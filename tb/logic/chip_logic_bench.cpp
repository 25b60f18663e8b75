#include "logic/chip_logic_bench.h"

#include "Vchip_logic.h"
#include "common/bench.hpp"

namespace {

struct ChipLogicWiring {
  using Top = Vchip_logic;
  using Ports = pb_chip_logic_ports;

  static void drive(const Ports &ports, Top &top) {
    top.clk_i = ports.clk;
    top.power_good_i = ports.power_good;
    top.psel_i = ports.psel;
    top.penable_i = ports.penable;
    top.pwrite_i = ports.pwrite;
    top.paddr_i = ports.paddr;
    top.pwdata_i = ports.pwdata;
    top.cmp_set_i = ports.cmp_set;
    top.cmp_reset_i = ports.cmp_reset;
    top.above_i = ports.above;
    top.below_i = ports.below;
  }

  static void sample(const Top &top, Ports &ports) {
    ports.out = {top.prdata_o,       top.gain_o,         top.trim_code_o,  top.adc_code_o,
                 top.pslverr_o != 0, top.presetn_o != 0, top.short_o != 0, top.sample_o != 0,
                 top.hold_o != 0,    top.clear_o != 0,   top.sense_o != 0, top.refractory_o != 0,
                 top.adc_late_o != 0};
  }
};

} // namespace

pb_bench *pb_chip_logic_bench(void *ports, pb_bench_options options, pb_error *error) {
  return pb::make_bench<ChipLogicWiring>(ports, options, error);
}
