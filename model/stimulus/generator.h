// Test signals, described by text such as "sine:amplitude=1m,frequency=10".
#ifndef PB_STIMULUS_GENERATOR_H
#define PB_STIMULUS_GENERATOR_H

#include "stimulus/piece.h"

enum { PB_MAX_SETTINGS = 4 };

typedef struct pb_waveform pb_waveform;

typedef struct {
  const pb_waveform *waveform;
  double settings[PB_MAX_SETTINGS];
  pb_signal_kind kind;
} pb_generator;

// True if `input` is a generator's name, or has the form of one with settings and is no file.
bool pb_is_generator(const char *input);
// The generator that `input` is most likely a slip for, or NULL.
const char *pb_nearest_generator(const char *input);
bool pb_generator_parse(const char *input, pb_signal_kind kind, pb_generator *generator,
                        pb_error *error);
void pb_generator_add(const pb_generator *generator, pb_time time, pb_piece *piece);

#endif
