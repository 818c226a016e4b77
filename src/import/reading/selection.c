/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/reading/selection.h"

#include "import/import-error.h"

#include <glib/gi18n.h>
#include <string.h>

static gboolean parse_range(const char *text, guint64 *first, guint64 *last) {
  g_auto(GStrv) ends = g_strsplit(text, "-", 2);
  return ends[0] && g_ascii_string_to_unsigned(ends[0], 10, 1, G_MAXINT32, first, NULL) &&
         g_ascii_string_to_unsigned(ends[1] ? ends[1] : ends[0], 10, *first, G_MAXINT32, last, NULL);
}

/* A number is a position, unless it is past the last column and heads one, as a year does. */
static gboolean select_columns(const Reading *reading, const char *item, guint8 *flags) {
  guint64 first, last;
  guint margin = reading->table->margin;
  if (parse_range(item, &first, &last) && last > margin && last <= margin + reading->table->n_columns) {
    guint64 before = MAX(first - 1, margin);
    memset(flags + before - margin, TRUE, last - before);
    return TRUE;
  }
  guint column = *item ? reading_find_heading(reading, item) : NO_INDEX;
  if (column != NO_INDEX)
    flags[column] = TRUE;
  return column != NO_INDEX;
}

/* Flags every column that @list names. Returns the first item that names none, or NULL. */
static char *select_listed_columns(const Reading *reading, const char *list, guint8 *flags) {
  if (select_columns(reading, list, flags))
    return NULL;
  char *unknown = NULL;
  g_auto(GStrv) items = g_strsplit(list, ",", -1);
  for (char **item = items; *item; item++)
    if (!select_columns(reading, g_strstrip(*item), flags) && !unknown)
      unknown = g_strdup(*item);
  return unknown;
}

guint8 *selection_of_columns(const Reading *reading, const char *list) {
  if (!list)
    return NULL;
  guint8 *flags = g_new0(guint8, reading->table->n_columns + 1);
  g_free(select_listed_columns(reading, list, flags));
  return flags;
}

gboolean selection_check_columns(const Reading *reading, const char *list, GError **error) {
  if (!list)
    return TRUE;
  g_autofree guint8 *flags = g_new0(guint8, reading->table->n_columns + 1);
  g_autofree char *unknown = select_listed_columns(reading, list, flags);
  return !unknown || import_refuse(error, IMPORT_ERROR_OPTION, _("The table has no column “%s”."), unknown);
}

guint8 *selection_of_rows(const Reading *reading, ReadingOption option) {
  const CellTable *table = reading->table;
  const char *value = reading->options->values[option];
  guint8 *flags = g_new0(guint8, table->n_rows + 1);
  g_auto(GStrv) items = g_strsplit(value ? value : "", ",", -1);
  for (char **item = items; *item; item++) {
    guint64 first, last;
    if (!parse_range(g_strstrip(*item), &first, &last))
      continue;
    guint from = cell_table_row_from_line(table, (guint)first);
    memset(flags + from, TRUE, cell_table_row_from_line(table, (guint)last + 1) - from);
  }
  return flags;
}

char *selection_spell_cell(const Reading *reading, guint row, guint column) {
  return g_strdup_printf("%u:%u", cell_table_line(reading->table, row),
                         cell_table_column_number(reading->table, column));
}

static gint64 key_of_cell(gint64 line, gint64 column_number) {
  return line * G_MAXINT32 + column_number;
}

GHashTable *selection_of_cells(const Reading *reading) {
  if (!reading_has_option(reading, OPTION_IGNORE_CELLS))
    return NULL;
  GHashTable *cells = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL);
  g_auto(GStrv) numbers = g_strsplit_set(reading->options->values[OPTION_IGNORE_CELLS], ":,", -1);
  for (char **pair = numbers; pair[0] && pair[1]; pair += 2) {
    gint64 key = key_of_cell(g_ascii_strtoll(pair[0], NULL, 10), g_ascii_strtoll(pair[1], NULL, 10));
    g_hash_table_add(cells, g_memdup2(&key, sizeof key));
  }
  return cells;
}

gboolean selection_has_cell(GHashTable *cells, const Reading *reading, guint row, guint column) {
  gint64 key =
      key_of_cell(cell_table_line(reading->table, row), cell_table_column_number(reading->table, column));
  return g_hash_table_contains(cells, &key);
}

static char *spell(const guint8 *flags, guint count, const CellTable *table,
                   guint (*number)(const CellTable *, guint)) {
  GString *text = g_string_new(NULL);
  for (guint first = 0, last; first < count; first = last + 1) {
    for (last = first; flags[first] && last + 1 < count && flags[last + 1];)
      last++;
    if (flags[first])
      g_string_append_printf(text, "%s%u", text->len ? "," : "", number(table, first));
    if (last > first)
      g_string_append_printf(text, "-%u", number(table, last));
  }
  return g_string_free(text, text->len == 0);
}

char *selection_spell_columns(const Reading *reading, const guint8 *flags) {
  return spell(flags, reading->table->n_columns, reading->table, cell_table_column_number);
}

char *selection_spell_rows(const Reading *reading, const guint8 *flags) {
  return spell(flags, reading->table->n_rows, reading->table, cell_table_line);
}
