/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/recognise/ebird.h"

#include "import/recognise/export-rules.h"
#include "import/recognise/known-export.h"
#include "import/recognise/terms.h"

#include <glib/gi18n.h>
#include <string.h>

static const RoleRule rule_shared_copy = {
    "shared-checklist", N_("another copy of the shared checklist lists the species"), .is_stated = TRUE};

typedef struct {
  const CellTable *table;

  /* Columns. */
  guint groups;
  guint checklists;
  guint species;

  GHashTable *firsts; /* for each pair of a group and a species, the token of its first checklist */
} Copies;

/* Returns whether @row is of a shared checklist. */
static gboolean find_pair(const Copies *self, guint row, guint64 *pair) {
  Token group = cell_table_token(self->table, row, self->groups);

  *pair = cell_table_pair_key(group, cell_table_token(self->table, row, self->species));
  return !cell_kind_is_gap(cell_table_token_value(self->table, group).kind);
}

/* "S99" comes before "S100". */
static gboolean is_earlier(const CellTable *table, Token checklist, Token other) {
  TokenText room;
  TokenText other_room;
  const char *name = cell_table_token_text(table, checklist, &room);
  const char *other_name = cell_table_token_text(table, other, &other_room);

  if (strlen(name) != strlen(other_name))
    return strlen(name) < strlen(other_name);

  return strcmp(name, other_name) < 0;
}

static void note_checklist(Copies *self, guint row) {
  Token checklist = cell_table_token(self->table, row, self->checklists);
  guint64 pair;
  if (!find_pair(self, row, &pair))
    return;

  gpointer first;
  gboolean is_known = g_hash_table_lookup_extended(self->firsts, &pair, NULL, &first);
  if (!is_known || is_earlier(self->table, checklist, GPOINTER_TO_UINT(first)))
    g_hash_table_insert(self->firsts, g_memdup2(&pair, sizeof pair), GUINT_TO_POINTER(checklist));
}

static gboolean is_copy(const Copies *self, guint row) {
  guint64 pair;
  if (!find_pair(self, row, &pair))
    return FALSE;

  Token first = GPOINTER_TO_UINT(g_hash_table_lookup(self->firsts, &pair));
  return cell_table_token(self->table, row, self->checklists) != first;
}

void ebird_merge_shared_checklists(Reading *reading) {
  g_return_if_fail(reading != NULL);

  guint groups = terms_find_filled(reading, "GROUP IDENTIFIER");
  if (groups == NO_INDEX)
    return;

  g_autoptr(GHashTable) firsts = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL);
  Copies copies = {
      .table = reading->table,
      .groups = groups,
      .checklists = terms_find_column(reading, EBIRD_CHECKLIST),
      .species = terms_find_column(reading, reading->known->species),
      .firsts = firsts,
  };

  FOR_DATA_ROWS (row, reading) {
    note_checklist(&copies, row);
  }

  guint n_left_out = 0;
  FOR_DATA_ROWS (row, reading) {
    if (is_copy(&copies, row) && roles_set_row(reading, row, ROW_IGNORED, &rule_shared_copy))
      n_left_out++;
  }

  if (!reading_has_option(reading, OPTION_SAMPLE_COLUMN))
    reading->shared_column = groups;

  if (n_left_out > 0)
    notices_note(reading->notices, "ignored-rows",
                 ngettext("A shared checklist counts once, so %u row of its copies was left out.",
                          "A shared checklist counts once, so %u rows of its copies were left out.",
                          n_left_out),
                 n_left_out);
}
