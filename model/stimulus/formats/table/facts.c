#include "stimulus/formats/table/facts.h"

#include <math.h>
#include <string.h>

#include "core/quantity.h"
#include "core/text.h"
#include "stimulus/formats/format.h"
#include "stimulus/formats/table/cell.h"

enum { LONGEST_FACT = 256 };
static const char ties[] = ":=,;\t", padding[] = ":=,;\t \"'";

static double in_hertz(const char *unit) {
  static const char names[] = "|hz|hertz|s/s|sa/s|sps|samples/s|samples/sec|samples/second|1/s";
  if (pb_is_one_of(unit, names))
    return 1;
  double prefix = *unit == 'k' || *unit == 'K' ? 1e3 : *unit == 'M' ? 1e6 : *unit == 'G' ? 1e9 : 0;
  return prefix > 0 && unit[1] && pb_is_one_of(unit + 1, names) ? prefix : 0;
}

// The number, and in `unit` what follows it. 0 for "1,000", which could be one or a thousand.
static double split_value(char *value, const char **unit) {
  size_t length = strspn(value, "0123456789.,");
  if (strchr("eE", value[length]) && value[length] && strchr("+-0123456789", value[length + 1]))
    length += 1 + strspn(value + length + 1, "+-0123456789");
  char digits[LONGEST_FACT];
  pb_copy_text(digits, length + 1, value);
  if (value[length])
    *unit = pb_trim_text(value + length);
  pb_number number;
  if (pb_mark_shown(digits) == PB_DOUBTFUL_MARK &&
      (strchr(digits, ',') || pb_ends_with(digits, ".000")) && strlen(digits) < strlen("100.000"))
    return 0;
  return pb_read_number(digits, PB_EITHER_MARK, &number) ? pb_decimal_value(number.value, 0) : 0;
}

static void state_rate(pb_facts *facts, double rate) {
  if (!(rate >= PB_LOWEST_RATE && rate <= PB_HIGHEST_RATE))
    return;
  facts->rates_differ |= facts->rate > 0 && fabs(facts->rate / rate - 1) > 1e-3;
  facts->rate = facts->rates_differ ? 0 : rate;
}

// There may be one for each channel.
static void state_unit(pb_facts *facts, char *value, const char *more) {
  char next[LONGEST_FACT];
  pb_copy_text(next, strcspn(more, ",;\t\"") + 1, more);
  facts->units_differ |= (*facts->unit && strcmp(facts->unit, value) != 0) ||
                         (*pb_trim_text(next) && strcmp(pb_trim_text(next), value) != 0);
  pb_copy_text(facts->unit, sizeof facts->unit, facts->units_differ ? "" : value);
}

// "Sample_Rate (Hz)" becomes "samplerate" and "Hz".
static const char *simplify_key(char *key) {
  char *unit = key + strcspn(key, "([/");
  if (!*unit && (pb_ends_with(key, "_hz") || pb_ends_with(key, " hz")))
    unit -= strlen("_hz");
  if (*unit)
    *unit++ = '\0';
  unit[strcspn(unit, ")]\"")] = '\0';
  char *to = key;
  for (const char *from = key; *from; from++)
    if (!strchr(" _-\"'", *from))
      *to++ = *from;
  *to = '\0';
  return pb_trim_text(unit);
}

bool pb_read_fact(const char *line, pb_facts *facts) {
  char key[LONGEST_FACT];
  pb_copy_text(key, sizeof key, line);
  char *value = key + strcspn(key, ties), *end;
  if (!*value)
    return false;
  *value++ = '\0';
  value += strspn(value, padding);
  // A comma between digits is part of the number.
  for (end = value; *end && (!strchr(",;\t\"", *end) ||
                             (*end == ',' && pb_is_digit(end[1]) && pb_is_digit(end[-1])));)
    end++;
  const char *more = end + (*end != '\0'), *unit = simplify_key(key);
  *end = '\0';
  value = pb_trim_text(value);
  if (pb_is_one_of(key, "samplingrate|samplerate|samplingfrequency|samplefrequency|fs|abtastrate|"
                        "abtastfrequenz")) {
    double size = split_value(value, &unit);
    state_rate(facts, size * in_hertz(unit));
  } else if (pb_is_one_of(key, "sampleinterval|samplinginterval|sampleperiod|samplingperiod|dt")) {
    double size = split_value(value, &unit);
    if (size > 0 && pb_find_unit(unit).quantity == PB_SECONDS)
      state_rate(facts, 1 / (size * pb_unit_size(pb_find_unit(unit))));
  } else if (pb_is_one_of(key, "unit|units|einheit|verticalunit|verticalunits|yunit|yunits")) {
    state_unit(facts, value, more);
  } else if (pb_is_one_of(key, "timeunit|timeunits|horizontalunit|horizontalunits|xunit|xunits")) {
    pb_copy_text(facts->time_unit, sizeof facts->time_unit, value);
  } else {
    return false;
  }
  return true;
}
