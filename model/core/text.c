#include "core/text.h"

#include <string.h>
#include <strings.h>

#include "core/error.h"

enum { LONGEST_ASSIGNMENT = 256 };

static bool is_blank(char c) {
  return c == ' ' || c == '\t' || c == '\r' || c == '\n';
}

char *pb_trim_text(char *text) {
  while (is_blank(*text))
    text++;
  size_t length = strlen(text);
  while (length > 0 && is_blank(text[length - 1]))
    text[--length] = '\0';
  return text;
}

bool pb_copy_text(char *target, size_t size, const char *text) {
  size_t length = strnlen(text, size - 1);
  memcpy(target, text, length);
  target[length] = '\0';
  return text[length] == '\0';
}

bool pb_ends_with(const char *text, const char *ending) {
  size_t length = strlen(text), tail = strlen(ending);
  return length >= tail && strcasecmp(text + length - tail, ending) == 0;
}

bool pb_each_assignment(const char *list, pb_assignment_handler *handle, void *context,
                        pb_error *error) {
  while (*list) {
    char item[LONGEST_ASSIGNMENT];
    size_t length = strcspn(list, ",");
    if (length >= sizeof item)
      return PB_FAIL(error, "'%.40s...' is too long for NAME=VALUE", list);
    pb_copy_text(item, length + 1, list);
    list += length + (list[length] == ',');
    char *equals = strchr(item, '=');
    if (!equals)
      return PB_FAIL(error, "'%s' is not of the form NAME=VALUE", item);
    *equals = '\0';
    if (!handle(context, pb_trim_text(item), pb_trim_text(equals + 1), error))
      return false;
  }
  return true;
}
