// Filling in a pb_error.
#ifndef PB_CORE_ERROR_H
#define PB_CORE_ERROR_H

#include "pacebench/base.h"

#define PB_COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define PB_PRINTF(at) __attribute__((format(printf, (at), (at) + 1)))

void pb_error_set(pb_error *error, pb_status status, const char *format, ...) PB_PRINTF(3);
// Puts the place before the cause: "PLACE: cause".
void pb_error_locate(pb_error *error, const char *format, ...) PB_PRINTF(2);
// "unknown KIND 'GIVEN'", with the nearest name if one is near, and the valid names.
void pb_error_unknown(pb_error *error, const char *kind, const char *given,
                      const char *const *names, size_t count);
// The name that `given` is most likely a slip for, or NULL.
const char *pb_nearest_name(const char *given, const char *const *names, size_t count);
// Like calloc for one object, and fills in the error.
void *pb_allocate(size_t size, pb_error *error);

// For `return PB_FAIL(...)`. Macros, so that analysers see the false.
#define PB_FAIL(error, ...) (pb_error_set((error), PB_BAD_INPUT, __VA_ARGS__), false)
#define PB_FAIL_SYSTEM(error, ...) (pb_error_set((error), PB_SYSTEM_FAILURE, __VA_ARGS__), false)
#define PB_FAIL_AT(error, ...) (pb_error_locate((error), __VA_ARGS__), false)
#define PB_FAIL_UNKNOWN(...) (pb_error_unknown(__VA_ARGS__), false)

#endif
