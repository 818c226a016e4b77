/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/join/joined-samples.h"

#include "data/attribute-text.h"
#include "import/attributes/name-attributes.h"
#include "import/join/replicate-names.h"
#include "import/tally/name-index.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
  MOST_ATTRIBUTES = 500
};

/* The values of one attribute, as they are gathered. Its texts are borrowed from the parts. */
typedef struct {
  const char *name;
  AttributeOrigin origin;
  AttributeValue *values;
} Gathered;

static JoinedUnit unit_at(const GArray *units, guint index) {
  return g_array_index(units, JoinedUnit, index);
}

/* NULL unless the part has several samples. */
static const Attribute *own_samples(const InputPart *part) {
  return part && part->use == USE_COUNTED ? part->input->dataset->split_by : NULL;
}

static const char *own_name(JoinedUnit unit) {
  const Attribute *samples = own_samples(unit.part);

  return samples ? attribute_value(samples, unit.own).text : NULL;
}

static const char *name_of_part(JoinedUnit unit) {
  return unit.part ? unit.part->name : NULL;
}

static const char *name_of_file(JoinedUnit unit) {
  return unit.part ? unit.part->file : NULL;
}

static const char *whole_name_of_file(JoinedUnit unit) {
  return unit.part && unit.part->file ? input_part_title(unit.part) : NULL;
}

static const char *name_of_sheet(JoinedUnit unit) {
  return unit.part ? unit.part->sheet : NULL;
}

typedef const char *(*NameFunc)(JoinedUnit unit);

/* Attributes */

/* It may have no levels. */
static Attribute *attribute_of_names(const GArray *units, const char *name, NameFunc name_of) {
  g_autofree AttributeValue *values = g_new0(AttributeValue, units->len);

  for (guint unit = 0; unit < units->len; unit++) {
    const char *text = name_of(unit_at(units, unit));
    gboolean may_be_number = text && !g_ascii_isalpha(*text);

    values[unit] = (AttributeValue){text, may_be_number ? attribute_parse_number_or_date(text) : NAN};
  }

  return attribute_new_from_values(name, ORIGIN_NAMES, values, units->len);
}

static void add_names(GPtrArray *attributes, const GArray *units, const char *name, NameFunc name_of) {
  g_autoptr(Attribute) attribute = attribute_of_names(units, name, name_of);

  if (attribute->levels->len > 0)
    g_ptr_array_add(attributes, g_steal_pointer(&attribute));
}

/* Where the samples have the files' short names already, a sample table may name them by the whole ones. */
static void add_files(GPtrArray *attributes, const GArray *units, const Input *whole) {
  g_autoptr(Attribute) short_names = attribute_of_names(units, NAME_OF_FILES, name_of_file);
  gboolean name_samples = !whole->parts_hold_samples && whole->parts->len == source_n_files(whole->source);
  gboolean add_nothing = name_samples && !attribute_is_numeric(short_names);

  add_names(attributes, units, NAME_OF_FILES, add_nothing ? whole_name_of_file : name_of_file);
}

static void gathered_free(gpointer data) {
  Gathered *self = data;

  g_free(self->values);
  g_free(self);
}

/* The names of the samples are made afresh, and so are their parts. */
static gboolean carries_over(const Dataset *dataset, const Attribute *attribute) {
  return attribute != dataset->split_by && attribute->origin != ORIGIN_NAMES &&
         g_ascii_strcasecmp(attribute->name, NAME_WITHIN_PART) != 0;
}

/* Those of the part whose units start at @first. */
static void gather_part(GPtrArray *all, GHashTable *by_name, const GArray *units, guint first) {
  const Dataset *dataset = unit_at(units, first).part->input->dataset;

  for (guint i = 0; i < dataset->attributes->len; i++) {
    const Attribute *attribute = dataset->attributes->pdata[i];
    g_autofree char *key = g_utf8_casefold(attribute->name, -1);
    Gathered *gathered = g_hash_table_lookup(by_name, key);

    if (!carries_over(dataset, attribute) || (!gathered && all->len == MOST_ATTRIBUTES))
      continue;

    if (!gathered) {
      gathered = g_new(Gathered, 1);
      *gathered = (Gathered){attribute->name, attribute->origin, g_new0(AttributeValue, units->len)};
      g_ptr_array_add(all, gathered);
      g_hash_table_insert(by_name, g_steal_pointer(&key), gathered);
    }

    for (guint own = 0; own < attribute->n_units; own++)
      gathered->values[first + own] = attribute_written_value(attribute, own);
  }
}

/* Those of one name in different parts are one. */
static void add_own_attributes(GPtrArray *attributes, const GArray *units) {
  g_autoptr(GPtrArray) all = g_ptr_array_new_with_free_func(gathered_free);
  g_autoptr(GHashTable) by_name = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

  for (guint index = 0; index < units->len; index++) {
    JoinedUnit unit = unit_at(units, index);

    if (unit.part && unit.part->use == USE_COUNTED && unit.own == 0)
      gather_part(all, by_name, units, index);
  }

  for (guint i = 0; i < all->len; i++) {
    const Gathered *gathered = all->pdata[i];
    g_autofree char *name = attributes_unused_name(attributes, gathered->name);

    g_ptr_array_add(attributes,
                    attribute_new_from_values(name, gathered->origin, gathered->values, units->len));
  }
}

static gboolean gives_own_names(const Attribute *attribute, const GArray *units) {
  for (guint unit = 0; unit < units->len; unit++) {
    const char *name = own_name(unit_at(units, unit));

    if (name && g_strcmp0(name, attribute_written_value(attribute, unit).text) != 0)
      return FALSE;
  }

  return TRUE;
}

/* The headings of a table's columns have no other attribute, and the parts may call theirs differently. */
static void add_own_names(GPtrArray *attributes, const GArray *units) {
  for (guint i = 0; i < attributes->len; i++) {
    if (gives_own_names(attributes->pdata[i], units))
      return;
  }

  add_names(attributes, units, NAME_WITHIN_PART, own_name);
}

/* Such as "dry" and "2020" of "dry_2020": from the names within the parts, or else from those of the parts.
 */
static void add_pieces_of_names(GPtrArray *attributes, const GArray *units) {
  static const NameFunc sources[] = {own_name, name_of_part};
  guint n_before = attributes->len;

  for (guint i = 0; i < G_N_ELEMENTS(sources) && attributes->len == n_before; i++) {
    g_autoptr(Attribute) names = attribute_of_names(units, NAME_WITHIN_PART, sources[i]);

    if (!attribute_is_numeric(names))
      name_attributes_add(attributes, names);
  }
}

/* Samples */

/* NULL for a unit that counts only in the pooled sample. */
static char *name_sample(JoinedUnit unit, gboolean pools_parts) {
  if (pools_parts || !own_samples(unit.part))
    return g_strdup(name_of_part(unit));

  const char *own = own_name(unit);
  return own ? g_strjoin(", ", unit.part->name, own, NULL) : NULL;
}

static Attribute *attribute_of_samples(const GArray *units, const char *name, gboolean pools_parts) {
  Attribute *samples = attribute_new(name, units->len);
  NameIndex levels;
  name_index_init(&levels, FALSE);

  for (guint unit = 0; unit < units->len; unit++) {
    g_autofree char *sample = name_sample(unit_at(units, unit), pools_parts);
    if (!sample)
      continue;

    guint level = name_index_find_or_add(&levels, sample);
    if (level == samples->levels->len)
      attribute_add_level(samples, sample);
    attribute_set_level(samples, unit, level);
  }

  name_index_clear(&levels);
  return samples;
}

static void note_choice(Input *whole, const GPtrArray *example) {
  const char *format =
      whole->pools_parts
          ? _("Each sheet or file was taken as one sample. Its numbered replicates, such as “%1$s” and "
              "“%2$s”, are its sampling units.")
          : _("The samples within each sheet or file, such as “%1$s” and “%2$s”, were kept apart.");
  Notice *note = notices_note(whole->reading.notices, "join", format, (const char *)example->pdata[0],
                              (const char *)example->pdata[example->len - 1]);

  notice_offer_reading(note, OPTION_JOIN, whole->pools_parts ? JOIN_APART : JOIN_POOLED);
}

static void decide_pooling(Input *whole) {
  g_autoptr(GPtrArray) lists = g_ptr_array_new();

  for (guint i = 0; i < whole->parts->len; i++) {
    const Attribute *samples = own_samples(input_part_at(whole->parts, i));

    if (samples)
      g_ptr_array_add(lists, samples->levels);
  }

  const char *chosen = whole->options.values[OPTION_JOIN];
  whole->parts_hold_samples = lists->len > 0;
  if (!whole->parts_hold_samples)
    return;

  if (chosen && !g_str_equal(chosen, JOIN_AUTO)) {
    whole->pools_parts = g_str_equal(chosen, JOIN_POOLED);
    return;
  }

  whole->pools_parts = replicate_names_fit(lists);
  note_choice(whole, lists->pdata[0]);
}

Dataset *joined_samples_add(Input *whole, const Dataset *counts, const GArray *units) {
  g_return_val_if_fail(whole != NULL && whole->parts != NULL, NULL);
  g_return_val_if_fail(counts != NULL && units != NULL, NULL);

  decide_pooling(whole);

  g_autoptr(GPtrArray) attributes = g_ptr_array_new_with_free_func((GDestroyNotify)attribute_unref);
  add_files(attributes, units, whole);
  add_names(attributes, units, NAME_OF_SHEETS, name_of_sheet);
  add_own_attributes(attributes, units);
  add_own_names(attributes, units);
  add_pieces_of_names(attributes, units);

  g_autoptr(Dataset) described = dataset_copy(counts);
  for (guint i = 0; i < attributes->len; i++)
    dataset_add_attribute(described, attributes->pdata[i]);

  const char *name = attributes_find(attributes, "sample") ? "sample name" : "sample";
  g_autoptr(Attribute) samples = attribute_of_samples(units, name, whole->pools_parts);

  return samples->levels->len > 1 ? dataset_split(described, samples) : g_steal_pointer(&described);
}
