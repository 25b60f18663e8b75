#include "pacebench/params.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/circuit.h"
#include "core/error.h"
#include "core/quantity.h"
#include "core/random.h"
#include "core/text.h"

enum { MOST_PRESETS = 16, LONGEST_NAME = 128, LONGEST_PART_NAME = 48 };

static const char *const user_source = "set by the user";

// In a circuit that is made of others, the names follow the parameters.
struct pb_params {
  const pb_circuit *circuit;
  const char *preset;
  size_t count;
  pb_param params[];
};

static size_t size_for(const pb_circuit *circuit) {
  size_t of_parts = 0;
  for (size_t i = 0; i < circuit->part_count; i++)
    of_parts += circuit->parts[i]->param_count;
  return sizeof(pb_params) + (circuit->param_count + of_parts) * sizeof(pb_param) +
         of_parts * LONGEST_PART_NAME;
}

const char *pb_origin_name(pb_origin origin) {
  static const char *const names[] = {"assumed", "published", "derived", "calibrated", "user"};
  return (size_t)origin < PB_COUNT(names) ? names[origin] : "unknown";
}

static const pb_preset *find_preset(const pb_circuit *circuit, const char *name, pb_error *error) {
  if (!name || !*name)
    return &circuit->presets[0];
  const char *names[MOST_PRESETS] = {0};
  for (size_t i = 0; i < circuit->preset_count; i++) {
    names[i] = circuit->presets[i].name;
    if (strcmp(name, names[i]) == 0)
      return &circuit->presets[i];
  }
  pb_error_unknown(error, "preset", name, names, circuit->preset_count);
  return NULL;
}

static void append(pb_params *params, const pb_circuit *from, const pb_preset *preset) {
  pb_param *added = params->params + params->count;
  memcpy(added, from->params, from->param_count * sizeof *added);
  for (size_t i = 0; i < preset->count; i++) {
    pb_param *param = &added[preset->values[i].param];
    param->value = preset->values[i].value;
    param->origin = preset->values[i].origin;
    param->source = preset->values[i].source;
  }
  params->count += from->param_count;
}

static const pb_preset *preset_for_part(const pb_params *params, const pb_circuit *part) {
  const pb_preset *preset = find_preset(part, params->preset, NULL);
  return preset ? preset : &part->presets[0];
}

static void name_parts(pb_params *params) {
  const pb_circuit *circuit = params->circuit;
  char *name = (char *)(params->params + params->count);
  for (size_t p = 0, at = circuit->param_count; p < circuit->part_count; p++)
    for (size_t i = 0; i < circuit->parts[p]->param_count; i++, at++, name += LONGEST_PART_NAME) {
      snprintf(name, LONGEST_PART_NAME, "%s.%s", circuit->parts[p]->name,
               circuit->parts[p]->params[i].name);
      params->params[at].name = name;
    }
}

static void overwrite(pb_params *params, const pb_params *with) {
  memcpy(params, with, size_for(with->circuit));
  name_parts(params);
}

pb_params *pb_params_create(const pb_circuit *circuit, const char *preset_name, pb_error *error) {
  if (!circuit) {
    pb_error_set(error, PB_BAD_INPUT, "the circuit is null");
    return NULL;
  }
  const pb_preset *preset = find_preset(circuit, preset_name, error);
  pb_params *params = preset ? pb_allocate(size_for(circuit), error) : NULL;
  if (!params)
    return NULL;
  params->circuit = circuit;
  params->preset = preset->name;
  append(params, circuit, preset);
  for (size_t i = 0; i < circuit->part_count; i++)
    append(params, circuit->parts[i], preset_for_part(params, circuit->parts[i]));
  name_parts(params);
  return params;
}

pb_params *pb_params_copy(const pb_params *params, pb_error *error) {
  if (!params) {
    pb_error_set(error, PB_BAD_INPUT, "the parameters are null");
    return NULL;
  }
  pb_params *copy = pb_allocate(size_for(params->circuit), error);
  if (copy)
    overwrite(copy, params);
  return copy;
}

pb_params *pb_params_of_part(const pb_params *params, size_t index, pb_error *error) {
  const pb_circuit *whole = params->circuit;
  if (index >= whole->part_count) {
    pb_error_set(error, PB_BAD_INPUT, "%s has no part number %zu", whole->name, index);
    return NULL;
  }
  const pb_circuit *circuit = whole->parts[index];
  pb_params *part = pb_params_create(circuit, preset_for_part(params, circuit)->name, error);
  const pb_param *first = params->params + whole->param_count;
  for (size_t earlier = 0; earlier < index; earlier++)
    first += whole->parts[earlier]->param_count;
  for (size_t i = 0; part && i < part->count; i++) {
    part->params[i] = first[i];
    part->params[i].name = circuit->params[i].name;
  }
  return part;
}

void pb_params_free(pb_params *params) {
  free(params);
}

const pb_circuit *pb_params_circuit(const pb_params *params) {
  return params->circuit;
}

const char *pb_params_preset(const pb_params *params) {
  return params->preset;
}

size_t pb_params_count(const pb_params *params) {
  return params->count;
}

const pb_param *pb_params_at(const pb_params *params, size_t index) {
  return index < pb_params_count(params) ? &params->params[index] : NULL;
}

const pb_param *pb_params_find(const pb_params *params, const char *name, pb_error *error) {
  for (const pb_param *param = params->params; param < params->params + params->count; param++)
    if (*name == *param->name && strcmp(name, param->name) == 0)
      return param;
  const char *names[PB_MAX_PARAMS] = {0};
  for (size_t i = 0; i < params->count; i++)
    names[i] = params->params[i].name;
  // A name that only one part has needs no prefix.
  const pb_param *match = NULL;
  for (size_t i = params->circuit->param_count; i < params->count; i++) {
    if (strcmp(name, strchr(names[i], '.') + 1) != 0)
      continue;
    if (match) {
      pb_error_set(error, PB_BAD_INPUT,
                   "parameter '%s' is in several circuits; say which, such as %s or %s", name,
                   match->name, names[i]);
      return NULL;
    }
    match = &params->params[i];
  }
  if (!match)
    pb_error_unknown(error, "parameter", name, names, pb_params_count(params));
  return match;
}

double pb_params_get(const pb_params *params, const char *name) {
  const pb_param *param = pb_params_find(params, name, NULL);
  return param ? param->value : NAN;
}

// The number that a name stands for, and where its origin is kept.
typedef struct {
  pb_range range;
  double *value;
  pb_origin *origin;
  const char **source;
  const char *const *choices;
} setting;

static bool find_setting(pb_params *params, const char *name, setting *found, pb_error *error) {
  if (!params || !name)
    return PB_FAIL(error, "the parameters or the name are null");
  bool sigma = pb_ends_with(name, ".sigma"), shift = pb_ends_with(name, ".shift");
  char base[LONGEST_NAME];
  pb_copy_text(base, sizeof base, name);
  if ((sigma || shift) && strlen(name) < sizeof base)
    *strrchr(base, '.') = '\0';
  const pb_param *match = pb_params_find(params, base, error);
  if (!match)
    return false;
  pb_param *param = &params->params[match - params->params];
  if (!sigma && !shift) {
    *found = (setting){{name, param->unit, param->min, param->max, param->integer},
                       &param->value,
                       &param->origin,
                       &param->source,
                       param->choices};
    return true;
  }
  pb_spread *spread = &param->spread;
  if (!spread->source)
    return PB_FAIL(error, "%s: %s is the same on every die", name, base);
  double widest = spread->relative ? 0.5 : param->max;
  *found =
      (setting){{name, spread->relative ? "" : param->unit, sigma ? 0 : -widest, widest, false},
                sigma ? &spread->sigma : &spread->shift,
                &spread->origin,
                &spread->source,
                NULL};
  return true;
}

static void store(const setting *target, double value) {
  if (*target->value == value)
    return;
  *target->value = value;
  *target->origin = PB_USER;
  *target->source = user_source;
}

bool pb_params_set(pb_params *params, const char *name, double value, pb_error *error) {
  setting target;
  if (!find_setting(params, name, &target, error) || !pb_check_range(value, &target.range, error))
    return false;
  store(&target, value);
  return true;
}

static bool parse_setting(const setting *target, const char *text, double *value, pb_error *error) {
  if (!target->choices)
    return pb_parse_quantity(text, &target->range, value, error);
  size_t count = (size_t)target->range.max + 1;
  for (size_t i = 0; i < count; i++)
    if (strcmp(text, target->choices[i]) == 0) {
      *value = (double)i;
      return true;
    }
  return PB_FAIL_UNKNOWN(error, target->range.name, text, target->choices, count);
}

bool pb_params_set_text(pb_params *params, const char *name, const char *text, pb_error *error) {
  setting target;
  double value;
  if (!find_setting(params, name, &target, error) ||
      !parse_setting(&target, text ? text : "", &value, error))
    return false;
  store(&target, value);
  return true;
}

static bool assign_one(void *params, const char *name, const char *text, pb_error *error) {
  return pb_params_set_text(params, name, text, error);
}

bool pb_params_assign(pb_params *params, const char *assignments, pb_error *error) {
  if (!params || !assignments)
    return PB_FAIL(error, "the parameters or the assignments are null");
  pb_params *changed = pb_params_copy(params, error);
  bool ok = changed && pb_each_assignment(assignments, assign_one, changed, error);
  if (ok)
    overwrite(params, changed);
  pb_params_free(changed);
  return ok;
}

static pb_param *draw(pb_param *param, const pb_circuit *circuit, pb_die die) {
  for (size_t i = 0; i < circuit->param_count; i++, param++) {
    if (!param->spread.source)
      continue;
    double deviation = param->spread.shift;
    if (param->spread.sigma != 0)
      deviation += param->spread.sigma *
                   pb_random_normal(pb_circuit_address(circuit, die, circuit->params[i].name), 0);
    double value = param->value + deviation * (param->spread.relative ? param->value : 1);
    param->value = fmin(fmax(value, param->min), param->max);
  }
  return param;
}

void pb_params_draw_die(pb_params *params, uint64_t seed, uint32_t die) {
  const pb_die which = {.seed = seed, .die = die};
  pb_param *next = draw(params->params, params->circuit, which);
  for (size_t i = 0; i < params->circuit->part_count; i++)
    next = draw(next, params->circuit->parts[i], which);
}
