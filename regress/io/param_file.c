#include "io/param_file.h"

#include <string.h>

#include "core/error.h"
#include "core/file.h"
#include "io/json.h"

static json_t *value_to_json(const pb_param *param) {
  return param->choices ? json_string(param->choices[(size_t)param->value])
                        : json_real(param->value);
}

static json_t *describe(const pb_param *param) {
  json_t *entry =
      json_pack("{so ss sf sf ss ss ss}", "value", value_to_json(param), "unit", param->unit, "min",
                param->min, "max", param->max, "origin", pb_origin_name(param->origin), "source",
                param->source, "meaning", param->meaning);
  const pb_spread *spread = &param->spread;
  if (spread->source)
    json_object_update_new(entry, json_pack("{sf sf sb ss ss}", "sigma", spread->sigma, "shift",
                                            spread->shift, "spread_is_relative", spread->relative,
                                            "spread_origin", pb_origin_name(spread->origin),
                                            "spread_source", spread->source));
  return entry;
}

json_t *pb_changed_params_to_json(const pb_params *params, const pb_params *nominal) {
  json_t *values = json_object();
  for (size_t i = 0; i < pb_params_count(params); i++) {
    const pb_param *param = pb_params_at(params, i);
    if (param->origin == PB_USER || param->value != pb_params_at(nominal, i)->value)
      json_object_set_new(values, param->name,
                          param->choices ? value_to_json(param) : pb_json_number(param->value));
    if (param->spread.origin == PB_USER) {
      char name[128];
      snprintf(name, sizeof name, "%s.sigma", param->name);
      json_object_set_new(values, name, pb_json_number(param->spread.sigma));
      snprintf(name, sizeof name, "%s.shift", param->name);
      json_object_set_new(values, name, pb_json_number(param->spread.shift));
    }
  }
  return values;
}

json_t *pb_params_to_json(const pb_params *params) {
  json_t *entries = json_object();
  for (size_t i = 0; i < pb_params_count(params); i++)
    json_object_set_new(entries, pb_params_at(params, i)->name, describe(pb_params_at(params, i)));
  json_t *document = pb_json_document();
  json_object_update_new(document, json_pack("{ss ss so}", "circuit",
                                             pb_circuit_name(pb_params_circuit(params)), "preset",
                                             pb_params_preset(params), "parameters", entries));
  return document;
}

static bool check_keys(json_t *object, const char *const *known, size_t count, pb_error *error) {
  const char *key;
  json_t *value;
  json_object_foreach(object, key, value) {
    size_t i = 0;
    while (i < count && strcmp(key, known[i]) != 0)
      i++;
    if (i == count)
      return PB_FAIL_UNKNOWN(error, "key", key, known, count);
  }
  return true;
}

static bool set_number(pb_params *params, const char *name, json_t *value, pb_error *error) {
  if (json_is_string(value))
    return pb_params_set_text(params, name, json_string_value(value), error);
  if (!json_is_number(value))
    return PB_FAIL(error, "%s: expected a number, or text such as \"3 mV\"", name);
  return pb_params_set(params, name, json_number_value(value), error);
}

static bool has_other_text(json_t *object, const char *key, const char *expected) {
  json_t *value = json_object_get(object, key);
  return value && (!json_is_string(value) || strcmp(json_string_value(value), expected) != 0);
}

static bool load_entry(pb_params *params, const char *name, json_t *entry, pb_error *error) {
  enum { SETTINGS = 3 };
  static const char *const keys[] = {
      "value",  "sigma",  "shift",   "unit",          "min",           "max",
      "origin", "source", "meaning", "spread_origin", "spread_source", "spread_is_relative"};
  if (!json_is_object(entry))
    return set_number(params, name, entry, error);
  const pb_param *param = pb_params_find(params, name, error);
  if (!param)
    return false;
  if (!check_keys(entry, keys, PB_COUNT(keys), error))
    return PB_FAIL_AT(error, "%s", name);
  if (has_other_text(entry, "unit", param->unit))
    return PB_FAIL(error, "%s: the unit must be \"%s\"", name, param->unit);
  for (size_t i = 0; i < SETTINGS; i++) {
    char setting[128];
    snprintf(setting, sizeof setting, "%s%s%s", name, i ? "." : "", i ? keys[i] : "");
    json_t *value = json_object_get(entry, keys[i]);
    if (value && !set_number(params, setting, value, error))
      return false;
  }
  return true;
}

static bool load_document(pb_params *params, json_t *document, pb_error *error) {
  static const char *const keys[] = {"format_version", "version", "commit",
                                     "circuit",        "preset",  "parameters"};
  const char *circuit = pb_circuit_name(pb_params_circuit(params));
  json_t *entries = json_object_get(document, "parameters");
  if (json_number_value(json_object_get(document, "format_version")) != PB_FORMAT_VERSION)
    return PB_FAIL(error, "\"format_version\" must be %d", PB_FORMAT_VERSION);
  if (!check_keys(document, keys, PB_COUNT(keys), error))
    return false;
  if (has_other_text(document, "circuit", circuit))
    return PB_FAIL(error, "\"circuit\" is not \"%s\"", circuit);
  if (!json_is_object(entries))
    return PB_FAIL(error, "\"parameters\" must be an object");
  const char *name;
  json_t *entry;
  json_object_foreach(entries, name, entry) {
    if (!load_entry(params, name, entry, error))
      return PB_FAIL_AT(error, "in \"parameters\"");
  }
  return true;
}

bool pb_params_load(pb_params *params, const char *path, pb_error *error) {
  FILE *file = pb_open_input(path, NULL, error);
  if (!file)
    return false;
  char start[4] = "";
  if (fread(start, 3, 1, file) != 1 || strcmp(start, PB_UTF8_MARK) != 0)
    rewind(file);
  json_error_t syntax;
  json_t *document = json_loadf(file, JSON_REJECT_DUPLICATES, &syntax);
  fclose(file);
  if (!document)
    return PB_FAIL(error, "%s, line %d, column %d: %s", path, syntax.line, syntax.column,
                   syntax.text);
  bool ok = load_document(params, document, error) || PB_FAIL_AT(error, "%s", path);
  json_decref(document);
  return ok;
}
