// Circuits, their parameters, and the dies drawn from them.
#ifndef PACEBENCH_PARAMS_H
#define PACEBENCH_PARAMS_H

#include "pacebench/recording.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct pb_circuit pb_circuit;

// NULL for an unknown name.
const pb_circuit *pb_circuit_find(const char *name, pb_error *error);
const char *pb_circuit_name(const pb_circuit *circuit);
pb_signal_kind pb_circuit_input_kind(const pb_circuit *circuit);

typedef enum {
  PB_ASSUMED,    // no paper gives it
  PB_PUBLISHED,  // as a paper gives it
  PB_DERIVED,    // computed from published values
  PB_CALIBRATED, // fitted to a published result
  PB_USER,       // changed with pb_params_set
} pb_origin;

const char *pb_origin_name(pb_origin origin);

// How a parameter varies from die to die. With z a standard normal draw, a die has
// value + shift + sigma * z, or value * (1 + shift + sigma * z) if `relative`.
typedef struct {
  double sigma;
  double shift;
  bool relative;
  pb_origin origin;
  const char *source; // NULL if the parameter is the same on every die
} pb_spread;

typedef struct {
  const char *name;
  const char *unit; // "" for a pure number
  double value, min, max;
  pb_origin origin;
  const char *source;
  const char *meaning;
  pb_spread spread;
  bool integer;
  const char *const *choices; // if not NULL, the names of the values 0 to `max`
} pb_param;

// One value for each parameter of a circuit.
typedef struct pb_params pb_params;

// `preset` is NULL or "" for the circuit's default.
pb_params *pb_params_create(const pb_circuit *circuit, const char *preset, pb_error *error);
pb_params *pb_params_copy(const pb_params *params, pb_error *error);
// `chip` has the parameters of sense, iecg, lowpass and activity, in that order, as PART.NAME. This
// gives those of one part, for a model of it.
pb_params *pb_params_of_part(const pb_params *params, size_t index, pb_error *error);
void pb_params_free(pb_params *params);

const pb_circuit *pb_params_circuit(const pb_params *params);
const char *pb_params_preset(const pb_params *params);
size_t pb_params_count(const pb_params *params);
// NULL past the last parameter.
const pb_param *pb_params_at(const pb_params *params, size_t index);
// NULL for an unknown name.
const pb_param *pb_params_find(const pb_params *params, const char *name, pb_error *error);
// NaN for an unknown name.
double pb_params_get(const pb_params *params, const char *name);

// `name` is a parameter, or NAME.sigma or NAME.shift for its spread. An unknown name, a wrong
// unit, NaN or a value out of range is refused, and changes nothing.
bool pb_params_set(pb_params *params, const char *name, double value, pb_error *error);
// The same from text, which may have an SI prefix and the unit: "3m", "3 mV".
bool pb_params_set_text(pb_params *params, const char *name, const char *text, pb_error *error);
// The same from a list: "gm3.offset=3m,supply=2".
bool pb_params_assign(pb_params *params, const char *assignments, pb_error *error);

// Turns the nominal values into those of one die, within each parameter's range. A draw depends
// on the seed, the die, the circuit and the parameter's name, and on nothing else.
void pb_params_draw_die(pb_params *params, uint64_t seed, uint32_t die);

#ifdef __cplusplus
}
#endif

#endif
