/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/samples/sample-join.h"

#include "data/attribute-recoding.h"
#include "data/empty-samples.h"
#include "data/sample-table.h"
#include "import/attributes/name-attributes.h"
#include "import/samples/event-filter.h"
#include "import/samples/join-report.h"
#include "import/samples/key-text.h"

#include <math.h>
#include <string.h>

typedef struct {
  const Dataset *before;
  const SheetMatch *match;
  const Key *key;
  GPtrArray *notices;

  Dataset *dataset;   /* a copy, not shared yet */
  guint *row_of_unit; /* or NO_INDEX */
  guint n_units;
  guint first_empty; /* the units from here on were added */
} Join;

static void join_clear(Join *self) {
  g_clear_pointer(&self->dataset, dataset_unref);
  g_free(self->row_of_unit);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Join, join_clear)

/* The units */

/* Of guint: the rows that become samples. Under a key that is another attribute, a row may bear the name of a
 * sample without being its row. */
static GArray *find_empty_rows(const Dataset *dataset, const KeyMatch *match) {
  GArray *rows = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autoptr(GHashTable) names = g_hash_table_new(g_str_hash, g_str_equal);

  for (guint sample = 1; sample < dataset->samples->len; sample++)
    g_hash_table_add(names, (gpointer)dataset_sample(dataset, sample)->name);

  for (guint row = 0; row < match->row_keys->len; row++) {
    if (match->fates[row] == ROW_HAS_NO_SAMPLE && !g_hash_table_contains(names, match->row_keys->pdata[row]))
      g_array_append_val(rows, row);
  }

  return rows;
}

/* @empty_rows is NULL when none is to become a sample. */
static void lay_out_units(Join *self, const GArray *empty_rows) {
  const Dataset *dataset = self->before;
  const KeyMatch *match = self->match->key.match;
  guint n_empty = empty_rows ? empty_rows->len : 0;

  g_autoptr(GPtrArray) names = g_ptr_array_new();
  for (guint i = 0; i < n_empty; i++)
    g_ptr_array_add(names, match->row_keys->pdata[g_array_index(empty_rows, guint, i)]);

  self->dataset = n_empty > 0 ? empty_samples_add(dataset, names) : dataset_copy(dataset);
  self->n_units = count_matrix_n_units(self->dataset->matrix);
  self->first_empty = self->n_units - n_empty;

  self->row_of_unit = g_new(guint, self->n_units);
  memcpy(self->row_of_unit, match->row_of_unit, self->first_empty * sizeof(guint));
  for (guint i = 0; i < n_empty; i++)
    self->row_of_unit[self->first_empty + i] = g_array_index(empty_rows, guint, i);
}

/* The attributes */

static gboolean values_agree(AttributeValue first, AttributeValue second) {
  if (isfinite(first.number) && isfinite(second.number))
    return first.number == second.number;

  g_autofree char *first_text = key_text(first.text, KEY_LOOSE);
  g_autofree char *second_text = key_text(second.text, KEY_LOOSE);

  return g_str_equal(first_text, second_text);
}

/* For an attribute that both files have. The table fills the gaps, and is believed where they differ. */
static void merge_column(Join *self, const Attribute *old, const Attribute *column) {
  g_autofree AttributeValue *values = g_new0(AttributeValue, self->n_units);
  g_autofree guint8 *differs = g_new0(guint8, self->n_units);
  gboolean has_news = FALSE;

  for (guint unit = 0; unit < self->n_units; unit++) {
    AttributeValue own = attribute_written_value(old, unit);
    AttributeValue given = attribute_written_value(column, unit);

    differs[unit] = own.text && given.text && !values_agree(own, given);
    gboolean is_news = differs[unit] || (given.text && !own.text);

    values[unit] = is_news ? given : own;
    has_news |= is_news;
  }

  if (!has_news)
    return;

  gboolean differs_anywhere = memchr(differs, TRUE, self->n_units) != NULL;
  if (differs_anywhere)
    join_report_conflict(self->notices, self->dataset, old->name, differs);

  AttributeOrigin origin = differs_anywhere ? ORIGIN_TABLE : old->origin;
  g_autoptr(Attribute) merged = attribute_new_from_values(old->name, origin, values, self->n_units);
  dataset_add_attribute(self->dataset, merged);
}

static void add_column(Join *self, const Attribute *of_rows) {
  g_autoptr(Attribute) column = attribute_new_picked(of_rows, self->row_of_unit, self->n_units);
  if (column->levels->len == 0)
    return;

  const Attribute *old = attributes_find(self->dataset->attributes, column->name);
  if (old && old != self->dataset->split_by) {
    merge_column(self, old, column);
    return;
  }

  /* The samples keep their names. */
  if (old) {
    g_autofree char *heading = column->name;
    column->name = attributes_unused_name(self->dataset->attributes, heading);
  }

  dataset_add_attribute(self->dataset, column);
}

/* The attribute of the dataset that @column is compared with, unless that names the samples; or NULL. */
static const Attribute *find_target(const Join *self, guint column) {
  const Key *key = self->key;
  if (key->n_targets != key->n_columns)
    return NULL;

  for (guint i = 0; i < key->n_columns; i++) {
    if (key->columns[i] != column)
      continue;

    const Attribute *target = attributes_find(self->dataset->attributes, key->targets[i]->name);
    return target == self->dataset->split_by ? NULL : target;
  }

  return NULL;
}

/* Whether the key is this one column, and is compared with the names of the samples or their units. */
static gboolean holds_names(const Join *self, guint column) {
  return self->key->n_columns == 1 && self->key->columns[0] == column && !find_target(self, column);
}

static void merge_rows(Join *self, const Attribute *old, const Attribute *of_rows) {
  g_autoptr(Attribute) column = attribute_new_picked(of_rows, self->row_of_unit, self->n_units);

  merge_column(self, old, column);
}

/* Names are no news, but to the empty samples; and as numbers, which are something to compare by. */
static void add_names(Join *self, const Attribute *of_rows) {
  const Dataset *before = self->before;
  gboolean has_copy = FALSE;

  for (guint i = 0; i < before->attributes->len; i++) {
    const Attribute *old = before->attributes->pdata[i];
    if (old == before->split_by || !sample_table_repeats_names(before, old))
      continue;

    merge_rows(self, attributes_find(self->dataset->attributes, old->name), of_rows);
    has_copy = TRUE;
  }

  if (!has_copy && attribute_is_numeric(of_rows) && !attributes_find(before->attributes, of_rows->name))
    add_column(self, of_rows);
}

static void split_names_again(Join *self) {
  if (self->first_empty == self->n_units)
    return;

  g_autoptr(GPtrArray) parts = g_ptr_array_new_with_free_func((GDestroyNotify)attribute_unref);
  name_attributes_add(parts, self->dataset->split_by);

  for (guint i = 0; i < parts->len; i++) {
    Attribute *part = parts->pdata[i];
    const Attribute *old = attributes_find(self->dataset->attributes, part->name);

    if (old && old->origin == ORIGIN_NAMES)
      dataset_add_attribute(self->dataset, part);
  }
}

static void add_columns(Join *self) {
  const GPtrArray *columns = self->match->columns.whole;

  for (guint i = 0; i < columns->len; i++) {
    const Attribute *target = find_target(self, i);

    if (target)
      merge_rows(self, target, columns->pdata[i]);
    else if (holds_names(self, i))
      add_names(self, columns->pdata[i]);
    else
      add_column(self, columns->pdata[i]);
  }

  const GPtrArray *derived = self->match->columns.derived;
  for (guint i = 0; i < derived->len; i++)
    add_column(self, derived->pdata[i]);
}

static gboolean filters_events(const SheetMatch *match, const ReadingOptions *options) {
  return match->is_of_events && event_filter_applies(match->sheet, options);
}

/* Whether samples may have been left out that the table cannot tell from empty ones. */
static gboolean is_filtered(const SheetMatch *match, const ReadingOptions *options) {
  return (options->values[OPTION_WHERE] && !filters_events(match, options)) ||
         options->values[OPTION_IGNORE_ROWS];
}

/* An archive lists the events at which nothing was found. After a filter, others would seem so too. */
static gboolean wants_empty_samples(const SheetMatch *match, const ReadingOptions *options) {
  return options->values[OPTION_EMPTY_SAMPLES] || (match->is_of_events && !is_filtered(match, options));
}

Dataset *sample_join(Dataset *dataset, const SheetMatch *match, const ReadingOptions *options,
                     GPtrArray *notices) {
  g_return_val_if_fail(dataset != NULL, NULL);
  g_return_val_if_fail(match != NULL, NULL);
  g_return_val_if_fail(options != NULL, NULL);

  if (!match->key.match) {
    join_report_no_key(notices, dataset, match, options);
    return dataset_ref(dataset);
  }

  gboolean adds_samples = wants_empty_samples(match, options) && empty_samples_can_be_added(dataset);
  g_autoptr(GArray) empty_rows = adds_samples ? find_empty_rows(dataset, match->key.match) : NULL;
  if (empty_rows && filters_events(match, options))
    event_filter_keep_passing(match->sheet, options, empty_rows);

  join_report_match(notices, dataset, match, empty_rows);
  if (empty_rows && empty_rows->len > 0 && is_filtered(match, options))
    join_report_filter(notices);
  notices_add_copies(notices, match->columns.notices);

  g_auto(Join) self = {.before = dataset, .match = match, .key = &match->key.match->key, .notices = notices};
  lay_out_units(&self, empty_rows);
  split_names_again(&self);
  add_columns(&self);

  return g_steal_pointer(&self.dataset);
}
