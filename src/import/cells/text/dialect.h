/* SPDX-License-Identifier: GPL-3.0-or-later */

/* How a text splits into fields. */
#pragma once

#include <glib.h>

typedef struct {
  char separator; /* ' ' for any run of spaces and tabs; '\n' for one field a line */
  /* With spaces: names hold spaces too, and this many numbers follow them (above 0) or lead them (below). */
  int numbers_beside_name;
  char quote; /* 0 when nothing is quoted */
} Dialect;

/* A part of the text, without the quotes around it. */
typedef struct {
  const char *text;
  gsize length;

  gboolean has_doubled_quotes; /* a quote inside it is written "" */
  gboolean has_backslashes;    /* a quote inside it is written \" */
  gboolean is_unclosed;
  guint line_breaks; /* inside its quotes */
} Field;

/* From the start of a text, which a '\n' follows. @chosen is a name such as "tab", or NULL. */
Dialect dialect_detect(const char *text, gsize length, gboolean is_whole, const char *chosen);
const char *dialect_name(Dialect self);
/* Excel names the separator on a first line such as "sep=;". Returns what follows its "=", or NULL. */
const char *dialect_find_declaration(const char *text);

/* Reads one field, and returns the separator or line end after it. *@end is '\n'. */
const char *dialect_scan_field(char separator, char quote, const char *text, const char *end, Field *field);

static inline gboolean dialect_ends_line(char c) {
  return c == '\n' || c == '\r';
}

static inline gboolean dialect_ends_field(char separator, char c) {
  return c == separator || dialect_ends_line(c) || (separator == ' ' && c == '\t');
}
