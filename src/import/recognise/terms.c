/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/recognise/terms.h"

#include <string.h>

/* The widest export, GBIF's full download, has under 300. A table of species may have millions. */
enum {
  SEARCHED_COLUMNS = 1000
};

static const char *without_namespace(const char *text) {
  static const char *const prefixes[] = {"dwc:", "dwc.", "dwc_", "dwciri:", "dcterms:", "gbif:"};
  if (g_str_has_prefix(text, "http://") || g_str_has_prefix(text, "https://"))
    return strrchr(text, '/') + 1;
  for (guint i = 0; i < G_N_ELEMENTS(prefixes); i++)
    if (g_ascii_strncasecmp(text, prefixes[i], strlen(prefixes[i])) == 0)
      return text + strlen(prefixes[i]);
  return text;
}

static gboolean is_joint(char c) {
  return c == ' ' || c == '.' || c == '_';
}

/* What follows the first @length bytes of @term in @text, or NULL if it starts otherwise. */
static const char *after_term(const char *term, gsize length, const char *text) {
  for (gsize i = 0; i < length; i++) {
    if (is_joint(term[i]))
      continue;
    while (is_joint(*text))
      text++;
    if (g_ascii_tolower(term[i]) != g_ascii_tolower(*text++))
      return NULL;
  }
  while (is_joint(*text))
    text++;
  return text;
}

static gboolean is_whole_term(const char *term, gsize length, const char *text) {
  const char *rest = after_term(term, length, text);
  return rest && !*rest;
}

static gboolean term_matches(const char *term, gsize length, const char *text) {
  if (length > 0 && term[length - 1] == '*')
    return after_term(term, length - 1, text) != NULL;
  if (length == 0 || *term != '*')
    return is_whole_term(term, length, text);
  for (const char *end = text; *end; end++)
    if (end > text && is_whole_term(term + 1, length - 1, end))
      return TRUE;
  return FALSE;
}

static const char *next_term(const char *term) {
  const char *bar = strchr(term, '|');
  return bar ? bar + 1 : NULL;
}

gboolean terms_match(const char *terms, const char *text) {
  text = without_namespace(text);
  for (const char *term = terms; term; term = next_term(term))
    if (term_matches(term, strcspn(term, "|"), text))
      return TRUE;
  return FALSE;
}

static gboolean is_usable(const Reading *reading, guint column) {
  if (reading->column_choices[column] == COLUMN_IGNORED)
    return FALSE;
  for (guint row = reading->header + 1; row < reading->table->n_rows; row++)
    if (!cell_kind_is_gap(cell_table_value(reading->table, row, column).kind))
      return TRUE;
  return FALSE;
}

static guint find(const Reading *reading, const char *terms, gboolean must_be_usable) {
  for (const char *term = terms; term; term = next_term(term)) {
    gsize length = strcspn(term, "|");
    for (guint column = 0; column < MIN(reading->table->n_columns, SEARCHED_COLUMNS); column++) {
      TokenText room;
      const char *heading = without_namespace(reading_heading(reading, column, &room));
      if (term_matches(term, length, heading) && (!must_be_usable || is_usable(reading, column)))
        return column;
    }
  }
  return NO_INDEX;
}

guint terms_find_column(const Reading *reading, const char *terms) {
  return find(reading, terms, FALSE);
}

guint terms_find_filled(const Reading *reading, const char *terms) {
  return find(reading, terms, TRUE);
}
