#include "chip/chip_bench.h"

#include "Vchip.h"
#include "common/bench.hpp"

namespace {

struct ChipWiring {
  using Top = Vchip;
  using Ports = pb_chip_ports;

  static void drive(const Ports &ports, Top &top) {
    top.sense_model_i = reinterpret_cast<uintptr_t>(&ports.analog[PB_CHIP_SENSE]);
    top.iecg_model_i = reinterpret_cast<uintptr_t>(&ports.analog[PB_CHIP_IECG]);
    top.lowpass_model_i = reinterpret_cast<uintptr_t>(&ports.analog[PB_CHIP_LOWPASS]);
    top.activity_model_i = reinterpret_cast<uintptr_t>(&ports.analog[PB_CHIP_ACTIVITY]);
    top.requests_i = ports.requests;
    top.write_i = ports.transfer.write;
    top.address_i = ports.transfer.address;
    top.data_i = ports.transfer.data;
  }

  static void sample(const Top &top, Ports &ports) {
    ports.out = {top.transfers_o, top.detections_o, top.beats_o,        top.samples_o,
                 top.windows_o,   top.data_o,       top.refused_o != 0, top.playing_o != 0,
                 top.code_o,      top.late_o != 0,  top.valid_o != 0};
  }

  // Half a period is 15,258.789 ns. Each edge is on the nanosecond before its true time, so the
  // crystal does not drift.
  static uint64_t next_edge(const Top &top) {
    constexpr uint64_t edges_per_lot = 128, nanoseconds_per_lot = 1953125;
    const uint64_t edge = top.edges_i + edges_per_visit(top);
    return edge / edges_per_lot * nanoseconds_per_lot +
           edge % edges_per_lot * nanoseconds_per_lot / edges_per_lot;
  }
  static void take_edge(Top &top) { top.edges_i += edges_per_visit(top); }
  static uint64_t edges_per_visit(const Top &top) { return top.trace_i ? 1 : 2; }

  static uint64_t events(const Top &top) {
    return top.transfers_o + top.detections_o + top.samples_o + top.windows_o;
  }
};

} // namespace

pb_bench *pb_chip_bench(void *ports, pb_bench_options options, pb_error *error) {
  return pb::make_bench<ChipWiring>(ports, options, error);
}
