#include "io/time_list.h"

#include <errno.h>
#include <string.h>

#include "core/error.h"
#include "core/quantity.h"

static bool scratch_failed(pb_error *error) {
  return PB_FAIL_SYSTEM(error, "cannot use a scratch file: %s", strerror(errno));
}

bool pb_time_list_add(pb_time_list *list, pb_time time, pb_error *error) {
  if (list->count == PB_TIMES_IN_MEMORY) {
    if (!list->older)
      list->older = tmpfile();
    if (!list->older || fwrite(list->recent, sizeof list->recent, 1, list->older) != 1 ||
        fflush(list->older) != 0)
      return scratch_failed(error);
    list->count = 0;
  }
  list->recent[list->count++] = time;
  return true;
}

bool pb_time_list_write(pb_time_list *list, const char *key, FILE *file, pb_error *error) {
  const char *separator = "";
  fprintf(file, "\n  \"%s\": [", key);
  if (list->older) {
    rewind(list->older);
    for (pb_time time; fread(&time, sizeof time, 1, list->older) == 1; separator = ", ")
      fprintf(file, "%s%s", separator, pb_format_time(time).text);
    if (ferror(list->older))
      return scratch_failed(error);
  }
  for (size_t i = 0; i < list->count; i++, separator = ", ")
    fprintf(file, "%s%s", separator, pb_format_time(list->recent[i]).text);
  fputs("],", file);
  return true;
}

void pb_time_list_free(pb_time_list *list) {
  if (list->older)
    fclose(list->older);
  list->older = NULL;
  list->count = 0;
}
