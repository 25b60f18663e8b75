#include "sense/run.h"

#include <stdlib.h>

#include "sense/sense_bench.h"

struct pb_sense_run {
  pb_rig rig;
  pb_sense_ports ports;
  pb_detection_handler *on_detection;
  void *context;
  pb_sense_status status;
};

static bool trim_and_settle(pb_sense_run *run, const pb_setup *setup, pb_error *error) {
  const pb_params *params = setup->params;
  const pb_sense_outputs *pins = &run->ports.out;
  pb_time refractory = pb_nanoseconds(pb_params_get(params, "refractory"));
  run->ports = (pb_sense_ports){
      .analog = run->rig.analog,
      .gain = (uint8_t)pb_params_get(params, "gain"),
      .controller = (uint8_t)pb_params_get(params, "trim"),
      .refractory_clocks = pb_sense_clocks(refractory),
      .settle = pb_nanoseconds(pb_params_get(params, "settle")),
  };
  pb_bench_kind bench = run->ports.controller > 0 ? PB_PUBLISHED_SENSE_BENCH : PB_SENSE_BENCH;
  if (!pb_rig_open(&run->rig, setup, bench, &run->ports, error))
    return false;
  run->status = (pb_sense_status){
      .trim_code = pins->trim_code,
      .trim_failed = pins->trim_fail || pins->trim_timed_out,
      .trim_timed_out = pins->trim_timed_out,
      .trim_duration = pins->trim_clocks * PB_SENSE_CLOCK_PERIOD,
      .resting_output = run->rig.at_zero->nodes[PB_SENSE_V],
      .sense_at_start = pins->sense,
  };
  return pb_sense_run_until(run, 0, error) && pb_sense_run_probe(run, error);
}

pb_sense_run *pb_sense_run_start(const pb_setup *setup, pb_detection_handler *on_detection,
                                 void *context, pb_error *error) {
  pb_sense_run *run = pb_allocate(sizeof *run, error);
  if (!run) {
    pb_stimulus_free(setup->stimulus);
    return NULL;
  }
  run->on_detection = on_detection;
  run->context = context;
  if (trim_and_settle(run, setup, error))
    return run;
  pb_sense_run_free(run);
  return NULL;
}

bool pb_sense_run_until(pb_sense_run *run, pb_time time, pb_error *error) {
  pb_sense_status *status = &run->status;
  const pb_sense_outputs *pins = &run->ports.out;
  do {
    if (!pb_rig_run(&run->rig, time, error))
      return false;
    bool detected = pins->detections > status->detections, is_beat = pins->beats > status->beats;
    status->time = run->rig.time;
    status->detections = pins->detections;
    status->beats = pins->beats;
    if (detected && run->on_detection &&
        !run->on_detection(run->context, status->time, is_beat, error))
      return false;
  } while (status->time < time);
  status->sense = pins->sense;
  return true;
}

bool pb_sense_run_probe(pb_sense_run *run, pb_error *error) {
  return pb_rig_probe(&run->rig, 0, &run->status.reading, error);
}

const pb_sense_status *pb_sense_run_status(const pb_sense_run *run) {
  return &run->status;
}

pb_rig *pb_sense_run_rig(pb_sense_run *run) {
  return &run->rig;
}

void pb_sense_run_free(pb_sense_run *run) {
  if (run)
    pb_rig_close(&run->rig);
  free(run);
}
