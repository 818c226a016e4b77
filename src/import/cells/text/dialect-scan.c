/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The careful way through a field, which copes with any quoting. The quick one is in plain-field.h. */
#include "import/cells/text/dialect.h"

/* The separator or line end after the closing quote at @quote, or NULL when something else follows. */
static const char *after_closing_quote(char separator, const char *quote) {
  const char *after = quote + 1;

  while (*after == ' ' && separator != ' ')
    after++;

  return dialect_ends_field(separator, *after) ? after : NULL;
}

/* R writes a quote inside a field as \". The field must then close on its line, since "C:\" is a field too.
 */
static const char *scan_backslashed(char separator, const char *opening, Field *field) {
  const char quote = *opening;
  const char *text = opening + 1;
  const char *c = text;

  while (*c != quote) {
    if (dialect_ends_line(*c))
      return NULL;

    gboolean is_escape = c[0] == '\\' && c[1] == quote;
    c += is_escape ? 2 : 1;
  }

  const char *after = after_closing_quote(separator, c);
  if (after)
    *field = (Field){.text = text, .length = (gsize)(c - text), .has_backslashes = TRUE};

  return after;
}

/* "\r\n" is one. */
static gboolean is_line_break(const char *c) {
  return *c == '\n' || (*c == '\r' && c[1] != '\n');
}

/* NULL when the quote at @opening turns out not to enclose a field. */
static const char *scan_quoted(char separator, const char *opening, const char *end, Field *field) {
  const char quote = *opening;
  Field quoted = {.text = opening + 1};
  gboolean has_tab = FALSE;
  gboolean is_first_quote = TRUE;

  for (const char *c = quoted.text; c < end; c++) {
    if (is_line_break(c))
      quoted.line_breaks++;
    if (*c == '\t')
      has_tab = TRUE;

    /* Many files with tabs quote nothing, and a stray quote must not swallow their rows. */
    if (separator == '\t' && has_tab && quoted.line_breaks > 0)
      return NULL;

    if (*c != quote)
      continue;

    gboolean follows_backslash = c[-1] == '\\';
    if (is_first_quote && follows_backslash) {
      const char *after = scan_backslashed(separator, opening, field);
      if (after)
        return after;
    }
    is_first_quote = FALSE;

    if (c[1] == quote) {
      quoted.has_doubled_quotes = TRUE;
      c++;
      continue;
    }

    const char *after = after_closing_quote(separator, c);
    if (after) {
      quoted.length = (gsize)(c - quoted.text);
      *field = quoted;
      return after;
    }

    /* A bare quote in mid-field means that the field was not quoted. */
    if (!follows_backslash)
      return NULL;
  }

  field->is_unclosed = separator != '\t';
  return NULL;
}

const char *dialect_scan_field(char separator, char quote, const char *text, const char *end, Field *field) {
  while (*text == ' ')
    text++;
  *field = (Field){.text = text};

  if (quote && *text == quote) {
    const char *after = scan_quoted(separator, text, end, field);
    if (after)
      return after;
  }

  while (!dialect_ends_field(separator, *text))
    text++;
  field->length = (gsize)(text - field->text);

  return text;
}
