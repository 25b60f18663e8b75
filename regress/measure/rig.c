#include "measure/rig.h"

bool pb_rig_open(pb_rig *rig, const pb_setup *setup, pb_bench_kind kind, void *ports,
                 pb_error *error) {
  *rig =
      (pb_rig){.analog.model = pb_model_create(setup->params, setup->die, setup->stimulus, error)};
  if (rig->analog.model)
    rig->bench =
        pb_bench_create(setup->benches, kind, ports, (pb_bench_options){setup->waves, 0}, error);
  pb_reading at_zero;
  if (!rig->bench || !pb_rig_run(rig, PB_NEVER, error) || !pb_rig_probe(rig, &at_zero, error))
    return false;
  rig->at_zero = at_zero;
  rig->zero = rig->time;
  rig->time = 0;
  return true;
}

bool pb_rig_run(pb_rig *rig, pb_time until, pb_error *error) {
  if (until < rig->time)
    return PB_FAIL(error, "time went backwards");
  pb_time reached;
  bool ok = pb_bench_run(rig->bench, rig->zero + until, &reached, error);
  rig->time = reached - rig->zero;
  // The model's own message says more than the $fatal that it caused.
  if (!ok && rig->analog.error.status != PB_OK && error)
    *error = rig->analog.error;
  return ok;
}

// Between two of the simulator's time slots no input changes, so the model may be read there.
bool pb_rig_probe(pb_rig *rig, pb_reading *reading, pb_error *error) {
  if (!pb_model_advance(rig->analog.model, rig->zero + rig->time, error) ||
      !pb_dpi_read(&rig->analog, reading, error))
    return false;
  reading->charge -= rig->at_zero.charge;
  reading->at_rail -= rig->at_zero.at_rail;
  return true;
}

void pb_rig_close(pb_rig *rig) {
  pb_bench_free(rig->bench);
  rig->bench = NULL;
  pb_dpi_release(&rig->analog);
}
