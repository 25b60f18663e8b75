#include "io/escape.h"

#include <string.h>

size_t pb_utf8_length(const char *text) {
  static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
  const unsigned char *bytes = (const unsigned char *)text;
  if (bytes[0] < 0x80)
    return 1;
  if (bytes[0] < 0xc0 || bytes[0] > 0xf4)
    return 0;
  size_t length = bytes[0] < 0xe0 ? 2 : bytes[0] < 0xf0 ? 3 : 4;
  uint32_t code = bytes[0] & (0x7fU >> length);
  for (size_t i = 1; i < length; i++) {
    if ((bytes[i] & 0xc0) != 0x80)
      return 0;
    code = code << 6 | (bytes[i] & 0x3fU);
  }
  bool excluded = (code >= 0xd800 && code <= 0xdfff) || code == 0xfffe || code == 0xffff;
  return code >= least[length] && code <= 0x10ffff && !excluded ? length : 0;
}

void pb_write_markup(FILE *file, const char *text) {
  while (*text) {
    size_t length = pb_utf8_length(text);
    if (strchr("<>&\"'\n\t", *text))
      fprintf(file, "&#%d;", *text);
    else if (length == 0 || (unsigned char)*text < ' ')
      fputc('?', file);
    else
      fwrite(text, 1, length, file);
    text += length ? length : 1;
  }
}

void pb_write_shell_word(FILE *file, const char *text) {
  static const char plain[] =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,:/";
  if (*text && !text[strspn(text, plain)]) {
    fputs(text, file);
    return;
  }
  fputc('\'', file);
  for (; *text; text++)
    if (*text == '\'')
      fputs("'\\''", file);
    else
      fputc(*text, file);
  fputc('\'', file);
}
