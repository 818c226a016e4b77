/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/samples/key-spelling.h"

#include "import/samples/key-text.h"

#include <string.h>

enum {
  NAMES_TRIED = 8,
  MOST_SPELLINGS = 12,
  /* A row whose cells are all 1 spells the start of "1.1.1.2" in countless ways. */
  MOST_STEPS_IN_ROW = 200
};

typedef struct {
  const GPtrArray *parts;
  GArray *keys;
  guint first_key; /* the first that this search has found */

  guint row;
  guint n_steps;
  Key key; /* so far */
} Speller;

static gboolean has_column(const Key *key, guint column) {
  for (guint i = 0; i < key->n_columns; i++) {
    if (key->columns[i] == column)
      return TRUE;
  }

  return FALSE;
}

static void keep_key(Speller *self) {
  const Key *key = &self->key;

  if (key->n_columns < 2 || self->keys->len - self->first_key == MOST_SPELLINGS)
    return;

  for (guint i = self->first_key; i < self->keys->len; i++) {
    const Key *other = &g_array_index(self->keys, Key, i);

    if (other->n_columns == key->n_columns &&
        memcmp(other->columns, key->columns, key->n_columns * sizeof(guint)) == 0)
      return;
  }

  g_array_append_val(self->keys, *key);
}

/* What follows the cell of @column at the start of @name, or NULL. */
static const char *skip_part(const Speller *self, guint column, const char *name) {
  const GPtrArray *cells = self->parts->pdata[column];
  const char *part = cells ? cells->pdata[self->row] : NULL;

  if (!part || *part != *name || !g_str_has_prefix(name, part) || has_column(&self->key, column))
    return NULL;

  const char *rest = name + strlen(part);
  gboolean cuts_number = g_ascii_isdigit(rest[-1]) && g_ascii_isdigit(*rest);
  if (cuts_number)
    return NULL;

  return *rest == KEY_NUMBER_BREAK ? rest + 1 : rest;
}

/* NOLINTNEXTLINE(misc-no-recursion): no deeper than MOST_KEY_COLUMNS. */
static void spell(Speller *self, const char *name) {
  Key *key = &self->key;

  if (*name == '\0') {
    keep_key(self);
    return;
  }

  if (key->n_columns == MOST_KEY_COLUMNS || self->n_steps == MOST_STEPS_IN_ROW)
    return;
  self->n_steps++;

  for (guint column = 0; column < self->parts->len; column++) {
    const char *rest = skip_part(self, column, name);
    if (!rest)
      continue;

    key->columns[key->n_columns] = column;
    key->n_columns++;
    spell(self, rest);
    key->n_columns--;
  }
}

void key_spelling_find(GArray *keys, Attribute *names, const GPtrArray *parts, guint n_rows) {
  g_return_if_fail(keys != NULL);
  g_return_if_fail(names != NULL);
  g_return_if_fail(parts != NULL);

  Speller speller = {
      .parts = parts,
      .keys = keys,
      .first_key = keys->len,
      .key = {.targets = {names}, .n_targets = 1},
  };
  gsize n_names = names->levels->len;
  gsize n_tried = MIN(n_names, NAMES_TRIED);

  /* From the last, since the first is often "1.1", which fits either order. */
  for (gsize i = n_tried; i > 0; i--) {
    g_autofree char *name = key_text(names->levels->pdata[i * n_names / n_tried - 1], KEY_LOOSE);

    for (speller.row = 0; speller.row < n_rows; speller.row++) {
      speller.n_steps = 0;
      spell(&speller, name);
    }
  }
}
