/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/reading/selection.h"

#include "base/name-pattern.h"
#include "import/import-error.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
  MOST_COMMAS_IN_NAME = 4
};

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

static ColumnSpan find_by_position(const CellTable *table, const char *item) {
  Range range;

  if (!parse_range(item, &range))
    return (ColumnSpan){0};
  if (range.last <= table->margin || range.last > table->margin + table->n_columns)
    return (ColumnSpan){0};

  /* The range may start in the margin. */
  return (ColumnSpan){
      .first = (guint)(MAX(range.first - 1, table->margin) - table->margin),
      .end = (guint)(range.last - table->margin),
  };
}

/* A number is a position, unless it is past the last column and heads one, as a year does. */
ColumnSpan selection_find_columns(const Reading *reading, const char *item) {
  ColumnSpan span = find_by_position(reading->table, item);
  if (span.first < span.end || *item == '\0')
    return span;

  guint column = reading_find_heading(reading, item);
  if (column == NO_INDEX)
    return (ColumnSpan){0};

  return (ColumnSpan){.first = column, .end = column + 1};
}

/* Of the item that @text starts with, if no name holds the comma that ends it. */
static gsize length_of_piece(const char *text) {
  gsize length = 0;

  while (text[length] != '\0' && text[length] != ',') {
    gboolean is_escape = text[length] == '\\' && text[length + 1] != '\0';
    length += is_escape ? 2 : 1;
  }

  return length;
}

/* Sets @length to that of the item's spelling in @text. */
static char *read_item(const char *text, IsKnownFunc is_known, gconstpointer data, gsize *length) {
  *length = length_of_piece(text);

  gsize end = *length;
  for (guint n_commas = 0; n_commas <= MOST_COMMAS_IN_NAME; n_commas++) {
    g_autofree char *written = g_strstrip(g_strndup(text, end));
    if (is_known(written, data)) {
      *length = end;
      return g_steal_pointer(&written);
    }

    if (text[end] == '\0')
      break;
    end += 1 + length_of_piece(text + end + 1);
  }

  g_autofree char *piece = g_strstrip(g_strndup(text, *length));
  return name_pattern_unescape(piece);
}

GStrv selection_split(const char *list, IsKnownFunc is_known, gconstpointer data) {
  g_return_val_if_fail(list != NULL, NULL);

  if (is_known(list, data))
    return g_strdupv((char *[]){(char *)list, NULL});

  g_autoptr(GStrvBuilder) items = g_strv_builder_new();
  while (TRUE) {
    gsize length;
    g_autofree char *item = read_item(list, is_known, data, &length);
    g_strv_builder_add(items, item);

    if (list[length] == '\0')
      return g_strv_builder_end(items);
    list += length + 1;
  }
}

static gboolean names_columns(const char *item, gconstpointer reading) {
  ColumnSpan span = selection_find_columns(reading, item);

  return span.first < span.end;
}

/* Flags every column that @list names. Returns the first item that names none, or NULL. */
static char *select_listed_columns(const Reading *reading, const char *list, guint8 *flags) {
  g_auto(GStrv) items = selection_split(list, names_columns, reading);
  char *unknown = NULL;

  for (char **item = items; *item; item++) {
    ColumnSpan span = selection_find_columns(reading, *item);
    memset(flags + span.first, TRUE, span.end - span.first);

    if (span.first == span.end && !unknown)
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

gboolean selection_is_list_of_lines(const char *list) {
  g_return_val_if_fail(list != NULL, FALSE);

  g_auto(GStrv) items = g_strsplit(list, ",", -1);
  for (char **item = items; *item; item++) {
    g_strstrip(*item);

    Range lines;
    if (**item != '\0' && !parse_range(*item, &lines))
      return FALSE;
  }

  return *list != '\0';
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
