// The analog models as SystemC modules, with the ports of the SystemVerilog modules of the same
// names. Like those, they run only when an input changes or the model predicts an event.
//
// A vector of up to 32 bits is a uint32_t, as `verilator --sc` makes it. Ports of the types
// optional_in and optional_out may be left unbound. The time resolution must be 1 us or finer; at 1
// ns or finer, events are exact. A bad setting or file, or NaN on in_i, is an SC_REPORT_ERROR of
// the type "pacebench" that names the instance.
#ifndef PACEBENCH_SYSTEMC_HPP
#define PACEBENCH_SYSTEMC_HPP

#include <algorithm>
#include <cmath>
#include <memory>
#include <string>

#include <systemc>

#include "pacebench/activity.h"
#include "pacebench/iecg.h"
#include "pacebench/lowpass.h"
#include "pacebench/sense.h"

namespace pacebench {

// The parameters of the SystemVerilog modules.
struct settings {
  std::string preset, set;
  std::string input;         // generators or files, which add; separated by ';'
  std::string channel, unit; // these three are for files
  double rate = 0;
  double from = 0;  // seconds of the input to skip
  int64_t die = -1; // -1 is the nominal die
  uint64_t seed = 1;
  int noise = -1; // 0, 1, or -1 for "on if there is a die"
};

// A port that may have no signal.
template <class Value> class optional_in : public sc_core::sc_in<Value> {
public:
  explicit optional_in(const char *name) : sc_core::sc_in<Value>(name) {}

  void default_to(Value value) {
    if (this->bind_count() != 0)
      return;
    tie_.reset(new sc_core::sc_signal<Value>(sc_core::sc_gen_unique_name("tie"), value));
    this->bind(*tie_);
  }

private:
  std::unique_ptr<sc_core::sc_signal<Value>> tie_;
};

class optional_out : public sc_core::sc_out<double> {
public:
  explicit optional_out(const char *name) : sc_core::sc_out<double>(name) {}

  // True if the user has bound it.
  bool close() {
    if (bind_count() != 0)
      return true;
    sink_.reset(new sc_core::sc_signal<double>(sc_core::sc_gen_unique_name("sink")));
    bind(*sink_);
    return false;
  }

private:
  std::unique_ptr<sc_core::sc_signal<double>> sink_;
};

// What all the circuits share.
class analog : public sc_core::sc_module {
public:
  optional_in<bool> play_i{"play_i"}; // the input starts when this is first high; unbound, at once
  optional_in<double> in_i{"in_i"};   // volts or g, added to the input
  // The outputs that show the circuit change only while this is high. Unbound, it is high if one of
  // them is bound.
  optional_in<bool> trace_i{"trace_i"};
  optional_out in_o{"in_o"};

protected:
  analog(const sc_core::sc_module_name &name, const char *circuit, const settings &chosen)
      : sc_core::sc_module(name) {
    SC_METHOD(wake);
    sensitive << play_i << in_i << trace_i << timer_;
    if (!create(circuit, chosen))
      report();
  }

  // Applies the circuit's own inputs, writes its outputs, and may bring `due` forward.
  virtual bool step(pb_time &due) = 0;
  virtual void show(const pb_reading &reading) = 0;

  void close_ports(std::initializer_list<optional_out *> shown) {
    bool looked_at = in_o.close();
    for (optional_out *port : shown)
      looked_at |= port->close();
    play_i.default_to(true);
    in_i.default_to(0);
    trace_i.default_to(looked_at);
  }

  pb_model *model() const { return model_.get(); }
  pb_error *error() { return &error_; }
  bool set_input(size_t input, uint32_t value) {
    return pb_model_set_input(model(), input, value, error());
  }

private:
  typedef analog SC_CURRENT_USER_MODULE;

  bool refuse(const char *why) {
    snprintf(error_.message, sizeof error_.message, "%s", why);
    return false;
  }

  void report() {
    failed_ = true;
    SC_REPORT_ERROR("pacebench", (std::string(name()) + ": " + error_.message).c_str());
  }

  static void announce(void *module, const char *line) {
    const std::string name = static_cast<analog *>(module)->name();
    SC_REPORT_INFO("pacebench", (name + ": " + line).c_str());
  }

  pb_stimulus *open_inputs(const settings &chosen, pb_signal_kind kind) {
    pb_recording_options options{};
    options.channel = chosen.channel.c_str();
    options.rate = chosen.rate;
    options.unit = chosen.unit.c_str();
    options.kind = kind;
    std::unique_ptr<pb_stimulus, void (*)(pb_stimulus *)> stimulus(
        pb_stimulus_create(pb_nanoseconds(chosen.from), error()), pb_stimulus_free);
    if (!stimulus || !pb_stimulus_add_all(stimulus.get(), chosen.input.c_str(), &options, error()))
      return nullptr;
    for (size_t part = 0; part < pb_stimulus_count(stimulus.get()); part++)
      if (const pb_recording *recording = pb_stimulus_recording(stimulus.get(), part))
        pb_recording_announce(recording, announce, this);
    return stimulus.release();
  }

  bool create(const char *circuit_name, const settings &chosen) {
    if (chosen.die > UINT32_MAX)
      return refuse("the die is out of range; expected 0 to 4294967295");
    if (!(chosen.from >= 0 && chosen.from <= PB_LONGEST_S))
      return refuse("from is out of range; expected 0 to a year, in seconds");
    const pb_circuit *circuit = pb_circuit_find(circuit_name, error());
    const std::unique_ptr<pb_params, void (*)(pb_params *)> params(
        pb_params_create(circuit, chosen.preset.c_str(), error()), pb_params_free);
    if (!params || !pb_params_assign(params.get(), chosen.set.c_str(), error()))
      return false;
    const bool drawn = chosen.die >= 0;
    const pb_die die = {drawn, chosen.noise < 0 ? drawn : chosen.noise > 0, chosen.seed,
                        drawn ? static_cast<uint32_t>(chosen.die) : 0};
    if (pb_stimulus *stimulus = open_inputs(chosen, pb_circuit_input_kind(circuit)))
      model_.reset(pb_model_create(params.get(), die, stimulus, error()));
    return model_ != nullptr;
  }

  // Asking for the resolution fixes it, so this waits until the user has had the chance.
  void start_of_simulation() override {
    const double femtoseconds = sc_core::sc_get_time_resolution().to_seconds() * 1e15;
    ticks_per_ns_ = static_cast<uint64_t>(std::max(1LL, std::llround(1e6 / femtoseconds)));
    ns_per_tick_ = static_cast<uint64_t>(std::max(1LL, std::llround(femtoseconds / 1e6)));
    if (ns_per_tick_ > PB_MICROSECOND && !refuse("the time resolution must be 1 us or finer"))
      report();
  }

  bool follow(pb_time &due) {
    pb_reading reading;
    pb_time next;
    if (!pb_model_trace(model(), &reading, &next, error()))
      return false;
    due = std::min(due, next);
    in_o.write(reading.input);
    show(reading);
    return true;
  }

  void wake() {
    if (failed_)
      return;
    const uint64_t ticks = sc_core::sc_time_stamp().value();
    const auto now = static_cast<pb_time>(ticks / ticks_per_ns_ * ns_per_tick_);
    pb_time due = PB_NEVER;
    timer_.cancel();
    if (!pb_model_advance(model(), now, error()) ||
        !pb_model_set_external(model(), in_i, error()) ||
        (play_i && !pb_model_play(model(), error())) || !step(due) || (trace_i && !follow(due)))
      report();
    else if (due != PB_NEVER)
      timer_.notify(sc_core::sc_time::from_value(
          (static_cast<uint64_t>(due) + ns_per_tick_ - 1) / ns_per_tick_ * ticks_per_ns_ - ticks));
  }

  std::unique_ptr<pb_model, void (*)(pb_model *)> model_{nullptr, pb_model_free};
  pb_error error_{};
  bool failed_ = false;
  sc_core::sc_event timer_;
  uint64_t ticks_per_ns_ = 1, ns_per_tick_ = 1; // one of them is 1
};

// The cardiac sensing channel. Connect it to pb_sense_logic, or to your own RTL.
class sense : public analog {
public:
  sc_core::sc_in<uint32_t> gain_i{"gain_i"}, trim_i{"trim_i"};
  sc_core::sc_in<bool> short_i{"short_i"}, state_i{"state_i"};
  sc_core::sc_out<bool> set_o{"set_o"}, reset_o{"reset_o"}; // pulses of 1 us
  optional_out v_o{"v_o"}, x_o{"x_o"};

  explicit sense(const sc_core::sc_module_name &name, const settings &chosen = {})
      : analog(name, "sense", chosen) {
    sensitive << gain_i << trim_i << short_i << state_i;
  }

private:
  void before_end_of_elaboration() override { close_ports({&v_o, &x_o}); }

  bool step(pb_time &due) override {
    pb_reading reading;
    if (!set_input(PB_SENSE_GAIN, gain_i) || !set_input(PB_SENSE_TRIM, trim_i) ||
        !set_input(PB_SENSE_SHORT, short_i) || !set_input(PB_SENSE_STATE, state_i) ||
        !pb_model_next_wake(model(), &due, error()) || !pb_model_read(model(), &reading, error()))
      return false;
    set_o = reading.set;
    reset_o = reading.reset;
    return true;
  }

  void show(const pb_reading &reading) override {
    v_o.write(reading.nodes[PB_SENSE_V]);
    x_o.write(reading.nodes[PB_SENSE_X]);
  }
};

// The intracardiac interface. Connect it to pb_iecg_logic, or to your own RTL.
class iecg : public analog {
public:
  sc_core::sc_in<bool> sample_i{"sample_i"}, compare_i{"compare_i"};
  sc_core::sc_in<uint32_t> dac_i{"dac_i"};
  sc_core::sc_in<sc_dt::sc_bv<PB_ADC_CODES - 1>> unary_i{"unary_i"};
  sc_core::sc_out<bool> above_o{"above_o"}, below_o{"below_o"};
  optional_out v_o{"v_o"}, level_o{"level_o"}, held_o{"held_o"}, dac_o{"dac_o"};

  explicit iecg(const sc_core::sc_module_name &name, const settings &chosen = {})
      : analog(name, "iecg", chosen), adc_(pb_adc_create(model(), nullptr), pb_adc_free) {
    sensitive << sample_i << compare_i << dac_i << unary_i;
  }

private:
  void before_end_of_elaboration() override { close_ports({&v_o, &level_o, &held_o, &dac_o}); }

  bool step(pb_time &due) override {
    uint32_t unary[PB_ADC_WORDS];
    for (int word = 0; word < PB_ADC_WORDS; word++)
      unary[word] = static_cast<uint32_t>(unary_i.read().get_word(word));
    const pb_adc_inputs inputs = {sample_i, compare_i, dac_i, unary};
    pb_adc_outputs outputs;
    if (!pb_adc_step(adc_.get(), &inputs, &outputs, error()))
      return false;
    above_o = outputs.above;
    below_o = outputs.below;
    due = outputs.wake;
    return true;
  }

  void show(const pb_reading &reading) override {
    double held, dac;
    pb_adc_currents(adc_.get(), &held, &dac);
    v_o.write(reading.nodes[PB_IECG_V]);
    level_o.write(reading.nodes[PB_IECG_LEVEL]);
    held_o.write(held);
    dac_o.write(dac);
  }

  std::unique_ptr<pb_adc, void (*)(pb_adc *)> adc_;
};

// A circuit with an ideal sample-and-hold behind it.
class sampled : public analog {
public:
  optional_in<bool> hold_i{"hold_i"};
  optional_out out_o{"out_o"};
  optional_out held_o{"held_o"}; // takes its sample at the fall of hold_i, whatever trace_i is

protected:
  sampled(const sc_core::sc_module_name &name, const char *circuit, const settings &chosen)
      : analog(name, circuit, chosen) {
    sensitive << hold_i;
  }

  void close_hold() {
    hold_i.default_to(false);
    held_o.close();
  }

  bool sample(size_t node) {
    if (!hold_i.negedge())
      return true;
    pb_reading reading;
    if (!pb_model_read(model(), &reading, error()))
      return false;
    held_o.write(reading.nodes[node]);
    return true;
  }
};

// The ECG low-pass filter.
class lowpass : public sampled {
public:
  explicit lowpass(const sc_core::sc_module_name &name, const settings &chosen = {})
      : sampled(name, "lowpass", chosen) {}

private:
  void before_end_of_elaboration() override {
    close_hold();
    close_ports({&out_o});
  }

  bool step(pb_time & /*due*/) override { return sample(PB_LOWPASS_OUT); }
  void show(const pb_reading &reading) override { out_o.write(reading.nodes[PB_LOWPASS_OUT]); }
};

// The activity channel. Connect it to pb_window_timer, or to your own RTL.
class activity : public sampled {
public:
  sc_core::sc_in<bool> clear_i{"clear_i"};
  optional_out y_o{"y_o"};

  explicit activity(const sc_core::sc_module_name &name, const settings &chosen = {})
      : sampled(name, "activity", chosen) {
    sensitive << clear_i;
  }

private:
  void before_end_of_elaboration() override {
    close_hold();
    close_ports({&out_o, &y_o});
  }

  bool step(pb_time & /*due*/) override {
    return sample(PB_ACTIVITY_Y) && set_input(PB_ACTIVITY_CLEAR, clear_i);
  }

  void show(const pb_reading &reading) override {
    out_o.write(reading.nodes[PB_ACTIVITY_O2]);
    y_o.write(reading.nodes[PB_ACTIVITY_Y]);
  }
};

} // namespace pacebench

#endif
