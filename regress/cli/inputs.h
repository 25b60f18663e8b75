// The generators and files that one input of a circuit plays.
#ifndef PB_CLI_INPUTS_H
#define PB_CLI_INPUTS_H

#include "cli/arguments.h"
#include "io/json.h"
#include "pacebench/stimulus.h"

// The options that choose them.
typedef struct {
  const char *input, *channel, *rate, *unit;
} pb_input_options;

// All zero is closed.
typedef struct {
  pb_recording_options options;
  pb_time from;
  bool is_default;
  char defaults[256];
  size_t count;
  struct {
    const char *text;
    const pb_recording *recording; // NULL for a generator
  } parts[PB_MAX_PARTS];
  pb_stimulus *stimulus; // until a run takes it over
} pb_inputs;

// `defaults` are separated by ';'. Says what it took from each file.
bool pb_inputs_open(pb_inputs *inputs, const pb_arguments *arguments, const pb_input_options *names,
                    pb_signal_kind kind, const char *defaults, pb_time from, pb_error *error);
pb_stimulus *pb_inputs_take(pb_inputs *inputs);
// Another stimulus of the same, on any thread.
pb_stimulus *pb_inputs_again(const pb_inputs *inputs, pb_error *error);
void pb_inputs_close(pb_inputs *inputs);

const pb_recording *pb_inputs_first_recording(const pb_inputs *inputs);
bool pb_inputs_read(const pb_inputs *inputs, const char *path);
void pb_inputs_warn(const pb_inputs *inputs);
json_t *pb_inputs_describe(const pb_inputs *inputs);

#endif
