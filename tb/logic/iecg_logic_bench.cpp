#include "logic/iecg_logic_bench.h"

#include "Viecg_logic.h"
#include "common/bench.hpp"

namespace {

struct IecgLogicWiring {
  using Top = Viecg_logic;
  using Ports = pb_iecg_logic_ports;

  static void drive(const Ports &ports, Top &top) {
    top.clk_i = ports.clk;
    top.rst_ni = ports.rst_n;
    top.enable_i = ports.enable;
    top.above_i = ports.above;
    top.below_i = ports.below;
  }

  static void sample(const Top &top, Ports &ports) {
    ports.out = {top.sample_o != 0,
                 top.compare_o != 0,
                 top.late_o != 0,
                 top.valid_o != 0,
                 top.dac_o,
                 top.code_o,
                 {}};
    std::copy_n(top.unary_o.data(), std::size(ports.out.unary), ports.out.unary);
  }
};

} // namespace

pb_bench *pb_iecg_logic_bench(void *ports, pb_bench_options options, pb_error *error) {
  return pb::make_bench<IecgLogicWiring>(ports, options, error);
}
