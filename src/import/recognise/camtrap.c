/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/recognise/camtrap.h"

#include "import/reading/row-filter.h"
#include "import/recognise/export-rules.h"
#include "import/recognise/terms.h"

#include <glib/gi18n.h>

static const RoleRule rule_same_animals = {
    "same-animals", N_("another media file of the event shows as many animals"), .is_stated = TRUE};

/* Any but the first two may be NO_INDEX. */
typedef struct {
  guint levels;
  guint deployments;
  guint events;
  guint media;
  guint species;
  guint counts;
} Columns;

/* The animals of one species in one media file. Each sex and age has a row. */
typedef struct {
  gint64 n_animals;
} Shot;

typedef struct {
  Reading *reading;
  Columns columns;

  GHashTable *shots;   /* the Shot of each key of a file */
  GHashTable *fullest; /* the fullest of them for each key of an event */
} Media;

/* TOKEN_BLANK for any gap. */
static Token token_in(const Media *self, guint row, guint column) {
  const CellTable *table = self->reading->table;

  if (column == NO_INDEX || cell_kind_is_gap(cell_table_value(table, row, column).kind))
    return TOKEN_BLANK;

  return cell_table_token(table, row, column);
}

static gboolean is_of_media(const Media *self, guint row) {
  TokenText room;

  return terms_match("media", cell_table_text(self->reading->table, row, self->columns.levels, &room));
}

static GHashTable *find_deployments_with_events(const Media *self) {
  const Reading *reading = self->reading;
  GHashTable *deployments = g_hash_table_new(NULL, NULL);

  for (guint row = reading->header + 1; row < reading->table->n_rows; row++) {
    if (token_in(self, row, self->columns.levels) != TOKEN_BLANK && !is_of_media(self, row))
      g_hash_table_add(deployments, GUINT_TO_POINTER(token_in(self, row, self->columns.deployments)));
  }

  return deployments;
}

static void leave_out_media_beside_events(const Media *self) {
  Reading *reading = self->reading;
  g_autoptr(GHashTable) with_events = find_deployments_with_events(self);
  guint n_left_out = 0;

  FOR_DATA_ROWS (row, reading) {
    Token deployment = token_in(self, row, self->columns.deployments);
    if (!is_of_media(self, row) || !g_hash_table_contains(with_events, GUINT_TO_POINTER(deployment)))
      continue;

    if (roles_set_row(reading, row, ROW_IGNORED, &rule_found_nothing))
      n_left_out++;
  }

  if (n_left_out > 0)
    notices_note(reading->notices, "ignored-rows",
                 ngettext("%u row of a media file was left out, since the events count its animals.",
                          "%u rows of media files were left out, since the events count their animals.",
                          n_left_out),
                 n_left_out);
}

static gboolean is_media_in_event(const Media *self, guint row) {
  return is_of_media(self, row) && token_in(self, row, self->columns.events) != TOKEN_BLANK;
}

/* Events may be numbered afresh in each deployment. */
static char *key_of_event(const Media *self, guint row) {
  const Columns *columns = &self->columns;

  return g_strdup_printf("%x %x %x", token_in(self, row, columns->deployments),
                         token_in(self, row, columns->events), token_in(self, row, columns->species));
}

/* A row that names no file has one of its own. */
static char *key_of_file(const Media *self, guint row) {
  g_autofree char *event = key_of_event(self, row);
  Token file = token_in(self, row, self->columns.media);

  return g_strdup_printf("%s %x %x", event, file, file == TOKEN_BLANK ? row : 0);
}

static void add_to_shot(Media *self, guint row) {
  g_autofree char *file = key_of_file(self, row);
  Shot *shot = g_hash_table_lookup(self->shots, file);
  if (!shot) {
    shot = g_new0(Shot, 1);
    g_hash_table_insert(self->shots, g_steal_pointer(&file), shot);
  }

  Token count = token_in(self, row, self->columns.counts);
  shot->n_animals += count < TOKEN_STRING ? count : 1;

  g_autofree char *event = key_of_event(self, row);
  const Shot *fullest = g_hash_table_lookup(self->fullest, event);
  if (!fullest || shot->n_animals > fullest->n_animals)
    g_hash_table_insert(self->fullest, g_steal_pointer(&event), shot);
}

static gboolean is_in_fullest_shot(const Media *self, guint row) {
  g_autofree char *file = key_of_file(self, row);
  g_autofree char *event = key_of_event(self, row);

  return g_hash_table_lookup(self->shots, file) == g_hash_table_lookup(self->fullest, event);
}

static void keep_fullest_shots(Media *self) {
  Reading *reading = self->reading;
  guint n_left_out = 0;

  FOR_DATA_ROWS (row, reading) {
    if (is_media_in_event(self, row))
      add_to_shot(self, row);
  }

  FOR_DATA_ROWS (row, reading) {
    gboolean repeats_animals = is_media_in_event(self, row) && !is_in_fullest_shot(self, row);

    if (repeats_animals && roles_set_row(reading, row, ROW_IGNORED, &rule_same_animals))
      n_left_out++;
  }

  if (n_left_out > 0)
    notices_note(
        reading->notices, "ignored-rows",
        ngettext("In each event, only the media file with the most animals of a species was counted. "
                 "%u row was left out.",
                 "In each event, only the media file with the most animals of a species was counted. "
                 "%u rows were left out.",
                 n_left_out),
        n_left_out);
}

static gboolean counts_any_media(const Media *self) {
  FOR_DATA_ROWS (row, self->reading) {
    if (is_of_media(self, row))
      return TRUE;
  }

  return FALSE;
}

void camtrap_select_rows(Reading *reading) {
  g_return_if_fail(reading != NULL);

  Columns columns = {
      .levels = terms_find_filled(reading, "observationLevel"),
      .deployments = terms_find_column(reading, "deploymentID"),
      .events = terms_find_filled(reading, "eventID"),
      .media = terms_find_filled(reading, "mediaID"),
      .species = reading_find_column(reading, COLUMN_SPECIES, 0),
      .counts = reading_find_column(reading, COLUMN_COUNTS, 0),
  };
  if (columns.levels == NO_INDEX)
    return;

  g_autoptr(GHashTable) shots = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  g_autoptr(GHashTable) fullest = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  Media media = {.reading = reading, .columns = columns, .shots = shots, .fullest = fullest};

  if (!row_filter_names_column(reading, columns.levels))
    leave_out_media_beside_events(&media);
  if (!counts_any_media(&media))
    return;

  keep_fullest_shots(&media);

  if (!reading_wants_abundance(reading) && !reading_wants_incidence(reading))
    reading_warn_not_individuals(reading,
                                 _("The rows describe single photographs or videos, which may show the "
                                   "same animal again."));
}
