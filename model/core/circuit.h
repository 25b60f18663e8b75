// A circuit as data: constant tables of parameters, nodes and OTAs, which the core runs.
#ifndef PB_CORE_CIRCUIT_H
#define PB_CORE_CIRCUIT_H

#include "core/noise.h"
#include "pacebench/model.h"

enum { PB_MAX_OTAS = 8, PB_MAX_INPUTS = 8, PB_MAX_PARAMS = 128 };

// Every parameter table starts with these, which the core reads.
enum {
  PB_P_SUPPLY,
  PB_P_REFERENCE,
  PB_P_TEMPERATURE,
  PB_P_CORNER_GM,
  PB_P_CORNER_C,
  PB_P_NOISE_SCALE,
  PB_P_NOISE_STEP,
  PB_P_TOLERANCE,
  PB_P_FIRST_OWN,
};

// Those of them that are the same in every table.
// clang-format off
#define PB_CONDITION_PARAMS(temperature_origin, temperature_source) \
  [PB_P_TEMPERATURE] = {"temperature", "degC", 37, -40, 125, temperature_origin, \
    temperature_source, .meaning = "spans grow and gm falls with absolute temperature"}, \
  [PB_P_CORNER_GM] = {"corner.gm", "", 1, 0.5, 2, PB_ASSUMED, "typical process", \
    .meaning = "factor on every gm"}, \
  [PB_P_CORNER_C] = {"corner.c", "", 1, 0.5, 2, PB_ASSUMED, "typical process", \
    .meaning = "factor on every capacitor"}, \
  [PB_P_TOLERANCE] = {"solver.tolerance", "", 1e-3, 1e-9, 1e-2, PB_ASSUMED, "see docs/accuracy.md", \
    .meaning = "error of a step, relative to its movement"}
// clang-format on

// Absolute temperature, relative to the body's.
static inline double pb_warmth(const double *params) {
  return (params[PB_P_TEMPERATURE] + 273.15) / 310.15;
}

// An OTA's parameters follow each other in this order.
enum { PB_OTA_GM, PB_OTA_SPAN, PB_OTA_OFFSET, PB_OTA_NOISE, PB_OTA_CORNER, PB_OTA_PARAMS };

// What an OTA's input can be tied to, besides a node.
enum { PB_REFERENCE = -1, PB_INPUT = -2, PB_NO_NODE = -3 };

typedef struct {
  const char *name;
  size_t capacitor; // parameter
  bool floats;      // the voltage across a coupling capacitor, which the rails do not limit
} pb_node;

// Drives sign * gm * span * tanh((plus - minus - offset) / span) into node `out`.
typedef struct {
  int plus, minus, out;
  double sign;
  size_t params; // the first of PB_OTA_PARAMS
} pb_ota;

typedef struct {
  const char *name;
  uint32_t max;
} pb_digital_input;

typedef struct {
  size_t param;
  double value;
  pb_origin origin;
  const char *source;
} pb_preset_value;

typedef struct {
  const char *name;
  const pb_preset_value *values;
  size_t count;
} pb_preset;

// With overdrive d = direction * (v - threshold): p' = (p + d / knee) / tau, p >= 0.
// It fires at p = 1.
typedef struct {
  double threshold, direction, knee, tau;
} pb_comparator;

// The value of every element, for one die and one state of the digital inputs.
typedef struct {
  struct {
    double gm, span, offset;
    pb_noise_density noise; // of its output current
  } otas[PB_MAX_OTAS];
  double capacitance[PB_MAX_NODES];
  double source[PB_MAX_NODES]; // constant current into the node
  double low_rail, high_rail;
  double input_gain; // volts at PB_INPUT for a unit of the stimulus
  pb_comparator comparator;
  double bias_current, charge_per_firing;
} pb_elements;

typedef struct pb_network pb_network;
typedef struct pb_attempt pb_attempt;

struct pb_circuit {
  const char *name;
  const char *default_input;
  pb_signal_kind input_kind;
  const pb_param *params;
  size_t param_count;
  const pb_preset *presets; // the first is the default
  size_t preset_count;
  const pb_node *nodes;
  size_t node_count;
  const pb_ota *otas;
  size_t ota_count;
  const pb_digital_input *inputs;
  size_t input_count;
  int output_node;
  int comparator_node;     // or PB_NO_NODE
  bool reference_is_share; // of the supply; else it is in volts
  bool starts_settled;     // at its operating point; else with every node at the reference
  // Applies DACs, switches and biasing to the elements that the tables gave.
  void (*configure)(const double *params, const uint32_t *inputs, pb_elements *elements);
  // pb_gmc_attempt, compiled for this circuit's tables.
  void (*attempt)(const pb_network *network, pb_attempt *attempt);
};

#endif
