/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/reading/corrections.h"

#include "base/name-pattern.h"
#include "import/import-error.h"

#include <glib/gi18n.h>
#include <string.h>

static void correction_clear(gpointer data) {
  Correction *correction = data;

  g_free(correction->text);
}

static int compare_places(gconstpointer a, gconstpointer b) {
  const Correction *left = a;
  const Correction *right = b;

  if (left->line != right->line)
    return left->line < right->line ? -1 : 1;
  if (left->column != right->column)
    return left->column < right->column ? -1 : 1;

  return 0;
}

/* Such as "4:2". */
static gboolean parse_place(const char *text, Correction *correction) {
  g_auto(GStrv) numbers = g_strsplit(text, ":", 2);
  guint64 line;
  guint64 column;

  if (g_strv_length(numbers) != 2)
    return FALSE;
  if (!g_ascii_string_to_unsigned(numbers[0], 10, 1, G_MAXINT32, &line, NULL))
    return FALSE;
  if (!g_ascii_string_to_unsigned(numbers[1], 10, 1, MAX_COLUMNS, &column, NULL))
    return FALSE;

  correction->line = (guint)line;
  correction->column = (guint)column;
  return TRUE;
}

/* Such as "4:2=12". */
static gboolean parse_one(const char *text, Correction *correction) {
  g_auto(GStrv) sides = g_strsplit(text, "=", 2);

  if (g_strv_length(sides) != 2 || strlen(sides[1]) > MAX_CELL_BYTES)
    return FALSE;
  if (!parse_place(sides[0], correction))
    return FALSE;

  correction->text = name_pattern_unescape(sides[1]);
  return TRUE;
}

/* Sorts them. Of two for one cell, the later holds. */
static void settle(GArray *corrections) {
  g_array_sort(corrections, compare_places);

  for (guint end = corrections->len; end >= 2; end--) {
    const Correction *earlier = &g_array_index(corrections, Correction, end - 2);
    const Correction *later = &g_array_index(corrections, Correction, end - 1);

    if (compare_places(earlier, later) == 0)
      g_array_remove_index(corrections, end - 2);
  }
}

GArray *corrections_parse(const char *text) {
  g_autoptr(GArray) corrections = g_array_new(FALSE, FALSE, sizeof(Correction));
  g_array_set_clear_func(corrections, correction_clear);

  if (!text)
    return g_steal_pointer(&corrections);

  g_auto(GStrv) pieces = name_pattern_split(text, ';');
  for (char **piece = pieces; *piece; piece++) {
    Correction correction;
    if (!parse_one(*piece, &correction))
      return NULL;

    g_array_append_val(corrections, correction);
  }

  settle(corrections);
  return g_steal_pointer(&corrections);
}

/* "" for a place outside the table. */
static const char *original_text(const CellTable *table, const Correction *place, TokenText *room) {
  guint row = cell_table_row_from_line(table, place->line);

  if (row >= table->n_rows || cell_table_line(table, row) != place->line)
    return "";
  if (place->column <= table->margin || place->column > table->margin + table->n_columns)
    return "";

  return cell_table_text(table, row, place->column - 1 - table->margin, room);
}

static void append_correction(GString *list, const Correction *correction) {
  g_autoptr(GString) escaped = g_string_new(NULL);
  name_pattern_list_add(escaped, correction->text);

  if (list->len > 0)
    g_string_append_c(list, ';');
  g_string_append_printf(list, "%u:%u=%s", correction->line, correction->column, escaped->str);
}

/* The option's text for those that change their cells, or NULL when none does. */
static char *spell_changes(const GArray *corrections, const CellTable *original) {
  GString *list = g_string_new(NULL);

  for (guint i = 0; i < corrections->len; i++) {
    const Correction *correction = &g_array_index(corrections, Correction, i);
    TokenText room;

    if (!g_str_equal(correction->text, original_text(original, correction, &room)))
      append_correction(list, correction);
  }

  gboolean is_empty = list->len == 0;
  return g_string_free(list, is_empty);
}

char *corrections_add(const char *corrections, const CellTable *original, guint line, guint column,
                      const char *text) {
  g_return_val_if_fail(original != NULL, NULL);
  g_return_val_if_fail(text != NULL, NULL);

  Correction added = {.line = line, .column = column, .text = g_strdup(text)};
  g_strstrip(added.text);

  g_autoptr(GArray) all = corrections_parse(corrections);
  g_array_append_val(all, added);
  settle(all);

  return spell_changes(all, original);
}

gboolean corrections_include(const GArray *corrections, guint line, guint column) {
  g_return_val_if_fail(corrections != NULL, FALSE);

  Correction place = {.line = line, .column = column};

  return g_array_binary_search((GArray *)corrections, &place, compare_places, NULL);
}

char *corrections_describe(const GArray *corrections, const CellTable *original) {
  g_return_val_if_fail(corrections != NULL, NULL);
  g_return_val_if_fail(original != NULL, NULL);

  GString *text = g_string_new(NULL);

  for (guint i = 0; i < corrections->len; i++) {
    const Correction *correction = &g_array_index(corrections, Correction, i);
    TokenText room;
    const char *before = original_text(original, correction, &room);

    if (i > 0)
      g_string_append(text, "; ");
    g_string_append_printf(text, _("line %1$u, column %2$u, from “%3$s” to “%4$s”"), correction->line,
                           correction->column, before, correction->text);
  }

  return g_string_free(text, FALSE);
}
