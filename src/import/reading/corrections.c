/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/reading/corrections.h"

#include "base/name-pattern.h"
#include "import/cells/table-builder.h"
#include "import/import-error.h"

#include <glib/gi18n.h>
#include <string.h>

static void correction_clear(gpointer data) {
  g_free(((Correction *)data)->text);
}

static int compare_places(gconstpointer a, gconstpointer b) {
  const Correction *left = a, *right = b;
  if (left->line != right->line)
    return left->line < right->line ? -1 : 1;
  return (left->column > right->column) - (left->column < right->column);
}

static gboolean parse_one(const char *text, Correction *correction) {
  g_auto(GStrv) sides = g_strsplit(text, "=", 2), place = g_strsplit(sides[0] ? sides[0] : "", ":", 2);
  guint64 line, column;
  if (g_strv_length(sides) != 2 || g_strv_length(place) != 2 || strlen(sides[1]) > MAX_CELL_BYTES ||
      !g_ascii_string_to_unsigned(place[0], 10, 1, G_MAXINT32, &line, NULL) ||
      !g_ascii_string_to_unsigned(place[1], 10, 1, MAX_COLUMNS, &column, NULL))
    return FALSE;
  *correction = (Correction){(guint)line, (guint)column, name_pattern_unescape(sides[1])};
  return TRUE;
}

/* Of two for one cell, the later holds. */
static void settle(GArray *corrections) {
  g_array_sort(corrections, compare_places);
  for (guint i = corrections->len; i-- > 1;)
    if (compare_places(&g_array_index(corrections, Correction, i - 1),
                       &g_array_index(corrections, Correction, i)) == 0)
      g_array_remove_index(corrections, i - 1);
}

GArray *corrections_parse(const char *text) {
  g_autoptr(GArray) corrections = g_array_new(FALSE, FALSE, sizeof(Correction));
  g_array_set_clear_func(corrections, correction_clear);
  g_auto(GStrv) pieces = text ? name_pattern_split(text, ';') : NULL;
  for (char **piece = pieces; piece && *piece; piece++) {
    Correction correction;
    if (!parse_one(*piece, &correction))
      return NULL;
    g_array_append_val(corrections, correction);
  }
  settle(corrections);
  return g_steal_pointer(&corrections);
}

static const char *original_text(const CellTable *table, const Correction *place, TokenText *room) {
  guint row = cell_table_row_from_line(table, place->line);
  gboolean exists = row < table->n_rows && cell_table_line(table, row) == place->line &&
                    place->column > table->margin && place->column <= table->margin + table->n_columns;
  return exists ? cell_table_text(table, row, place->column - 1 - table->margin, room) : "";
}

char *corrections_add(const char *corrections, const CellTable *original, guint line, guint column,
                      const char *text) {
  g_autoptr(GArray) all = corrections_parse(corrections);
  g_array_append_vals(all, &(Correction){line, column, g_strstrip(g_strdup(text))}, 1);
  settle(all);
  GString *spelt = g_string_new(NULL);
  for (guint i = 0; i < all->len; i++) {
    const Correction *correction = &g_array_index(all, Correction, i);
    TokenText room;
    g_autoptr(GString) escaped = g_string_new(NULL);
    name_pattern_list_add(escaped, correction->text);
    if (!g_str_equal(correction->text, original_text(original, correction, &room)))
      g_string_append_printf(spelt, "%s%u:%u=%s", spelt->len ? ";" : "", correction->line, correction->column,
                             escaped->str);
  }
  return g_string_free(spelt, spelt->len == 0);
}

gboolean corrections_include(const GArray *corrections, guint line, guint column) {
  return g_array_binary_search((GArray *)corrections, &(Correction){line, column}, compare_places, NULL);
}

typedef struct {
  const CellTable *original;
  TableBuilder builder;
  Token *new_tokens; /* of the original's strings, or 0 until they are met */
  const Correction *next, *end;
} Copying;

static Token copy_token(Copying *self, Token token) {
  if (token < TOKEN_STRING)
    return token;
  Token *known = &self->new_tokens[token - TOKEN_STRING];
  const char *text = self->original->strings[token - TOKEN_STRING].text;
  if (*known == 0)
    *known = table_builder_intern(&self->builder, text, strlen(text));
  return *known;
}

static gboolean corrects_line(const Copying *self, guint line) {
  return self->next < self->end && self->next->line == line;
}

/* @row is n_rows for a line that the original lacks. */
static gboolean copy_line(Copying *self, guint line, guint row, GError **error) {
  const CellTable *table = self->original;
  guint width = row < table->n_rows ? table->margin + cell_table_width(table, row) : 0;
  for (guint column = 1; column <= width || corrects_line(self, line); column++) {
    Token token = column > table->margin && column <= width
                      ? copy_token(self, cell_table_token(table, row, column - 1 - table->margin))
                      : TOKEN_BLANK;
    if (corrects_line(self, line) && self->next->column == column) {
      token = table_builder_intern(&self->builder, self->next->text, strlen(self->next->text));
      self->next++;
    }
    table_builder_add(&self->builder, token);
  }
  return table_builder_end_row(&self->builder, line, error);
}

static gboolean copy_lines(Copying *self, GError **error) {
  const CellTable *table = self->original;
  for (guint row = 0; row < table->n_rows || self->next < self->end;) {
    gboolean is_new =
        row == table->n_rows || (self->next < self->end && self->next->line < cell_table_line(table, row));
    if (!copy_line(self, is_new ? self->next->line : cell_table_line(table, row),
                   is_new ? table->n_rows : row, error))
      return FALSE;
    row += !is_new;
  }
  return TRUE;
}

CellTable *corrections_apply(const GArray *corrections, const CellTable *original, GError **error) {
  g_autofree Token *new_tokens = g_new0(Token, original->n_strings);
  const Correction *first = (const Correction *)corrections->data;
  Copying self = {original, .new_tokens = new_tokens, .next = first, .end = first + corrections->len};
  table_builder_init(&self.builder);
  g_autofree char *legacy_encoding = NULL;
  CellTable *table =
      copy_lines(&self, error)
          ? table_builder_finish(&self.builder, original->mark_is_guessed ? '\0' : original->decimal_mark,
                                 &legacy_encoding)
          : NULL;
  table_builder_clear(&self.builder);
  return table;
}

char *corrections_describe(const GArray *corrections, const CellTable *original) {
  GString *text = g_string_new(NULL);
  for (guint i = 0; i < corrections->len; i++) {
    const Correction *correction = &g_array_index(corrections, Correction, i);
    TokenText room;
    g_string_append_printf(g_string_append(text, i > 0 ? "; " : ""),
                           _("line %1$u, column %2$u, from “%3$s” to “%4$s”"), correction->line,
                           correction->column, original_text(original, correction, &room), correction->text);
  }
  return g_string_free(text, FALSE);
}
