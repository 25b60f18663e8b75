#include "cli/inputs.h"

#include <string.h>

#include "cli/shared_options.h"
#include "core/text.h"

static bool add(pb_inputs *inputs, const char *text, pb_error *error) {
  if (!pb_stimulus_add(inputs->stimulus, text, &inputs->options, error))
    return false;
  const pb_recording *recording = pb_stimulus_recording(inputs->stimulus, inputs->count);
  inputs->parts[inputs->count].text = text;
  inputs->parts[inputs->count++].recording = recording;
  if (recording)
    pb_announce_recording(text, recording);
  return true;
}

bool pb_inputs_open(pb_inputs *inputs, const pb_arguments *arguments, const pb_input_options *names,
                    pb_signal_kind kind, const char *defaults, pb_time from, pb_error *error) {
  const char *const file_options[] = {names->channel, names->rate, names->unit};
  const pb_range rate = {names->rate, "Hz", 1e-6, 1e9, false};
  inputs->options = (pb_recording_options){pb_argument(arguments, names->channel), 0,
                                           pb_argument(arguments, names->unit), kind};
  inputs->from = from;
  inputs->stimulus = pb_stimulus_create(from, error);
  if (!inputs->stimulus || !pb_number_argument(arguments, &rate, &inputs->options.rate, error))
    return false;
  for (const char *text; (text = pb_argument_at(arguments, names->input, inputs->count));)
    if (!add(inputs, text, error))
      return false;
  for (size_t i = 0; i < PB_COUNT(file_options); i++)
    if (pb_argument(arguments, file_options[i]) && !pb_inputs_first_recording(inputs))
      return PB_FAIL(error, "%s is for a file, and no %s is one", file_options[i], names->input);
  inputs->is_default = inputs->count == 0;
  pb_copy_text(inputs->defaults, sizeof inputs->defaults, inputs->is_default ? defaults : "");
  char *rest;
  for (char *text = strtok_r(inputs->defaults, ";", &rest); text; text = strtok_r(NULL, ";", &rest))
    if (!add(inputs, text, error))
      return false;
  return true;
}

pb_stimulus *pb_inputs_take(pb_inputs *inputs) {
  pb_stimulus *stimulus = inputs->stimulus;
  inputs->stimulus = NULL;
  return stimulus;
}

pb_stimulus *pb_inputs_again(const pb_inputs *inputs, pb_error *error) {
  pb_stimulus *stimulus = pb_stimulus_create(inputs->from, error);
  for (size_t i = 0; stimulus && i < inputs->count; i++)
    if (!pb_stimulus_add(stimulus, inputs->parts[i].text, &inputs->options, error)) {
      pb_stimulus_free(stimulus);
      return NULL;
    }
  return stimulus;
}

void pb_inputs_close(pb_inputs *inputs) {
  pb_stimulus_free(pb_inputs_take(inputs));
}

const pb_recording *pb_inputs_first_recording(const pb_inputs *inputs) {
  for (size_t i = 0; i < inputs->count; i++)
    if (inputs->parts[i].recording)
      return inputs->parts[i].recording;
  return NULL;
}

bool pb_inputs_read(const pb_inputs *inputs, const char *path) {
  for (size_t i = 0; i < inputs->count; i++)
    if (inputs->parts[i].recording && pb_recording_reads(inputs->parts[i].recording, path))
      return true;
  return false;
}

void pb_inputs_warn(const pb_inputs *inputs) {
  for (size_t i = 0; i < inputs->count; i++)
    if (inputs->parts[i].recording)
      pb_warn_of_bridges(inputs->parts[i].text, inputs->parts[i].recording);
}

json_t *pb_inputs_describe(const pb_inputs *set) {
  json_t *inputs = json_array();
  for (size_t i = 0; i < set->count; i++) {
    json_t *input = json_pack("{so}", "input", pb_json_text(set->parts[i].text));
    if (set->parts[i].recording) {
      const pb_recording_info *info = pb_recording_describe(set->parts[i].recording);
      json_object_update_new(
          input, json_pack("{so so so sI}", "channel", pb_json_text(info->channel), "unit",
                           pb_json_text(info->unit), "rate_hz", pb_json_number(info->rate),
                           "bridged_samples", (json_int_t)info->bridged));
    }
    json_array_append_new(inputs, input);
  }
  return inputs;
}
