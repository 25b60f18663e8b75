#include "pb_settings.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/error.h"
#include "core/quantity.h"
#include "core/text.h"

// Those up to UNIT are text.
typedef enum { PRESET, SET, INPUT, CHANNEL, UNIT, RATE, FROM, STEP, DIE, SEED, NOISE, KEYS } key;

static const char *const key_names[KEYS] = {"preset", "set",  "input", "channel", "unit", "rate",
                                            "from",   "step", "die",   "seed",    "noise"};
static const pb_range ranges[KEYS] = {
    [RATE] = {"rate", "Hz", 0, 1e9, false},
    [FROM] = {"from", "s", 0, PB_LONGEST_S, false},
    [STEP] = {"step", "s", 1e-9, PB_LONGEST_S, false},
};

typedef struct {
  pb_dpi_instance *instance;
  char *circuit, *path, *plusarg;
  char *texts[UNIT + 1];
  double numbers[KEYS];
  long long die, seed;
  int noise;
} settings;

// Replaces `*target`, which may be one of the three parts.
static void join(settings *all, char **target, const char *first, const char *between,
                 const char *last) {
  size_t size = strlen(first) + strlen(between) + strlen(last) + 1;
  char *text = pb_allocate(size, &all->instance->error);
  if (text)
    snprintf(text, size, "%s%s%s", first, between, last);
  free(*target);
  *target = text;
}

static bool is_sound(const settings *all) {
  return all && all->instance->error.status == PB_OK;
}

static bool is_player(const settings *all) {
  return strcmp(all->circuit, "stimulus") == 0;
}

void *pb_dpi_settings(const char *circuit, const char *path, const char *preset,
                      const char *assignments, const char *inputs, const char *channel, double rate,
                      const char *unit, double from, double step, long long die, long long seed,
                      int noise) {
  settings *all = pb_allocate(sizeof *all, NULL);
  pb_dpi_instance *instance = all ? pb_allocate(sizeof *instance, NULL) : NULL;
  if (!instance) {
    free(all);
    return NULL;
  }
  *all = (settings){.instance = instance,
                    .numbers = {[RATE] = rate, [FROM] = from, [STEP] = step},
                    .die = die,
                    .seed = seed,
                    .noise = noise};
  const char *const texts[] = {preset, assignments, inputs, channel, unit};
  for (key which = 0; which <= UNIT; which++)
    join(all, &all->texts[which], texts[which] ? texts[which] : "", "", "");
  join(all, &all->circuit, circuit ? circuit : "", "", "");
  join(all, &all->path, path ? path : "", "", "");
  return all;
}

// The last `count` names of the path, or NULL if it has fewer.
static const char *path_end(const char *path, int count) {
  for (size_t at = strlen(path); at-- > 0;)
    if ((at == 0 || path[at - 1] == '.') && --count == 0)
      return path + at;
  return NULL;
}

const char *pb_dpi_plusarg(void *handle, int index) {
  settings *all = handle;
  if (!is_sound(all) || index < 0)
    return "";
  int scope = index / KEYS;
  char name[16];
  snprintf(name, sizeof name, "%spb_%s=", scope ? "." : "", key_names[index % KEYS]);
  const char *end = scope == 0 ? "" : scope == 1 ? all->circuit : path_end(all->path, scope - 1);
  // $value$plusargs would take a '%' for its format.
  if (!end || strchr(end, '%'))
    return "";
  join(all, &all->plusarg, scope == 1 ? "pb_" : "", end, name);
  return all->plusarg ? all->plusarg : "";
}

static bool parse_integer(const char *text, long long *value, pb_error *error) {
  char *end;
  errno = 0;
  *value = strtoll(text, &end, 10);
  if (end == text || *end)
    return PB_FAIL(error, "expected a whole number");
  return errno == 0 || PB_FAIL(error, "the number is out of range");
}

static bool apply(settings *all, key which, const char *value, pb_error *error) {
  if (which <= UNIT) {
    const char *before = which == SET && *value ? all->texts[SET] : "";
    join(all, &all->texts[which], before, *before ? "," : "", value);
    return is_sound(all);
  }
  if (which == DIE || which == SEED)
    return parse_integer(value, which == DIE ? &all->die : &all->seed, error);
  if (which != NOISE)
    return pb_parse_quantity(value, &ranges[which], &all->numbers[which], error);
  all->noise = pb_is_one_of(value, "on|1") ? 1 : pb_is_one_of(value, "off|0") ? 0 : -1;
  return all->noise >= 0 || strcmp(value, "-1") == 0 || PB_FAIL(error, "expected on or off");
}

static bool has_key(const settings *all, key which) {
  return is_player(all) ? which >= INPUT && which <= STEP : which != STEP;
}

static void keep_line(void *context, const char *line) {
  settings *all = context;
  char **notes = &all->instance->notes;
  join(all, notes, *notes ? *notes : "", *notes ? "\n" : "", line);
}

void pb_dpi_take(void *handle, int index, const char *value) {
  settings *all = handle;
  const char *name = pb_dpi_plusarg(all, index);
  key which = (key)(index % KEYS);
  // One for all instances may be meant for the others.
  if (!*name || (index < KEYS && !has_key(all, which)))
    return;
  pb_error *error = &all->instance->error;
  char given[sizeof error->message];
  snprintf(given, sizeof given, "took +%s%s", name, value);
  if (!has_key(all, which))
    pb_error_set(error, PB_BAD_INPUT, "+%s%s: pb_%s has no such setting", name, value,
                 all->circuit);
  else if (!apply(all, which, value, error))
    pb_error_locate(error, "+%s%s", name, value);
  else
    keep_line(all, given);
}

static bool choose_die(const settings *all, pb_die *die, pb_error *error) {
  if (all->die > UINT32_MAX)
    return PB_FAIL(error, "die %lld is out of range; expected 0 to %u", all->die, UINT32_MAX);
  if (all->seed < 0)
    return PB_FAIL(error, "seed %lld is negative", all->seed);
  *die = (pb_die){.mismatch = all->die >= 0,
                  .noise = all->noise < 0 ? all->die >= 0 : all->noise > 0,
                  .seed = (uint64_t)all->seed,
                  .die = all->die >= 0 ? (uint32_t)all->die : 0};
  return true;
}

static pb_stimulus *open_inputs(settings *all, pb_signal_kind kind, pb_error *error) {
  if (!pb_check_range(all->numbers[FROM], &ranges[FROM], error))
    return NULL;
  pb_recording_options options = {.channel = all->texts[CHANNEL],
                                  .rate = all->numbers[RATE],
                                  .unit = all->texts[UNIT],
                                  .kind = kind};
  pb_stimulus *stimulus = pb_stimulus_create(pb_nanoseconds(all->numbers[FROM]), error);
  if (!stimulus || !pb_stimulus_add_all(stimulus, all->texts[INPUT], &options, error)) {
    pb_stimulus_free(stimulus);
    return NULL;
  }
  for (size_t i = 0; i < pb_stimulus_count(stimulus); i++)
    if (pb_stimulus_recording(stimulus, i))
      pb_recording_announce(pb_stimulus_recording(stimulus, i), keep_line, all);
  return stimulus;
}

static void make_model(settings *all, pb_error *error) {
  const pb_circuit *circuit = pb_circuit_find(all->circuit, error);
  pb_params *params = circuit ? pb_params_create(circuit, all->texts[PRESET], error) : NULL;
  pb_die die;
  if (params && pb_params_assign(params, all->texts[SET], error) && choose_die(all, &die, error)) {
    pb_stimulus *stimulus = open_inputs(all, pb_circuit_input_kind(circuit), error);
    if (stimulus)
      all->instance->model = pb_model_create(params, die, stimulus, error);
  }
  pb_params_free(params);
}

static void make_player(settings *all, pb_error *error) {
  if (pb_check_range(all->numbers[STEP], &ranges[STEP], error))
    all->instance->player = (pb_dpi_player){.stimulus = open_inputs(all, PB_ANY_KIND, error),
                                            .step = pb_nanoseconds(all->numbers[STEP]),
                                            .started = PB_NEVER};
}

void *pb_dpi_make(void *handle) {
  settings *all = handle;
  if (!all)
    return NULL;
  pb_dpi_instance *instance = all->instance;
  if (is_sound(all))
    (is_player(all) ? make_player : make_model)(all, &instance->error);
  for (key which = 0; which <= UNIT; which++)
    free(all->texts[which]);
  free(all->circuit);
  free(all->path);
  free(all->plusarg);
  free(all);
  return instance;
}
