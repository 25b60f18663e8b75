#include "measure/sense_run.h"

#include <stdlib.h>

#include "core/error.h"
#include "sense/sense_bench.h"

struct pb_sense_run {
  pb_sense_setup setup;
  pb_dpi_instance analog;
  pb_sense_bench *bench;
  pb_sense_bench_outputs pins;
  pb_reading at_start;
  pb_sense_status status;
};

// The model's own message says more than the $fatal that it caused.
static bool run_bench(pb_sense_run *run, pb_time until, pb_error *error) {
  if (pb_sense_bench_run(run->bench, until, &run->pins, error))
    return true;
  if (run->analog.error.status != PB_OK && error)
    *error = run->analog.error;
  return false;
}

// Between two of the simulator's time slots no input changes, so the model may be read there.
static bool read_model(pb_sense_run *run, pb_reading *reading, pb_error *error) {
  return pb_model_advance(run->analog.model, run->pins.time, error) &&
         pb_model_read(run->analog.model, reading, error);
}

static bool trim_and_settle(pb_sense_run *run, pb_error *error) {
  const pb_params *params = pb_model_params(run->analog.model);
  pb_time refractory = pb_nanoseconds(pb_params_get(params, "refractory"));
  pb_sense_bench_setup setup = {
      .analog = &run->analog,
      .gain = (uint8_t)pb_params_get(params, "gain"),
      .controller = (uint8_t)pb_params_get(params, "trim"),
      .refractory_clocks =
          (uint16_t)((refractory + PB_SENSE_CLOCK_PERIOD - 1) / PB_SENSE_CLOCK_PERIOD),
      .settle = pb_nanoseconds(pb_params_get(params, "settle")),
      .waves = run->setup.waves,
  };
  run->bench =
      (run->setup.benches ? run->setup.benches : &pb_built_in_benches)->sense(&setup, error);
  if (!run->bench || !run_bench(run, PB_NEVER, error) || !read_model(run, &run->at_start, error))
    return false;
  run->status = (pb_sense_status){
      .trim_code = run->pins.trim_code,
      .trim_failed = run->pins.trim_fail || run->pins.trim_timed_out,
      .trim_timed_out = run->pins.trim_timed_out,
      .trim_duration = run->pins.trim_clocks * PB_SENSE_CLOCK_PERIOD,
      .stimulus_start = run->pins.time,
      .resting_output = run->at_start.nodes[PB_SENSE_V],
      .sense_at_start = run->pins.sense,
  };
  return pb_sense_run_until(run, 0, error) && pb_sense_run_probe(run, error);
}

pb_sense_run *pb_sense_run_start(const pb_sense_setup *setup, pb_error *error) {
  pb_sense_run *run = pb_allocate(sizeof *run, error);
  if (!run) {
    pb_stimulus_free(setup->stimulus);
    return NULL;
  }
  run->setup = *setup;
  run->analog.model = pb_model_create(setup->params, setup->die, setup->stimulus, error);
  if (run->analog.model && trim_and_settle(run, error))
    return run;
  pb_sense_run_free(run);
  return NULL;
}

bool pb_sense_run_until(pb_sense_run *run, pb_time time, pb_error *error) {
  pb_sense_status *status = &run->status;
  if (time < status->time)
    return PB_FAIL(error, "time went backwards");
  do {
    if (!run_bench(run, status->stimulus_start + time, error))
      return false;
    bool detected = run->pins.detections > status->detections;
    bool is_beat = run->pins.beats > status->beats;
    status->time = run->pins.time - status->stimulus_start;
    status->detections = run->pins.detections;
    status->beats = run->pins.beats;
    if (detected && run->setup.on_detection &&
        !run->setup.on_detection(run->setup.context, status->time, is_beat, error))
      return false;
  } while (status->time < time);
  status->sense = run->pins.sense;
  return true;
}

bool pb_sense_run_probe(pb_sense_run *run, pb_error *error) {
  pb_sense_status *status = &run->status;
  if (!read_model(run, &status->reading, error))
    return false;
  status->reading.charge -= run->at_start.charge;
  status->reading.at_rail -= run->at_start.at_rail;
  return true;
}

const pb_sense_status *pb_sense_run_status(const pb_sense_run *run) {
  return &run->status;
}

const pb_params *pb_sense_run_params(const pb_sense_run *run) {
  return pb_model_params(run->analog.model);
}

bool pb_sense_run_finish(pb_sense_run *run, pb_error *error) {
  return pb_sense_bench_finish(run->bench, error);
}

void pb_sense_run_free(pb_sense_run *run) {
  if (!run)
    return;
  pb_sense_bench_free(run->bench);
  pb_model_free(run->analog.model);
  free(run);
}
