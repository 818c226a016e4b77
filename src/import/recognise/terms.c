/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/recognise/terms.h"

#include <string.h>

/* The widest export, GBIF's full download, has under 300. A table of species may have millions. */
enum {
  SEARCHED_COLUMNS = 1000
};

typedef enum {
  ANY_COLUMN,
  FILLED_COLUMN
} WantedColumn;

static const char *without_namespace(const char *text) {
  static const char *const prefixes[] = {"dwc:", "dwc.", "dwc_", "dwciri:", "dcterms:", "gbif:"};

  if (g_str_has_prefix(text, "http://") || g_str_has_prefix(text, "https://"))
    return strrchr(text, '/') + 1;

  for (guint i = 0; i < G_N_ELEMENTS(prefixes); i++) {
    gsize length = strlen(prefixes[i]);
    if (g_ascii_strncasecmp(text, prefixes[i], length) == 0)
      return text + length;
  }

  return text;
}

/* What may stand between two words. */
static gboolean is_joint(char c) {
  return c == ' ' || c == '.' || c == '_';
}

static const char *skip_joints(const char *text) {
  while (is_joint(*text))
    text++;

  return text;
}

/* What follows the first @length bytes of @term in @text, or NULL if it starts otherwise. */
static const char *after_term(const char *term, gsize length, const char *text) {
  for (gsize i = 0; i < length; i++) {
    if (is_joint(term[i]))
      continue;

    text = skip_joints(text);
    if (g_ascii_tolower(term[i]) != g_ascii_tolower(*text))
      return NULL;

    text++;
  }

  return skip_joints(text);
}

static gboolean is_whole_term(const char *term, gsize length, const char *text) {
  const char *rest = after_term(term, length, text);

  return rest && *rest == '\0';
}

/* Something must come before the term. */
static gboolean ends_in_term(const char *term, gsize length, const char *text) {
  if (*text == '\0')
    return FALSE;

  for (const char *ending = text + 1; *ending; ending++) {
    if (is_whole_term(term, length, ending))
      return TRUE;
  }

  return FALSE;
}

static gboolean term_matches(const char *term, gsize length, const char *text) {
  if (length > 0 && term[length - 1] == '*')
    return after_term(term, length - 1, text) != NULL;

  if (length > 0 && term[0] == '*')
    return ends_in_term(term + 1, length - 1, text);

  return is_whole_term(term, length, text);
}

static gsize term_length(const char *term) {
  return strcspn(term, "|");
}

/* NULL after the last. */
static const char *next_term(const char *term) {
  const char *bar = strchr(term, '|');

  return bar ? bar + 1 : NULL;
}

gboolean terms_match(const char *terms, const char *text) {
  const char *bare_text = without_namespace(text);

  for (const char *term = terms; term; term = next_term(term)) {
    if (term_matches(term, term_length(term), bare_text))
      return TRUE;
  }

  return FALSE;
}

/* A column that the user has left out counts as empty. */
static gboolean is_filled(const Reading *reading, guint column) {
  if (reading->column_choices[column] == COLUMN_IGNORED)
    return FALSE;

  for (guint row = reading->header + 1; row < reading->table->n_rows; row++) {
    if (!cell_kind_is_gap(cell_table_value(reading->table, row, column).kind))
      return TRUE;
  }

  return FALSE;
}

static guint find_term(const Reading *reading, const char *term, WantedColumn wanted) {
  gsize length = term_length(term);
  guint n_searched = MIN(reading->table->n_columns, SEARCHED_COLUMNS);

  for (guint column = 0; column < n_searched; column++) {
    TokenText room;
    const char *heading = without_namespace(reading_heading(reading, column, &room));
    if (!term_matches(term, length, heading))
      continue;

    if (wanted == ANY_COLUMN || is_filled(reading, column))
      return column;
  }

  return NO_INDEX;
}

static guint find_earliest_term(const Reading *reading, const char *terms, WantedColumn wanted) {
  for (const char *term = terms; term; term = next_term(term)) {
    guint column = find_term(reading, term, wanted);
    if (column != NO_INDEX)
      return column;
  }

  return NO_INDEX;
}

guint terms_find_column(const Reading *reading, const char *terms) {
  g_return_val_if_fail(reading != NULL, NO_INDEX);

  return find_earliest_term(reading, terms, ANY_COLUMN);
}

guint terms_find_filled(const Reading *reading, const char *terms) {
  g_return_val_if_fail(reading != NULL, NO_INDEX);

  return find_earliest_term(reading, terms, FILLED_COLUMN);
}
