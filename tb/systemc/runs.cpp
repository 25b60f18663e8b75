// The SystemC twins of the runs in tb/icarus/benches: the same times, plusargs and lines of output.
// Usage: pb_systemc_run CIRCUIT +NAME=VALUE...
#include <cinttypes>
#include <cstring>

#include "Vsc_iecg.h"
#include "Vsc_sense.h"
#include "Vsc_timer.h"
#include "pacebench/systemc.hpp"

namespace {

using namespace sc_core;

std::string plusarg(const std::string &name, const char *otherwise = "") {
  const std::string start = "+" + name + "=";
  for (int i = 0; i < sc_argc(); i++)
    if (strncmp(sc_argv()[i], start.c_str(), start.size()) == 0)
      return sc_argv()[i] + start.size();
  return otherwise;
}

uint64_t number(const char *name) {
  return std::stoull(plusarg(name, "0"));
}

pacebench::settings chosen() {
  pacebench::settings all;
  all.preset = plusarg("pb_preset");
  all.set = plusarg("pb_set");
  all.input = plusarg("pb_input");
  all.die = std::stoll(plusarg("pb_die", "-1"));
  all.seed = number("pb_seed");
  all.noise = std::stoi(plusarg("pb_noise", "-1"));
  return all;
}

// The resolution is 1 ns.
sc_time ns(uint64_t count) {
  return sc_time::from_value(count);
}

uint64_t now() {
  return sc_time_stamp().value();
}

void run_until(const sc_event &event, const std::function<bool()> &holds) {
  sc_spawn([&] {
    while (!holds())
      wait(event);
    sc_pause();
  });
  sc_start();
}

void on(const sc_event &event, const std::function<void()> &action) {
  sc_spawn_options options;
  options.spawn_method();
  options.dont_initialize();
  options.set_sensitivity(&event);
  sc_spawn(action, nullptr, &options);
}

// A flip-flop whose clock stands still needs to see the reset's edge.
void reset(sc_signal<bool> &rst_n, uint64_t until) {
  rst_n = true;
  sc_start(ns(1));
  rst_n = false;
  sc_start(ns(until - 1));
  rst_n = true;
}

void print_held(double value) {
  uint64_t bits;
  memcpy(&bits, &value, sizeof bits);
  printf("= held %016" PRIx64 "\n", bits);
}

constexpr uint64_t slow_half_period = 5'000'000;

void run_sense() {
  sc_clock clk("clk", ns(2 * slow_half_period), 0.5, ns(slow_half_period));
  sc_signal<bool> rst_n, write, start, playing, set, reset_pulse, state, shorted, done, fail, sense,
      refractory, beat;
  sc_signal<uint32_t> setting, refractory_clocks, gain, code;

  pacebench::sense analog("analog", chosen());
  analog.gain_i(gain), analog.trim_i(code), analog.short_i(shorted), analog.state_i(state);
  analog.play_i(playing), analog.set_o(set), analog.reset_o(reset_pulse);

  Vsc_sense logic("logic");
  logic.clk_i(clk), logic.rst_ni(rst_n), logic.gain_write_i(write), logic.gain_i(setting);
  logic.refractory_write_i(write), logic.refractory_clocks_i(refractory_clocks);
  logic.trim_start_i(start), logic.enable_i(playing), logic.cmp_set_i(set);
  logic.cmp_reset_i(reset_pulse), logic.cmp_state_o(state), logic.gain_o(gain);
  logic.trim_code_o(code), logic.short_o(shorted), logic.trim_done_o(done), logic.trim_fail_o(fail);
  logic.sense_o(sense), logic.refractory_o(refractory), logic.beat_o(beat);

  setting = static_cast<uint32_t>(number("gain"));
  refractory_clocks = static_cast<uint32_t>(number("refractory"));
  reset(rst_n, 2 * slow_half_period);
  write = true;
  sc_start(ns(2 * slow_half_period));
  write = false, start = true;
  sc_start(ns(2 * slow_half_period));
  start = false;
  run_until(clk.posedge_event(), [&] { return done && !shorted; });
  sc_start(ns(number("settle") - slow_half_period));
  playing = true;
  printf("= trim %" PRIu32 " %d\n", code.read(), fail.read());
  const uint64_t zero = now();
  on(sense.posedge_event(), [&] { printf("= detection %" PRIu64 "\n", now() - zero); });
  on(refractory.posedge_event(), [&] { printf("= beat %" PRIu64 "\n", now() - zero); });
  sc_start(ns(number("duration") + 1));
}

void run_iecg() {
  const uint64_t half_period = number("half_period");
  sc_clock clk("clk", ns(2 * half_period), 0.5, ns(2 * half_period));
  sc_signal<bool> rst_n, enable("enable", true), playing, sample, compare, above, below, late,
      valid;
  sc_signal<uint32_t> dac, code;
  sc_signal<sc_dt::sc_bv<255>> unary;

  pacebench::iecg analog("analog", chosen());
  analog.sample_i(sample), analog.compare_i(compare), analog.dac_i(dac), analog.unary_i(unary);
  analog.play_i(playing), analog.above_o(above), analog.below_o(below);

  Vsc_iecg logic("logic");
  logic.clk_i(clk), logic.rst_ni(rst_n), logic.enable_i(enable), logic.above_i(above);
  logic.below_i(below), logic.sample_o(sample), logic.compare_o(compare), logic.dac_o(dac);
  logic.unary_o(unary), logic.code_o(code), logic.late_o(late), logic.valid_o(valid);

  reset(rst_n, half_period);
  on(clk.posedge_event(), [&] { playing = playing || sample; });
  on(valid.posedge_event(), [&] { printf("= code %" PRIu32 " %d\n", code.read(), late.read()); });
  run_until(playing.posedge_event(), [&] { return playing.read(); });
  sc_start(ns(number("duration") + 1));
}

void run_lowpass() {
  sc_signal<bool> hold, playing;
  sc_signal<double> held;
  pacebench::lowpass analog("analog", chosen());
  analog.hold_i(hold), analog.play_i(playing), analog.held_o(held);

  sc_start(ns(20'000'000));
  playing = true;
  sc_start(ns(1));
  for (uint64_t left = number("duration") / 1'000'000; left > 0; left--) {
    hold = true;
    sc_start(ns(999'999));
    hold = false;
    sc_start(ns(1));
    print_held(held);
  }
}

void run_activity() {
  sc_clock clk("clk", ns(2 * slow_half_period), 0.5, ns(2 * slow_half_period));
  sc_signal<bool> rst_n, enable("enable", true), playing, hold, clear;
  sc_signal<double> held;

  pacebench::activity analog("analog", chosen());
  analog.hold_i(hold), analog.clear_i(clear), analog.play_i(playing), analog.held_o(held);

  Vsc_timer logic("logic");
  logic.clk_i(clk), logic.rst_ni(rst_n), logic.enable_i(enable), logic.hold_o(hold);
  logic.clear_o(clear);

  reset(rst_n, slow_half_period);
  sc_start(ns(slow_half_period));
  playing = true;
  sc_event taken;
  on(hold.negedge_event(), [&] { taken.notify(ns(1)); });
  on(taken, [&] { print_held(held); });
  sc_start(ns(number("duration") + 2));
}

} // namespace

int sc_main(int argc, char **argv) {
  sc_set_time_resolution(1, SC_NS);
  Verilated::defaultContextp()->threads(1);
  const std::pair<const char *, void (*)()> runs[] = {{"sense", run_sense},
                                                      {"iecg", run_iecg},
                                                      {"lowpass", run_lowpass},
                                                      {"activity", run_activity}};
  for (const auto &[circuit, run] : runs)
    if (argc > 1 && strcmp(argv[1], circuit) == 0) {
      run();
      return 0;
    }
  fprintf(stderr, "error: expected sense, iecg, lowpass or activity\n");
  return PB_BAD_INPUT;
}
