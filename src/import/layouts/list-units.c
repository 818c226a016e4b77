/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/layouts/list-units.h"

#include <glib/gi18n.h>

/* The rows that hold the two names of a unit. */
typedef struct {
  guint sample_row, member_row;
} Place;

/* Plot 1 of one group is not plot 1 of another, so a unit is known by both. */
typedef struct {
  guint sample, name;
} Member;

static guint member_hash(gconstpointer key) {
  const guint large_prime = 2654435761U;
  const Member *member = key;
  return member->sample * large_prime + member->name;
}

static gboolean member_equal(gconstpointer a, gconstpointer b) {
  const Member *left = a, *right = b;
  return left->sample == right->sample && left->name == right->name;
}

/* Whether each sample is named on its first row only, as merged cells leave it. */
static gboolean names_samples_once(const Reading *reading, guint column) {
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  FOR_DATA_ROWS (row, reading) {
    Token token = cell_table_token(reading->table, row, column);
    if (token == TOKEN_BLANK ? g_hash_table_size(seen) == 0
                             : !g_hash_table_add(seen, GUINT_TO_POINTER(token)))
      return FALSE;
  }
  return TRUE;
}

static LabelColumn label_column(const Reading *reading, guint column) {
  return (LabelColumn){column, column != NO_INDEX && names_samples_once(reading, column), 0};
}

void list_units_init(ListUnits *self, Tally *tally) {
  const Reading *reading = tally->reading;
  guint groups = reading_find_column(reading, COLUMN_GROUP, 0),
        units = reading_find_column(reading, COLUMN_SAMPLE, 0);
  gboolean is_grouped = groups != NO_INDEX;
  *self = (ListUnits){.tally = tally,
                      .samples = label_column(reading, is_grouped ? groups : units),
                      .members = label_column(reading, is_grouped ? units : NO_INDEX),
                      .unit_of_token = token_memo_new(reading->table),
                      .unit_of_member = g_hash_table_new_full(member_hash, member_equal, g_free, NULL),
                      .without_species = g_array_new(FALSE, FALSE, sizeof(Place))};
}

void list_units_clear(ListUnits *self) {
  token_memo_clear(&self->unit_of_token);
  g_hash_table_unref(self->unit_of_member);
  g_array_unref(self->without_species);
}

static void move_label(LabelColumn *label, const CellTable *table, guint row) {
  if (!label->fills_down || cell_table_token(table, row, label->column) != TOKEN_BLANK)
    label->row = row;
}

void list_units_move_to(ListUnits *self, guint row) {
  move_label(&self->samples, self->tally->reading->table, row);
  move_label(&self->members, self->tally->reading->table, row);
}

static const char *name_in(const ListUnits *self, const LabelColumn *label, TokenText *room) {
  const CellTable *table = self->tally->reading->table;
  const char *name = label->column == NO_INDEX ? "" : cell_table_text(table, label->row, label->column, room);
  return *name ? name : _("(no name)");
}

/* A @sample past the tally's own is one that has no species. */
static guint unit_in_sample(ListUnits *self, guint sample, const char *sample_name) {
  Tally *tally = self->tally;
  guint owner = sample < tally->samples.names->len ? sample : NO_INDEX;
  gboolean is_own_unit = self->members.column == NO_INDEX;
  if (is_own_unit)
    return sample < tally->sample_of_unit->len ? sample : tally_add_unit(tally, sample_name, owner);
  TokenText room;
  const char *name = name_in(self, &self->members, &room);
  Member member = {sample, name_index_find_or_add(&tally->grouped_units, name)};
  gpointer known;
  if (g_hash_table_lookup_extended(self->unit_of_member, &member, NULL, &known))
    return GPOINTER_TO_UINT(known);
  guint unit = tally_add_unit(tally, name, owner);
  g_hash_table_insert(self->unit_of_member, g_memdup2(&member, sizeof member), GUINT_TO_POINTER(unit));
  return unit;
}

static guint look_up_unit(ListUnits *self) {
  TokenText room;
  const char *name = name_in(self, &self->samples, &room);
  return unit_in_sample(self, tally_named_sample(self->tally, name), name);
}

guint list_units_current(ListUnits *self) {
  if (self->samples.column == NO_INDEX)
    return self->tally->sample_of_unit->len > 0 ? 0 : look_up_unit(self);
  if (self->members.column != NO_INDEX)
    return look_up_unit(self);
  Token token = cell_table_token(self->tally->reading->table, self->samples.row, self->samples.column);
  guint unit;
  return token_memo_find(self->unit_of_token, token, &unit)
             ? unit
             : token_memo_keep(self->unit_of_token, token, look_up_unit(self));
}

void list_units_note_empty(ListUnits *self) {
  const LabelColumn *finest = self->members.column == NO_INDEX ? &self->samples : &self->members;
  if (finest->column == NO_INDEX)
    return;
  gboolean names_unit =
      !cell_kind_is_gap(cell_table_value(self->tally->reading->table, finest->row, finest->column).kind);
  if (names_unit)
    g_array_append_vals(self->without_species, &(Place){self->samples.row, self->members.row}, 1);
}

void list_units_add_empty(ListUnits *self) {
  const NameIndex *samples = &self->tally->samples;
  NameIndex others;
  name_index_init(&others, samples->folds);
  for (guint i = 0; i < self->without_species->len; i++) {
    Place place = g_array_index(self->without_species, Place, i);
    self->samples.row = place.sample_row;
    self->members.row = place.member_row;
    TokenText room;
    const char *name = name_in(self, &self->samples, &room);
    guint sample;
    if (!name_index_find(samples, name, &sample))
      sample = samples->names->len + name_index_find_or_add(&others, name);
    unit_in_sample(self, sample, name);
  }
  name_index_clear(&others);
}
