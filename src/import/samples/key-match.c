/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/samples/key-match.h"

#include "import/samples/key-text.h"

const char *key_match_part(const SampleSheet *sheet, const GPtrArray *columns, guint row, guint column,
                           TokenText *room) {
  const Attribute *values = columns->pdata[column];

  if (values->kind == ATTRIBUTE_DATE)
    return attribute_value(values, row).text;

  return sample_sheet_text(sheet, row, column, room);
}

static char *spell_row(const Key *key, const SampleSheet *sheet, const GPtrArray *columns, guint row) {
  g_autoptr(GString) text = g_string_new(NULL);

  for (guint i = 0; i < key->n_columns; i++) {
    TokenText room;
    const char *part = key_match_part(sheet, columns, row, key->columns[i], &room);
    if (!part)
      return NULL;

    /* As the levels of crossed attributes are named. */
    if (i > 0)
      g_string_append(text, ", ");
    g_string_append(text, part);
  }

  return g_strdup(text->str);
}

static GHashTable *new_text_table(void) {
  return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
}

/* The first row of each key. The loose form must not give "P01" the row that "P1" has taken. */
static GHashTable *index_rows(const KeyMatch *self, KeyForm form) {
  GHashTable *rows = new_text_table();

  for (guint row = self->row_keys->len; row-- > 0;) {
    gboolean is_taken = form == KEY_LOOSE && self->fates[row] == ROW_IS_MATCHED;

    if (self->fates[row] != ROW_HAS_NO_KEY && !is_taken)
      g_hash_table_insert(rows, key_text(self->row_keys->pdata[row], form), GUINT_TO_POINTER(row));
  }

  return rows;
}

/* Returns the number of names that are still without a row. */
static guint match_in_form(KeyMatch *self, const GPtrArray *names, KeyForm form, guint *row_of_name) {
  g_autoptr(GHashTable) rows = index_rows(self, form);
  guint n_left = 0;

  for (guint name = 0; name < names->len; name++) {
    if (row_of_name[name] != NO_INDEX)
      continue;

    g_autofree char *text = key_text(names->pdata[name], form);
    gpointer row;
    if (g_hash_table_lookup_extended(rows, text, NULL, &row)) {
      row_of_name[name] = GPOINTER_TO_UINT(row);
      self->fates[row_of_name[name]] = ROW_IS_MATCHED;
    } else {
      n_left++;
    }
  }

  return n_left;
}

static void match_units(KeyMatch *self) {
  g_autoptr(Attribute) names = attribute_new_crossed(self->key.targets, self->key.n_targets);

  g_autofree guint *row_of_name = g_new(guint, names->levels->len + 1);
  for (guint name = 0; name < names->levels->len; name++)
    row_of_name[name] = NO_INDEX;

  for (KeyForm form = 0; form < N_KEY_FORMS; form++) {
    if (match_in_form(self, names->levels, form, row_of_name) == 0)
      break;
  }

  guint n_matched = 0;
  self->row_of_unit = g_new(guint, names->n_units);
  for (guint unit = 0; unit < names->n_units; unit++) {
    guint name = names->level_of_unit[unit];

    self->row_of_unit[unit] = name == NO_INDEX ? NO_INDEX : row_of_name[name];
    if (self->row_of_unit[unit] != NO_INDEX)
      n_matched++;
  }

  self->share_matched = (double)n_matched / MAX(names->n_units, 1);
}

static void find_repeats(KeyMatch *self) {
  g_autoptr(GHashTable) seen = new_text_table();
  g_autoptr(GHashTable) matched_loosely = new_text_table();
  guint n_keys = 0;
  guint n_repeats = 0;

  for (guint row = 0; row < self->row_keys->len; row++) {
    if (self->fates[row] == ROW_IS_MATCHED) {
      g_hash_table_add(seen, key_text(self->row_keys->pdata[row], KEY_FOLDED));
      g_hash_table_add(matched_loosely, key_text(self->row_keys->pdata[row], KEY_LOOSE));
      n_keys++;
    }
  }

  for (guint row = 0; row < self->row_keys->len; row++) {
    if (self->fates[row] != ROW_HAS_NO_SAMPLE)
      continue;

    g_autofree char *loose = key_text(self->row_keys->pdata[row], KEY_LOOSE);
    gboolean is_new = g_hash_table_add(seen, key_text(self->row_keys->pdata[row], KEY_FOLDED));

    n_keys++;
    if (!is_new || g_hash_table_contains(matched_loosely, loose)) {
      self->fates[row] = ROW_REPEATS_KEY;
      n_repeats++;
    }
  }

  self->share_distinct = (double)(n_keys - n_repeats) / MAX(n_keys, 1);
}

KeyMatch *key_match_new(const Key *key, const SampleSheet *sheet, const GPtrArray *columns) {
  g_return_val_if_fail(key != NULL && key->n_columns > 0 && key->n_targets > 0, NULL);
  g_return_val_if_fail(sheet != NULL, NULL);

  KeyMatch *self = g_new0(KeyMatch, 1);
  self->key = *key;
  for (guint i = 0; i < key->n_targets; i++)
    attribute_ref(key->targets[i]);

  self->row_keys = g_ptr_array_new_full(sheet->rows->len, g_free);
  self->fates = g_new(RowFate, sheet->rows->len + 1);
  for (guint row = 0; row < sheet->rows->len; row++) {
    char *text = spell_row(key, sheet, columns, row);

    g_ptr_array_add(self->row_keys, text);
    self->fates[row] = text ? ROW_HAS_NO_SAMPLE : ROW_HAS_NO_KEY;
  }

  match_units(self);
  find_repeats(self);

  return self;
}

void key_match_free(KeyMatch *self) {
  g_return_if_fail(self != NULL);

  for (guint i = 0; i < self->key.n_targets; i++)
    attribute_unref(self->key.targets[i]);

  g_free(self->row_of_unit);
  g_ptr_array_unref(self->row_keys);
  g_free(self->fates);
  g_free(self);
}
