/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/samples/sample-sheet.h"

#include "base/name-list.h"
#include "data/attribute.h"
#include "import/detect/frame.h"
#include "import/detect/row-shape.h"
#include "import/import-error.h"

#include <glib/gi18n.h>

static guint count_filled(const CellTable *table, guint row) {
  guint width = MIN(cell_table_width(table, row), PROFILED_COLUMNS);
  guint count = 0;

  for (guint column = 0; column < width; column++) {
    if (cell_table_token(table, row, column) != TOKEN_BLANK)
      count++;
  }

  return count;
}

/* @fullest is the most cells that any row near the top fills. */
static gboolean is_title(const CellTable *table, guint row, guint fullest) {
  guint filled = count_filled(table, row);
  if (filled == fullest)
    return FALSE;

  TokenText room;
  const char *opening = cell_table_text(table, row, 0, &room);
  gboolean heads_row_names = *opening == '\0' && filled + 1 == fullest;
  if (heads_row_names)
    return FALSE;

  gboolean states_a_fact = g_str_has_suffix(opening, ":");
  return 2 * filled <= fullest || states_a_fact || row_is_comment(table, row);
}

static guint find_first_full_row(const CellTable *table) {
  guint fullest = 0;
  for (guint row = 0; row < MIN(table->n_rows, TOP_ROWS); row++)
    fullest = MAX(fullest, count_filled(table, row));

  guint row = 0;
  while (is_title(table, row, fullest))
    row++;

  return row;
}

/* A sample table always has a header, but may hold nothing but words, among which the search for the header
 * of counts can go astray. */
static guint find_header(const CellTable *table) {
  const ReadingOptions no_options = {0};
  g_auto(Reading) framed;
  reading_init(&framed, table, &no_options);
  frame_find(&framed);

  guint first_full = find_first_full_row(table);
  if (framed.header == NO_INDEX)
    return first_full;

  guint filled = count_filled(table, framed.header);
  gboolean is_fuller = filled > count_filled(table, first_full) + 1;
  gboolean is_one_short = framed.header + 1 == first_full && framed.header_shift > 0;
  gboolean is_after_gap =
      framed.header > first_full && filled > count_filled(table, first_full) &&
      cell_table_line(table, framed.header) > cell_table_line(table, framed.header - 1) + 1;

  return is_fuller || is_one_short || is_after_gap ? framed.header : first_full;
}

static void find_rows(SampleSheet *self) {
  const CellTable *table = self->document->table;

  self->options.values[OPTION_HEADER] = g_strdup_printf("%u", cell_table_line(table, find_header(table)));
  frame_find(&self->reading);

  FOR_DATA_ROWS (row, &self->reading) {
    g_array_append_val(self->rows, row);
  }
}

static char *name_column(const SampleSheet *self, guint column) {
  TokenText room;
  const char *heading = reading_heading(&self->reading, column, &room);
  if (*heading)
    return g_strdup(heading);

  /* Flags and saved analyses name it, so it is the same in every language. */
  return g_strdup_printf("column %u", cell_table_column_number(self->document->table, column));
}

/* A heading that is repeated becomes "depth.2". */
static void name_columns(SampleSheet *self) {
  guint n_columns = MIN(self->document->table->n_columns, PROFILED_COLUMNS);
  g_autoptr(GHashTable) taken = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

  for (guint column = 0; column < n_columns; column++) {
    g_autofree char *heading = name_column(self, column);
    char *name = g_strdup(heading);

    for (guint copy = 2; !g_hash_table_add(taken, g_utf8_casefold(name, -1)); copy++) {
      g_free(name);
      name = g_strdup_printf("%s.%u", heading, copy);
    }

    g_ptr_array_add(self->names, name);
  }
}

static char *make_title(const Document *document, gboolean is_own_file) {
  if (!is_own_file)
    return g_strdup(document_sheet_name(document));
  if (document->sheets && document->sheets->len > 1)
    return g_strdup_printf("%s, %s", document->source->name, document_sheet_name(document));

  return g_strdup(document->source->name);
}

SampleSheet *sample_sheet_new(Document *document, gboolean is_own_file) {
  g_return_val_if_fail(document != NULL, NULL);

  const CellTable *table = document->table;
  SampleSheet *self = g_new0(SampleSheet, 1);

  self->document = document_ref(document);
  self->title = make_title(document, is_own_file);
  self->names = g_ptr_array_new_with_free_func(g_free);
  self->rows = g_array_new(FALSE, FALSE, sizeof(guint));

  reading_init(&self->reading, table, &self->options);
  if (table->n_rows > 0)
    find_rows(self);
  name_columns(self);

  return self;
}

void sample_sheet_free(SampleSheet *self) {
  g_return_if_fail(self != NULL);

  g_array_unref(self->rows);
  g_ptr_array_unref(self->names);
  reading_clear(&self->reading);
  reading_options_clear(&self->options);
  g_free(self->title);
  document_unref(self->document);
  g_free(self);
}

gboolean sample_sheet_has_heading(const SampleSheet *self, guint column) {
  g_return_val_if_fail(self != NULL, FALSE);

  TokenText room;
  return *reading_heading(&self->reading, column, &room) != '\0';
}

const char *sample_sheet_text(const SampleSheet *self, guint row, guint column, TokenText *room) {
  g_assert(row < self->rows->len);

  const char *text =
      cell_table_text(self->document->table, g_array_index(self->rows, guint, row), column, room);

  return *text ? text : NULL;
}

static guint find_column(const SampleSheet *self, const char *name) {
  guint column = reading_find_heading(&self->reading, name);
  if (column < self->names->len)
    return column;
  if (g_ptr_array_find_with_equal_func(self->names, name, g_str_equal, &column))
    return column;

  guint margin = self->document->table->margin;
  guint64 number;
  if (self->names->len > 0 &&
      g_ascii_string_to_unsigned(name, 10, margin + 1, margin + self->names->len, &number, NULL))
    return (guint)number - margin - 1;

  return NO_INDEX;
}

static void refuse_column(const SampleSheet *self, const char *name, GError **error) {
  g_auto(NameList) known = {0};
  for (guint column = 0; column < self->names->len; column++)
    name_list_add(&known, self->names->pdata[column], NULL);

  import_refuse(error, IMPORT_ERROR_OPTION, _("The sample table “%1$s” has no column “%2$s”. It has: %3$s"),
                self->title, name, name_list_text(&known));
}

GArray *sample_sheet_find_columns(const SampleSheet *self, const char *list, GError **error) {
  g_return_val_if_fail(self != NULL, NULL);
  g_return_val_if_fail(list != NULL, NULL);

  g_autoptr(GArray) columns = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autofree guint8 *is_listed = g_new0(guint8, self->names->len + 1);
  g_auto(GStrv) names = attribute_names_split(list);

  for (guint i = 0; names[i]; i++) {
    guint column = find_column(self, g_strstrip(names[i]));
    if (column == NO_INDEX) {
      refuse_column(self, names[i], error);
      return NULL;
    }

    if (!is_listed[column])
      g_array_append_val(columns, column);
    is_listed[column] = TRUE;
  }

  return g_steal_pointer(&columns);
}

char *sample_sheet_spell_columns(const SampleSheet *self, const guint *columns, guint n_columns) {
  g_return_val_if_fail(self != NULL, NULL);

  GString *list = g_string_new(NULL);
  for (guint i = 0; i < n_columns; i++)
    attribute_names_add(list, self->names->pdata[columns[i]]);

  return g_string_free(list, FALSE);
}
