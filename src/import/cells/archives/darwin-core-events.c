/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/archives/darwin-core-events.h"

#include "import/cells/workbooks/sheet-cell.h"

struct DarwinEvents {
  CellTable table;
  TableBuilder *builder;

  GArray *columns;       /* of guint: those that are joined */
  Token *tokens;         /* the builder's for each string of @table, or 0 until it is met */
  GHashTable *row_of_id; /* by the builder's token */
};

static gboolean has_term(const DarwinTable *table, const char *heading) {
  for (guint i = 0; i < table->terms->len; i++) {
    if (g_ascii_strcasecmp(g_array_index(table->terms, DarwinTerm, i).heading, heading) == 0)
      return TRUE;
  }

  return FALSE;
}

/* With none of these, the columns would be judged by their values, and a year could pass for the counts. */
static gboolean is_told_by_terms(const DarwinTable *occurrences) {
  static const char *const terms[] = {"occurrenceID", "individualCount", "organismQuantity",
                                      "occurrenceStatus", "basisOfRecord"};

  for (guint i = 0; i < G_N_ELEMENTS(terms); i++) {
    if (has_term(occurrences, terms[i]))
      return TRUE;
  }

  return FALSE;
}

gboolean darwin_events_can_join(const DarwinTable *events, const DarwinTable *occurrences) {
  g_return_val_if_fail(events != NULL, FALSE);
  g_return_val_if_fail(occurrences != NULL, FALSE);

  gboolean are_linked = events->id_field != NO_DARWIN_FIELD && occurrences->id_field != NO_DARWIN_FIELD;

  return events->holds_events && occurrences->holds_occurrences && are_linked &&
         is_told_by_terms(occurrences);
}

/* Each builder has its own tokens for strings. */
static Token copy_cell(DarwinEvents *self, guint row, guint column) {
  Token token = cell_table_token(&self->table, row, column);
  if (token < TOKEN_STRING)
    return token;

  guint index = token - TOKEN_STRING;
  if (self->tokens[index] == 0)
    self->tokens[index] = sheet_cell_text(self->builder, self->table.strings[index].text);

  return self->tokens[index];
}

/* From the last, so that the first of two with one identifier counts. */
static void index_rows(DarwinEvents *self, guint ids) {
  for (guint row = self->table.n_rows - 1; row > 0; row--)
    g_hash_table_insert(self->row_of_id, GUINT_TO_POINTER(copy_cell(self, row, ids)), GUINT_TO_POINTER(row));
}

DarwinEvents *darwin_events_new(const DarwinTable *events, const TableBuilder *cells,
                                const DarwinTable *occurrences, TableBuilder *builder) {
  g_return_val_if_fail(darwin_events_can_join(events, occurrences), NULL);

  DarwinEvents *self = g_new0(DarwinEvents, 1);
  self->table = table_builder_peek(cells);
  self->builder = builder;
  self->columns = g_array_new(FALSE, FALSE, sizeof(guint));
  self->tokens = g_new0(Token, self->table.n_strings);
  self->row_of_id = g_hash_table_new(NULL, NULL);

  for (guint column = 0; column < events->terms->len && self->table.n_rows > 0; column++) {
    const DarwinTerm *term = &g_array_index(events->terms, DarwinTerm, column);

    if (term->field == events->id_field)
      index_rows(self, column);
    else if (!has_term(occurrences, term->heading))
      g_array_append_val(self->columns, column);
  }

  return self;
}

void darwin_events_free(DarwinEvents *self) {
  g_array_unref(self->columns);
  g_free(self->tokens);
  g_hash_table_unref(self->row_of_id);
  g_free(self);
}

static void add_row(DarwinEvents *self, guint row) {
  for (guint i = 0; i < self->columns->len; i++)
    table_builder_add(self->builder, copy_cell(self, row, g_array_index(self->columns, guint, i)));
}

void darwin_events_add_headings(DarwinEvents *self) {
  add_row(self, 0);
}

void darwin_events_add_cells(DarwinEvents *self, Token event) {
  guint row = GPOINTER_TO_UINT(g_hash_table_lookup(self->row_of_id, GUINT_TO_POINTER(event)));

  if (row > 0)
    add_row(self, row);
}
