// Time and errors, as every pacebench function uses them.
#ifndef PACEBENCH_BASE_H
#define PACEBENCH_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

// A count of nanoseconds. Every other quantity is a double in SI units.
typedef int64_t pb_time;

#define PB_MICROSECOND INT64_C(1000)
#define PB_MILLISECOND INT64_C(1000000)
#define PB_SECOND INT64_C(1000000000)
// The longest stimulus, in seconds: a little over a year.
#define PB_LONGEST_S 3.2e7
// Later than any time that a simulation reaches, with room to add to it.
#define PB_NEVER (INT64_C(1) << 61)

static inline double pb_seconds(pb_time time) {
  return (double)time / 1e9;
}

// Rounds to the nearest. `seconds` must be finite, and less than 290 years.
static inline pb_time pb_nanoseconds(double seconds) {
  return (pb_time)(seconds * 1e9 + (seconds < 0 ? -0.5 : 0.5));
}

// The values are the exit statuses of the pacebench program.
typedef enum { PB_OK = 0, PB_CHECK_FAILED = 1, PB_BAD_INPUT = 2, PB_SYSTEM_FAILURE = 3 } pb_status;

// A function that can fail returns false or NULL, and says why in its last argument, which may
// be NULL. An object that a function returned may be freed or closed even if it is NULL.
typedef struct {
  pb_status status;
  char message[2048];
} pb_error;

#ifdef __cplusplus
}
#endif

#endif
