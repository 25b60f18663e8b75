// Plays a second of a generator or a file into the sensing channel, and prints each detection.
// Usage: detect [INPUT]
#include <stdio.h>

#include <pacebench/pacebench.h>

enum { FULL_GAIN = 31, NOMINAL_TRIM = 20 }; // the code that pb_trim finds for the nominal die

// Wakes the model only for its own events, and stands in for the comparator's latch.
static bool run_until(pb_model *model, pb_time start, pb_time end, pb_error *error) {
  for (pb_time wake = 0; pb_model_next_wake(model, &wake, error);) {
    if (wake > end)
      return pb_model_advance(model, end, error);
    pb_reading reading;
    if (!pb_model_advance(model, wake, error) || !pb_model_read(model, &reading, error))
      return false;
    if (reading.reset && wake >= start)
      printf("detection at %.4f s\n", pb_seconds(wake - start));
    if (reading.set != reading.reset &&
        !pb_model_set_input(model, PB_SENSE_STATE, reading.set, error))
      return false;
  }
  return false;
}

static bool detect(pb_model *model, pb_error *error) {
  const pb_time start = 5 * PB_SECOND; // the filter settles first
  return pb_model_set_input(model, PB_SENSE_GAIN, FULL_GAIN, error) &&
         pb_model_set_input(model, PB_SENSE_TRIM, NOMINAL_TRIM, error) &&
         run_until(model, start, start, error) && pb_model_play(model, error) &&
         run_until(model, start, start + PB_SECOND, error);
}

int main(int argc, char **argv) {
  const char *input = argc > 1 ? argv[1] : "tokyo:amplitude=200u,period=300m";
  const pb_recording_options volts = {.kind = PB_VOLTAGE};
  const pb_die nominal = {0};
  pb_error error = {0};

  const pb_circuit *circuit = pb_circuit_find("sense", &error);
  pb_params *params = circuit ? pb_params_create(circuit, NULL, &error) : NULL;
  pb_stimulus *stimulus = params ? pb_stimulus_of(input, &volts, &error) : NULL;
  pb_model *model = stimulus ? pb_model_create(params, nominal, stimulus, &error) : NULL;
  if (!model || !detect(model, &error))
    fprintf(stderr, "detect: %s\n", error.message);

  pb_model_free(model); // and its stimulus
  pb_params_free(params);
  return (int)error.status;
}
