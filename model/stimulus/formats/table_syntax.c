#include "stimulus/formats/table_syntax.h"

#include <ctype.h>
#include <math.h>
#include <string.h>
#include <strings.h>

#include "core/error.h"
#include "core/quantity.h"
#include "core/text.h"

enum { LONGEST_NUMBER = 128 };

bool pb_is_comment(const char *line) {
  size_t word = strspn(line, "#ABCDEFGHIJKLMNOPQRSTUVWXYZ/0");
  bool is_error =
      strncmp(line, "#N/A", 4) == 0 || (word > 3 && (line[word] == '!' || line[word] == '?'));
  return *line == '#' && !is_error;
}

char pb_find_separator(const char *line) {
  static const char by_preference[] = "\t;, ";
  size_t best = strlen(by_preference) - 1;
  bool quoted = false;
  for (line += strspn(line, " \t"); *line; line++) {
    quoted ^= *line == '"';
    const char *found = quoted ? NULL : strchr(by_preference, *line);
    if (found && (size_t)(found - by_preference) < best)
      best = (size_t)(found - by_preference);
  }
  return by_preference[best];
}

static bool separates(char c, char separator) {
  return c == separator || (separator == ' ' && c == '\t');
}

bool pb_split_row(char *line, char separator, pb_row *row, pb_error *error) {
  row->count = 0;
  for (bool more = true; more;) {
    if (separator == ' ')
      line += strspn(line, " \t");
    char *cell = line, *end = line;
    bool quoted = false;
    for (; *line && (quoted || !separates(*line, separator)); line++) {
      if (*line != '"' || (quoted && line[1] == '"' && line++))
        *end++ = *line;
      else
        quoted = !quoted;
    }
    if (quoted)
      return PB_FAIL(error, "a quote is not closed");
    if (row->count == PB_MAX_COLUMNS)
      return PB_FAIL(error, "it has more than %d columns", PB_MAX_COLUMNS);
    more = *line++ != '\0';
    *end = '\0';
    row->cells[row->count++] = pb_trim_text(cell);
  }
  while (row->count > 0 && !*row->cells[row->count - 1])
    row->count--;
  return true;
}

bool pb_parse_cell(const char *cell, char separator, double *value) {
  char copy[LONGEST_NUMBER];
  if (separator != ',' && strchr(cell, ',') && pb_copy_text(copy, sizeof copy, cell)) {
    *strchr(copy, ',') = '.';
    cell = copy;
  }
  const char *end = pb_scan_number(cell, 0, value);
  return end && !*end;
}

double pb_seconds_in(const char *unit) {
  int scale;
  if (pb_scan_unit(unit, "s", &scale) || pb_scan_unit(unit, "sec", &scale))
    return scale <= 0 ? pow(10, scale) : 0;
  if (strcmp(unit, "S") == 0 || strcasecmp(unit, "seconds") == 0)
    return 1;
  return strcmp(unit, "min") == 0 ? 60 : strcmp(unit, "h") == 0 ? 3600 : 0;
}

static bool is_known_unit(const char *unit) {
  double factor;
  return pb_unit_kind(unit, &factor) != PB_ANY_KIND || pb_seconds_in(unit) > 0;
}

void pb_parse_heading(const char *heading, pb_channel *channel) {
  pb_copy_text(channel->name, sizeof channel->name, heading);
  const char *bracket = strpbrk(heading, "(["), *underscore = strrchr(heading, '_');
  const char *mark = bracket ? bracket : underscore;
  pb_copy_text(channel->unit, sizeof channel->unit, mark ? mark + 1 : "");
  channel->unit[strcspn(channel->unit, ")]")] = '\0';
  // Brackets hold a unit even if it is one that cannot be played. "ecg_raw" has none.
  if (!bracket && !is_known_unit(channel->unit))
    channel->unit[0] = '\0';
}

bool pb_is_time_heading(const pb_channel *channel) {
  static const char *const words[] = {"t", "time", "timestamp", "elapsed", "seconds"};
  size_t length = 0;
  while (isalpha((unsigned char)channel->name[length]))
    length++;
  bool whole_word = !isdigit((unsigned char)channel->name[length]);
  for (size_t i = 0; i < PB_COUNT(words) && whole_word; i++)
    if (strlen(words[i]) == length && strncasecmp(channel->name, words[i], length) == 0)
      return true;
  return pb_seconds_in(channel->unit) > 0;
}
