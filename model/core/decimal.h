// Decimal numbers, kept exact until their scale is known. Nothing here depends on the locale.
#ifndef PB_CORE_DECIMAL_H
#define PB_CORE_DECIMAL_H

#include "pacebench/base.h"

// digits * 10^exponent. Digits after the nineteenth are dropped.
typedef struct {
  uint64_t digits;
  int exponent;
  bool negative;
} pb_decimal;

static inline bool pb_is_digit(char c) {
  return c >= '0' && c <= '9';
}

// Reads "-1.5e3" and the like. Returns what follows it, or NULL if there is no number.
const char *pb_scan_decimal(const char *text, pb_decimal *number);
// Times ten to `scale`, with a single rounding. Infinite if it is too large.
double pb_decimal_value(pb_decimal number, int scale);
// Times ten to `scale`, rounded. False if it does not fit.
bool pb_decimal_whole(pb_decimal number, int scale, int64_t *whole);

enum { PB_LONGEST_PRINTED = 32 };

// These write no terminator, and return the end. The first gives what "%.15g" does, much faster.
char *pb_print_value(char *text, double value);
// Seconds, exact, without trailing zeros.
char *pb_print_time(char *text, pb_time time);

#endif
