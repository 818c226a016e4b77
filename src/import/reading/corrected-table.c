/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/reading/corrected-table.h"

#include "data/no-index.h"
#include "import/cells/table-builder.h"
#include "import/cells/table-splice.h"
#include "import/reading/corrections.h"

#include <string.h>

enum {
  /* A smaller table is simply built again. */
  FEWEST_SPLICED_ROWS = 1000,
  ROWS_BETWEEN_CHECKS = 4096
};

typedef struct {
  const CellTable *original;
  TableBuilder *builder;
  Token *new_tokens; /* of the original's strings, or 0 until they are met */
  const GArray *corrections;
  guint n_applied;
  Progress *progress;
} Copying;

/* NULL when none is left. */
static const Correction *next_correction(const Copying *self) {
  if (self->n_applied == self->corrections->len)
    return NULL;

  return &g_array_index(self->corrections, Correction, self->n_applied);
}

/* NULL when none is left on @line. */
static const Correction *next_correction_on(const Copying *self, guint line) {
  const Correction *next = next_correction(self);

  return next && next->line == line ? next : NULL;
}

static Token intern(Copying *self, const char *text) {
  return table_builder_intern(self->builder, text, strlen(text));
}

static Token copy_token(Copying *self, Token token) {
  if (token < TOKEN_STRING)
    return token;

  guint index = token - TOKEN_STRING;
  if (self->new_tokens[index] == 0)
    self->new_tokens[index] = intern(self, self->original->strings[index].text);

  return self->new_tokens[index];
}

/* @row is NO_INDEX for a line that the original lacks. Columns are numbered as in the file. */
static gboolean copy_line(Copying *self, guint line, guint row, GError **error) {
  const CellTable *table = self->original;
  guint width = row == NO_INDEX ? 0 : table->margin + cell_table_width(table, row);
  const Correction *correction = next_correction_on(self, line);

  for (guint column = 1; column <= width || correction; column++) {
    Token token = TOKEN_BLANK;
    if (column > table->margin && column <= width)
      token = copy_token(self, cell_table_token(table, row, column - 1 - table->margin));

    if (correction && correction->column == column) {
      token = intern(self, correction->text);
      self->n_applied++;
      correction = next_correction_on(self, line);
    }

    table_builder_add(self->builder, token);
  }

  return table_builder_end_row(self->builder, line, error);
}

/* The lines that only the corrections have. */
static gboolean add_lines_before(Copying *self, guint end_line, GError **error) {
  for (const Correction *next = next_correction(self); next; next = next_correction(self)) {
    if (next->line >= end_line)
      break;
    if (!copy_line(self, next->line, NO_INDEX, error))
      return FALSE;
  }

  return TRUE;
}

static gboolean copy_lines(Copying *self, GError **error) {
  for (guint row = 0; row < self->original->n_rows; row++) {
    guint line = cell_table_line(self->original, row);

    if (row % ROWS_BETWEEN_CHECKS == 0 && !progress_check(self->progress, error))
      return FALSE;
    if (!add_lines_before(self, line, error))
      return FALSE;
    if (!copy_line(self, line, row, error))
      return FALSE;
  }

  return add_lines_before(self, G_MAXUINT, error);
}

static gboolean copy_corrected_lines(Copying *self, GError **error) {
  const CellTable *table = self->original;

  for (const Correction *next = next_correction(self); next; next = next_correction(self)) {
    guint row = cell_table_row_from_line(table, next->line);
    gboolean has_line = row < table->n_rows && cell_table_line(table, row) == next->line;

    if (!copy_line(self, next->line, has_line ? row : NO_INDEX, error))
      return FALSE;
  }

  return TRUE;
}

/* A table of the lines that @copy gives. */
static CellTable *build(Copying self, gboolean (*copy)(Copying *, GError **), GError **error) {
  g_auto(TableBuilder) builder;
  table_builder_init(&builder);

  g_autofree Token *new_tokens = g_new0(Token, self.original->n_strings);
  self.builder = &builder;
  self.new_tokens = new_tokens;
  if (!copy(&self, error))
    return NULL;

  /* A mark that was guessed is guessed again, from the corrected cells. */
  char decimal_mark = self.original->mark_is_guessed ? '\0' : self.original->decimal_mark;
  g_autofree char *legacy_encoding = NULL;

  return table_builder_finish(&builder, decimal_mark, &legacy_encoding);
}

static GArray *list_lines(const GArray *corrections) {
  GArray *lines = g_array_new(FALSE, FALSE, sizeof(guint));

  for (guint i = 0; i < corrections->len; i++) {
    guint line = g_array_index(corrections, Correction, i).line;

    if (lines->len == 0 || line != g_array_index(lines, guint, lines->len - 1))
      g_array_append_val(lines, line);
  }

  return lines;
}

static CellTable *correct(Copying self, GError **error) {
  const CellTable *original = self.original;
  if (original->n_rows < FEWEST_SPLICED_ROWS || original->mark_is_guessed)
    return build(self, copy_lines, error);

  g_autoptr(CellTable) patch = build(self, copy_corrected_lines, error);
  if (!patch)
    return NULL;
  if (patch->margin != original->margin)
    return build(self, copy_lines, error);

  g_autoptr(GArray) lines = list_lines(self.corrections);
  return table_splice(original, patch, lines, error);
}

CellTable *corrected_table_new(const CellTable *original, const GArray *corrections, Progress *progress,
                               GError **error) {
  g_return_val_if_fail(original != NULL, NULL);
  g_return_val_if_fail(corrections != NULL, NULL);

  CellTable *table =
      correct((Copying){.original = original, .corrections = corrections, .progress = progress}, error);
  if (!table)
    return NULL;

  table->is_biom = original->is_biom;
  if (original->hidden_lines)
    table->hidden_lines = g_array_ref(original->hidden_lines);

  return table;
}
