/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/reading/corrected-table.h"

#include "data/no-index.h"
#include "import/cells/table-builder.h"
#include "import/reading/corrections.h"

#include <string.h>

typedef struct {
  const CellTable *original;
  TableBuilder *builder;
  Token *new_tokens; /* of the original's strings, or 0 until they are met */
  const GArray *corrections;
  guint n_applied;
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

    if (!add_lines_before(self, line, error))
      return FALSE;
    if (!copy_line(self, line, row, error))
      return FALSE;
  }

  return add_lines_before(self, G_MAXUINT, error);
}

CellTable *corrected_table_new(const CellTable *original, const GArray *corrections, GError **error) {
  g_return_val_if_fail(original != NULL, NULL);
  g_return_val_if_fail(corrections != NULL, NULL);

  g_auto(TableBuilder) builder;
  table_builder_init(&builder);
  builder.is_biom = original->is_biom;
  if (original->hidden_lines)
    builder.hidden_lines = g_array_ref(original->hidden_lines);

  g_autofree Token *new_tokens = g_new0(Token, original->n_strings);
  Copying copying = {
      .original = original,
      .builder = &builder,
      .new_tokens = new_tokens,
      .corrections = corrections,
  };
  if (!copy_lines(&copying, error))
    return NULL;

  /* A mark that was guessed is guessed again, from the corrected cells. */
  char decimal_mark = original->mark_is_guessed ? '\0' : original->decimal_mark;
  g_autofree char *legacy_encoding = NULL;

  return table_builder_finish(&builder, decimal_mark, &legacy_encoding);
}
