#include "trim/driver.h"

enum { CLOCKS_SHOWN = 280 };
static const pb_time period = PB_SENSE_CLOCK_PERIOD, tenth = PB_SENSE_CLOCK_PERIOD / 10;

static bool is_running(const pb_trim_driver *driver) {
  return driver->error.status == PB_OK;
}

static void apply(pb_trim_driver *driver, pb_time offset) {
  pb_trim_note_cmp(&driver->board, driver->in.cmp);
  if (is_running(driver))
    pb_trim_bench_apply(driver->bench, driver->time + offset, &driver->in, &driver->out,
                        &driver->error);
}

static void set_cmp(pb_trim_driver *driver, bool cmp, pb_time offset) {
  if (cmp != driver->in.cmp) {
    driver->in.cmp = cmp;
    apply(driver, offset);
  }
}

static void judge(pb_trim_driver *driver) {
  const pb_trim_outputs *out = &driver->out;
  pb_error why;
  if (is_running(driver) && !driver->unjudged &&
      !pb_trim_judge(&driver->board, &driver->in, out, &why))
    pb_error_set(&driver->error, why.status,
                 "%s (at %.2f s: code_o %d, short_o %d, done_o %d, fail_o %d)", why.message,
                 pb_seconds(driver->time), out->code, out->shorted, out->done, out->fail);
}

void pb_trim_tick(pb_trim_driver *driver, pb_trim_clock clock) {
  pb_trim_inputs *in = &driver->in;
  if (!is_running(driver))
    return;
  in->clk = false;
  apply(driver, 0);
  bool in_reset = clock.reset || clock.reset_pulse;
  if (in->rst_n == in_reset || in->start != clock.start) {
    in->rst_n = !in_reset;
    in->start = clock.start;
    apply(driver, tenth);
  }
  if (in_reset && !clock.reset) {
    judge(driver);
    in->rst_n = true;
    apply(driver, 2 * tenth);
  }
  set_cmp(driver, clock.cmp_early, 3 * tenth);
  set_cmp(driver, clock.cmp, period / 2 - 1);
  judge(driver);
  driver->before_edge = driver->out;
  in->clk = true;
  apply(driver, period / 2);
  set_cmp(driver, clock.cmp_late, period / 2 + 1);
  driver->time += period;
  driver->clocks++;
}

void pb_trim_tick_level(pb_trim_driver *driver, bool start, bool cmp) {
  pb_trim_tick(driver,
               (pb_trim_clock){.start = start, .cmp_early = cmp, .cmp = cmp, .cmp_late = cmp});
}

void pb_trim_search(pb_trim_driver *driver, int trip, int clocks) {
  pb_trim_tick_level(driver, true, driver->in.cmp);
  for (int clock = 1; clock <= clocks; clock++)
    pb_trim_tick_level(driver, false,
                       trip != PB_TRIM_NEVER &&
                           clock > driver->board.latency + trip * PB_TRIM_DWELL);
}

int pb_trim_random(pb_trim_driver *driver, int count) {
  return (int)(pb_random_uniform(driver->random, driver->draws++) * count);
}

// The reset is a pulse, so that a flip-flop that needs a clock to clear keeps its random value.
static void power_up(pb_trim_driver *driver) {
  driver->bench = driver->benches->trim(&driver->setup, &driver->error);
  driver->in = (pb_trim_inputs){.rst_n = true};
  pb_trim_tick(driver, (pb_trim_clock){.reset_pulse = true});
}

int pb_trim_latency(const pb_benches *benches, uint8_t controller, uint16_t mutant) {
  pb_trim_driver probe = {
      .benches = benches, .setup = {.controller = controller, .mutant = mutant}, .unjudged = true};
  power_up(&probe);
  pb_trim_search(&probe, PB_TRIM_NEVER, PB_TRIM_DWELL);
  int latency = 0;
  for (; latency <= PB_TRIM_MOST_LATENCY; latency++) {
    pb_trim_tick_level(&probe, false, false);
    if (probe.before_edge.code != 0)
      break;
  }
  pb_trim_bench_free(probe.bench);
  return latency <= PB_TRIM_MOST_LATENCY ? latency : 0;
}

void pb_trim_driver_open(pb_trim_driver *driver, const char *wave_path) {
  driver->board.latency =
      pb_trim_latency(driver->benches, driver->setup.controller, driver->setup.mutant);
  if (wave_path && !pb_wave_files_open(&driver->waves, wave_path, &driver->error))
    return;
  driver->setup.waves = pb_wave_files_target(&driver->waves);
  power_up(driver);
}

void pb_trim_driver_close(pb_trim_driver *driver, const char *coverage_path) {
  pb_time end = driver->time, from = end > CLOCKS_SHOWN * period ? end - CLOCKS_SHOWN * period : 0;
  pb_error error;
  if (driver->bench && driver->waves.format != PB_NO_WAVES)
    pb_trim_bench_apply(driver->bench, end + period, &driver->in, &driver->out, NULL);
  if (driver->bench && !(pb_trim_bench_finish(driver->bench, coverage_path, &error) &&
                         pb_wave_files_commit(&driver->waves, "tb/trim/pb_trim_tb.gtkw", from,
                                              end + period, end - period / 2, &error)))
    driver->error = error;
  pb_wave_files_discard(&driver->waves);
  pb_trim_bench_free(driver->bench);
  driver->bench = NULL;
}
