/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/tally/list-units.h"

/* Plot 1 of one group is not plot 1 of another, so a unit is known by both. */
typedef struct {
  guint sample;
  guint group;
} Member;

static guint member_hash(gconstpointer key) {
  const guint large_prime = 2654435761U;
  const Member *member = key;

  return member->sample * large_prime + member->group;
}

static gboolean member_equal(gconstpointer a, gconstpointer b) {
  const Member *left = a;
  const Member *right = b;

  return left->sample == right->sample && left->group == right->group;
}

void list_units_init(ListUnits *self, Tally *tally) {
  *self = (ListUnits){
      .tally = tally,
      .unit = NO_INDEX,
      .unit_of_token = token_memo_new(tally->reading->table),
      .unit_of_member = g_hash_table_new_full(member_hash, member_equal, g_free, NULL),
      .without_species = g_array_new(FALSE, FALSE, sizeof(guint32)),
  };
}

void list_units_clear(ListUnits *self) {
  token_memo_clear(&self->unit_of_token);
  g_hash_table_unref(self->unit_of_member);
  g_array_unref(self->without_species);
}

void list_units_move_to(ListUnits *self, guint row) {
  self->row = row;

  if (row_keys_move_to(&self->tally->keys, row))
    self->unit = NO_INDEX;
}

static guint add_unit(Tally *tally, guint sample) {
  guint unit = tally_add_unit(tally, tally->samples.names->pdata[sample], sample);

  tally_keep_keys(tally);
  return unit;
}

static guint look_up_unit(ListUnits *self) {
  Tally *tally = self->tally;
  RowKeys *keys = &tally->keys;
  guint sample = tally_named_sample(tally, row_keys_sample_name(keys));

  gboolean is_within_group = keys->n_sample_fields > 0 && keys->n_fields > keys->n_sample_fields;
  if (!is_within_group)
    return sample < tally->sample_of_unit->len ? sample : add_unit(tally, sample);

  Member member = {sample, name_index_find_or_add(&tally->groups, row_keys_group_name(keys))};
  gpointer known;
  if (g_hash_table_lookup_extended(self->unit_of_member, &member, NULL, &known))
    return GPOINTER_TO_UINT(known);

  guint unit = add_unit(tally, sample);
  g_hash_table_insert(self->unit_of_member, g_memdup2(&member, sizeof member), GUINT_TO_POINTER(unit));

  return unit;
}

/* The same, but sooner. */
static guint recall_unit(ListUnits *self) {
  const RowKeys *keys = &self->tally->keys;
  if (keys->n_fields != 1)
    return look_up_unit(self);

  guint unit;
  if (token_memo_find(self->unit_of_token, keys->fields[0].value, &unit))
    return unit;

  return token_memo_keep(self->unit_of_token, keys->fields[0].value, look_up_unit(self));
}

guint list_units_current(ListUnits *self) {
  if (self->unit == NO_INDEX)
    self->unit = recall_unit(self);

  if (self->tally->keys.n_fields > 0)
    tally_place_row(self->tally, self->row, self->unit);

  return self->unit;
}

void list_units_note_empty(ListUnits *self) {
  const RowKeys *keys = &self->tally->keys;
  if (!row_keys_name_a_sample(keys))
    return;

  g_array_append_val(self->without_species, self->row);
  for (guint i = 0; i < keys->n_fields; i++)
    g_array_append_val(self->without_species, keys->fields[i].value);
}

void list_units_add_empty(ListUnits *self) {
  RowKeys *keys = &self->tally->keys;

  for (guint at = 0; at < self->without_species->len; at += 1 + keys->n_fields) {
    const guint32 *noted = &g_array_index(self->without_species, guint32, at);

    for (guint i = 0; i < keys->n_fields; i++)
      keys->fields[i].value = noted[1 + i];

    tally_place_row(self->tally, noted[0], recall_unit(self));
  }
}
