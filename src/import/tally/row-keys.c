/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/tally/row-keys.h"

#include "import/import-error.h"
#include "import/layouts/layout.h"

#include <glib/gi18n.h>

gboolean row_keys_column_fills_down(const Reading *reading, guint column) {
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);

  FOR_DATA_ROWS (row, reading) {
    Token token = cell_table_token(reading->table, row, column);

    if (token == TOKEN_BLANK && g_hash_table_size(seen) == 0)
      return FALSE;
    if (token != TOKEN_BLANK && !g_hash_table_add(seen, GUINT_TO_POINTER(token)))
      return FALSE;
  }

  return TRUE;
}

static KeyField key_field_new(const Reading *reading, Field field, gboolean may_fill_down) {
  KeyField self = {
      .field = field,
      .fills_down = may_fill_down && row_keys_column_fills_down(reading, field.column),
      .cell = TOKEN_BLANK,
      .value = TOKEN_BLANK,
  };

  if (field.part != FIELD_WHOLE)
    self.dates = fields_survey_dates(reading, field.column);

  return self;
}

void row_keys_init(RowKeys *self, const Reading *reading) {
  gboolean groups_are_rows = layout_has(reading->layout, LAYOUT_SAMPLES_IN_COLUMNS);
  const char *group_by = groups_are_rows ? NULL : reading_option(reading, OPTION_GROUP_BY);
  g_autoptr(GArray) samples = fields_of_samples(reading);
  g_autoptr(GArray) groups = fields_parse(reading, group_by, NULL);

  *self = (RowKeys){
      .reading = reading,
      .fields = g_new(KeyField, samples->len + groups->len),
      .n_fields = samples->len + groups->len,
      .n_sample_fields = samples->len,
      .name = g_string_new(NULL),
  };

  /* A row of a matrix that has no name is a sample of its own. */
  gboolean names_one_row = samples->len == 1 && layout_has(reading->layout, LAYOUT_SPECIES_IN_COLUMNS);

  for (guint i = 0; i < samples->len; i++)
    self->fields[i] = key_field_new(reading, g_array_index(samples, Field, i), !names_one_row);
  for (guint i = 0; i < groups->len; i++)
    self->fields[samples->len + i] = key_field_new(reading, g_array_index(groups, Field, i), TRUE);
}

void row_keys_clear(RowKeys *self) {
  g_free(self->fields);
  g_string_free(self->name, TRUE);
}

gboolean row_keys_check(const RowKeys *self, GError **error) {
  for (guint i = 0; i < self->n_fields; i++) {
    const KeyField *key = &self->fields[i];
    if (key->field.part == FIELD_WHOLE || date_survey_found_dates(&key->dates))
      continue;

    g_autofree char *name = reading_column_name(self->reading, key->field.column);
    return import_refuse(error, IMPORT_ERROR_OPTION,
                         _("“%s” has no years or months, since it does not hold dates such as 2021-10-06."),
                         name);
  }

  return TRUE;
}

static Token read_cell(const RowKeys *self, guint row, guint index) {
  const Reading *reading = self->reading;

  if (reading->shared_column != NO_INDEX && index < self->n_sample_fields) {
    Token shared = cell_table_token(reading->table, row, reading->shared_column);
    if (!cell_kind_is_gap(cell_table_token_value(reading->table, shared).kind))
      return shared;
  }

  return cell_table_token(reading->table, row, self->fields[index].field.column);
}

gboolean row_keys_move_to(RowKeys *self, guint row) {
  gboolean has_changed = FALSE;

  for (guint i = 0; i < self->n_fields; i++) {
    KeyField *key = &self->fields[i];
    Token cell = read_cell(self, row, i);
    if (cell == key->cell || (cell == TOKEN_BLANK && key->fills_down))
      continue;

    key->cell = cell;
    key->value =
        key->field.part == FIELD_WHOLE ? cell : field_part_of_date(&key->dates, cell, key->field.part);
    has_changed = TRUE;
  }

  return has_changed;
}

static const char *join_values(RowKeys *self, guint first, guint end) {
  gboolean has_any = FALSE;

  g_string_truncate(self->name, 0);

  for (guint i = first; i < end; i++) {
    TokenText room;
    Token value = self->fields[i].value;

    if (i > first)
      g_string_append(self->name, ", ");

    if (value == TOKEN_BLANK) {
      g_string_append(self->name, "–");
    } else {
      g_string_append(self->name, cell_table_token_text(self->reading->table, value, &room));
      has_any = TRUE;
    }
  }

  return has_any ? self->name->str : "";
}

guint row_keys_count_naming_fields(const RowKeys *self) {
  return self->n_sample_fields > 0 ? self->n_sample_fields : self->n_fields;
}

const char *row_keys_sample_name(RowKeys *self) {
  return join_values(self, 0, row_keys_count_naming_fields(self));
}

const char *row_keys_group_name(RowKeys *self) {
  return join_values(self, self->n_sample_fields, self->n_fields);
}

gboolean row_keys_name_a_sample(const RowKeys *self) {
  for (guint i = 0; i < row_keys_count_naming_fields(self); i++) {
    if (!cell_kind_is_gap(cell_table_token_value(self->reading->table, self->fields[i].value).kind))
      return TRUE;
  }

  return FALSE;
}
