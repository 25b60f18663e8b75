// The wiring of pb_sense_tb, with or without the published controllers.
#ifndef PB_TB_SENSE_BENCH_HPP
#define PB_TB_SENSE_BENCH_HPP

#include "common/bench.hpp"
#include "sense/sense_bench.h"

namespace pb {

// Only RTL that ignores the falling edge `MayHurry`.
template <class Model, bool MayHurry> struct SenseWiring {
  using Top = Model;
  using Ports = pb_sense_ports;

  static void drive(const Ports &ports, Top &top) {
    top.model_i = reinterpret_cast<uintptr_t>(ports.analog);
    top.hurry_i = MayHurry && !top.trace_i;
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

  static uint64_t edge_after(const Top &top) { return (top.edges_i + 1) | top.hurry_i; }
  static uint64_t next_edge(const Top &top) {
    return edge_after(top) * (PB_SENSE_CLOCK_PERIOD / 2);
  }
  static void take_edge(Top &top) { top.edges_i = edge_after(top); }

  static uint64_t events(const Top &top) { return top.detections_o + top.playing_o; }
};

} // namespace pb

#endif
