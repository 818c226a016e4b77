/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/reading/selection.h"

#include "import/import-error.h"

#include <glib/gi18n.h>
#include <string.h>

/* Of lines or columns, as the user numbers them. Both ends are in it. */
typedef struct {
  guint64 first;
  guint64 last;
} Range;

/* Gives the number by which the user knows a row or a column. */
typedef guint (*NumberFunc)(const CellTable *table, guint index);

/* Such as "5-9", or "5". */
static gboolean parse_range(const char *text, Range *range) {
  g_auto(GStrv) ends = g_strsplit(text, "-", 2);

  if (!ends[0])
    return FALSE;
  if (!g_ascii_string_to_unsigned(ends[0], 10, 1, G_MAXINT32, &range->first, NULL))
    return FALSE;

  const char *last = ends[1] ? ends[1] : ends[0];
  return g_ascii_string_to_unsigned(last, 10, range->first, G_MAXINT32, &range->last, NULL);
}

static gboolean select_by_position(const CellTable *table, const char *item, guint8 *flags) {
  Range range;

  if (!parse_range(item, &range))
    return FALSE;
  if (range.last <= table->margin || range.last > table->margin + table->n_columns)
    return FALSE;

  /* The range may start in the margin. */
  guint64 from = MAX(range.first - 1, table->margin) - table->margin;
  guint64 end = range.last - table->margin;
  memset(flags + from, TRUE, end - from);

  return TRUE;
}

/* A number is a position, unless it is past the last column and heads one, as a year does. */
static gboolean select_columns(const Reading *reading, const char *item, guint8 *flags) {
  if (*item == '\0')
    return FALSE;
  if (select_by_position(reading->table, item, flags))
    return TRUE;

  guint column = reading_find_heading(reading, item);
  if (column == NO_INDEX)
    return FALSE;

  flags[column] = TRUE;
  return TRUE;
}

/* Flags every column that @list names. Returns the first item that names none, or NULL. */
static char *select_listed_columns(const Reading *reading, const char *list, guint8 *flags) {
  /* A heading may hold commas. */
  if (select_columns(reading, list, flags))
    return NULL;

  g_auto(GStrv) items = g_strsplit(list, ",", -1);
  char *unknown = NULL;

  for (char **item = items; *item; item++) {
    g_strstrip(*item);

    gboolean is_known = select_columns(reading, *item, flags);
    if (!is_known && !unknown)
      unknown = g_strdup(*item);
  }

  return unknown;
}

guint8 *selection_of_columns(const Reading *reading, const char *list) {
  g_return_val_if_fail(reading != NULL, NULL);

  if (!list)
    return NULL;

  guint8 *flags = g_new0(guint8, reading->table->n_columns + 1);
  char *unknown = select_listed_columns(reading, list, flags);
  g_free(unknown);

  return flags;
}

gboolean selection_check_columns(const Reading *reading, const char *list, GError **error) {
  g_return_val_if_fail(reading != NULL, FALSE);

  if (!list)
    return TRUE;

  g_autofree guint8 *flags = g_new0(guint8, reading->table->n_columns + 1);
  g_autofree char *unknown = select_listed_columns(reading, list, flags);
  if (unknown)
    return import_refuse(error, IMPORT_ERROR_OPTION, _("The table has no column “%s”."), unknown);

  return TRUE;
}

guint8 *selection_of_rows(const Reading *reading, ReadingOption option) {
  g_return_val_if_fail(reading != NULL, NULL);

  const CellTable *table = reading->table;
  const char *list = reading->options->values[option];
  guint8 *flags = g_new0(guint8, table->n_rows + 1);

  if (!list)
    return flags;

  g_auto(GStrv) items = g_strsplit(list, ",", -1);
  for (char **item = items; *item; item++) {
    g_strstrip(*item);

    Range lines;
    if (!parse_range(*item, &lines))
      continue;

    guint from = cell_table_row_from_line(table, (guint)lines.first);
    guint end = cell_table_row_from_line(table, (guint)lines.last + 1);
    memset(flags + from, TRUE, end - from);
  }

  return flags;
}

static gint64 key_of_cell(gint64 line, gint64 column_number) {
  return line * G_MAXINT32 + column_number;
}

GHashTable *selection_of_cells(const Reading *reading) {
  g_return_val_if_fail(reading != NULL, NULL);

  const char *list = reading->options->values[OPTION_IGNORE_CELLS];
  if (!list)
    return NULL;

  GHashTable *cells = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL);
  g_auto(GStrv) numbers = g_strsplit_set(list, ":,", -1);

  for (char **pair = numbers; pair[0] && pair[1]; pair += 2) {
    gint64 line = g_ascii_strtoll(pair[0], NULL, 10);
    gint64 column_number = g_ascii_strtoll(pair[1], NULL, 10);
    gint64 key = key_of_cell(line, column_number);

    g_hash_table_add(cells, g_memdup2(&key, sizeof key));
  }

  return cells;
}

gboolean selection_has_cell(GHashTable *cells, const Reading *reading, guint row, guint column) {
  const CellTable *table = reading->table;
  gint64 key = key_of_cell(cell_table_line(table, row), cell_table_column_number(table, column));

  return g_hash_table_contains(cells, &key);
}

char *selection_spell_cell(const Reading *reading, guint row, guint column) {
  g_return_val_if_fail(reading != NULL, NULL);

  const CellTable *table = reading->table;

  return g_strdup_printf("%u:%u", cell_table_line(table, row), cell_table_column_number(table, column));
}

/* Each run of flags becomes a range. */
static char *spell(const guint8 *flags, guint count, const CellTable *table, NumberFunc number_of) {
  GString *text = g_string_new(NULL);

  for (guint i = 0; i < count; i++) {
    if (!flags[i])
      continue;

    gboolean starts_run = i == 0 || !flags[i - 1];
    gboolean ends_run = i + 1 == count || !flags[i + 1];

    if (starts_run)
      g_string_append_printf(text, "%s%u", text->len > 0 ? "," : "", number_of(table, i));
    else if (ends_run)
      g_string_append_printf(text, "-%u", number_of(table, i));
  }

  gboolean is_empty = text->len == 0;
  return g_string_free(text, is_empty);
}

char *selection_spell_columns(const Reading *reading, const guint8 *flags) {
  g_return_val_if_fail(reading != NULL, NULL);

  return spell(flags, reading->table->n_columns, reading->table, cell_table_column_number);
}

char *selection_spell_rows(const Reading *reading, const guint8 *flags) {
  g_return_val_if_fail(reading != NULL, NULL);

  return spell(flags, reading->table->n_rows, reading->table, cell_table_line);
}
