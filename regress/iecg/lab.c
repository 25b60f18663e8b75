#include "iecg/lab.h"

bool pb_lab_convert(pb_lab *lab, const pb_trial *trial, pb_conversion_handler *on_conversion,
                    void *context, pb_reading *last) {
  pb_setup setup;
  pb_params *params = pb_lab_set_up(lab, "iecg", PB_IECG_BENCH, trial, &setup);
  bool ok = params && pb_iecg_convert(&setup, pb_nanoseconds(trial->duration), on_conversion,
                                      context, last, &lab->error);
  pb_params_free(params);
  return ok;
}
