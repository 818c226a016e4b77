/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/sentences.h"

void sentences_add(GString *text, const char *format, ...) {
  g_return_if_fail(text != NULL);

  if (text->len > 0)
    g_string_append_c(text, ' ');

  va_list arguments;
  va_start(arguments, format);
  g_string_append_vprintf(text, format, arguments);
  va_end(arguments);
}
