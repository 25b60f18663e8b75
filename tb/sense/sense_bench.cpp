#include "sense/sense_bench.h"

#include "Vsense.h"
#include "common/bench.hpp"

// Compiled here so that the shim's prototypes are checked against the SystemVerilog imports.
#include "Vsense__Dpi.h"
#include "pb_sense_dpi.h"

namespace {

struct Wiring {
  using Top = Vsense;
  using Ports = pb_sense_ports;

  static void drive(const Ports &ports, Top &top) {
    top.model_i = reinterpret_cast<uintptr_t>(ports.analog);
    top.gain_i = ports.gain;
    top.controller_i = ports.controller;
    top.refractory_clocks_i = ports.refractory_clocks;
    top.settle_i = static_cast<uint64_t>(ports.settle);
  }

  static void sample(const Top &top, Ports &ports) {
    ports.out = {
        top.trim_code_o,    top.trim_timed_out_o != 0, top.trim_fail_o != 0, top.trim_clocks_o,
        top.playing_o != 0, top.sense_o != 0,          top.detections_o,     top.beats_o};
  }

  static uint64_t events(const Top &top) { return top.detections_o + top.playing_o; }
};

} // namespace

pb_bench *pb_sense_bench(void *ports, pb_bench_options options, pb_error *error) {
  return pb::make_bench<Wiring>(ports, options, error);
}
