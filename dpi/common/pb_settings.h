// A module's parameters, with the plusargs that override them, on their way to an instance.
// pb_instance.sv imports these functions, and the VPI layer calls them.
#ifndef PB_SETTINGS_H
#define PB_SETTINGS_H

#include "pb_dpi.h"

#ifdef __cplusplus
extern "C" {
#endif

// `circuit` is a circuit's name or "stimulus", and `path` the instance's hierarchical name.
// `inputs` are separated by ';', and `step` is the player's. A negative `die` is the nominal one.
// `noise` is 0, 1, or negative for "on if there is a die". NULL only without memory, which the
// other functions accept.
void *pb_dpi_settings(const char *circuit, const char *path, const char *preset,
                      const char *assignments, const char *inputs, const char *channel, double rate,
                      const char *unit, double from, double step, long long die, long long seed,
                      int noise);
// The plusargs that reach this instance, such as "u_atrium.pb_die=", from the general to the
// particular. "" past the last. The text lasts until the next call.
const char *pb_dpi_plusarg(void *settings, int index);
// Applies that plusarg, which was given with `value`.
void pb_dpi_take(void *settings, int index, const char *value);
// Frees the settings. A bad one gives a failed instance, so that the module can report it under
// its own name.
void *pb_dpi_make(void *settings);

#ifdef __cplusplus
}
#endif

#endif
