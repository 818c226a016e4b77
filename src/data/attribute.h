/* SPDX-License-Identifier: GPL-3.0-or-later */

/* One column of the table that describes the units, such as the site, the habitat or the elevation of each.
 * The columns of a sample table (sample-table.h) are attributes too, whose units are the samples. */
#pragma once

#include "data/no-index.h"

typedef enum {
  ATTRIBUTE_CATEGORY,
  ATTRIBUTE_NUMBER,
  ATTRIBUTE_DATE /* a number, in years, whose levels are named as in 2021-10-06 */
} AttributeKind;

typedef enum {
  ORIGIN_SAMPLES, /* it names the samples, or their groups */
  ORIGIN_FILE,    /* a column or a header row beside the counts */
  ORIGIN_TABLE,   /* a second file or sheet */
  ORIGIN_DATE,    /* the year or the month of a date */
  ORIGIN_NAMES,   /* a part of the samples' names, or their sheet */
  ORIGIN_USER
} AttributeOrigin;

typedef struct Attribute Attribute;

/* Immutable once a dataset has it, and shared between threads by reference. */
struct Attribute {
  char *name;
  AttributeKind kind;
  AttributeOrigin origin;

  GPtrArray *levels; /* the names of its values, in the order in which they are shown */
  GArray *numbers;   /* of double: that of each level, ascending. NULL for a category. */
  guint n_units;
  guint *level_of_unit; /* NO_INDEX for a unit that has no value */

  /* For a number with some text among its values, which counts as none: the category of all that was
   * written, and the first such text. Otherwise NULL. */
  Attribute *as_written;
  const char *stray_text;
};

/* What one unit holds. */
typedef struct {
  const char *text; /* NULL for no value */
  double number;    /* NAN unless the text is one */
} AttributeValue;

/* A category. It starts with no level, so no unit has a value. */
Attribute *attribute_new(const char *name, guint n_units);
/* A number or a date if nearly all its values are, and otherwise a category with the levels in the order
 * met. Texts that differ only in case or in the space around them are one level. */
Attribute *attribute_new_from_values(const char *name, AttributeOrigin origin, const AttributeValue *values,
                                     guint n_units);
/* A number, or a date, however few of its values are. */
Attribute *attribute_new_numeric(const char *name, AttributeOrigin origin, const AttributeValue *values,
                                 guint n_units);
/* A category with a level for each combination that occurs, such as "North, dry", and named as in
 * "site,season". A unit that lacks any of the values has none. One attribute gives itself, with a new
 * reference. */
Attribute *attribute_new_crossed(Attribute *const *attributes, guint n_attributes);
/* The same values as mere labels, stray texts included. The caller owns the reference. */
Attribute *attribute_as_category(Attribute *self);

Attribute *attribute_ref(Attribute *self);
void attribute_unref(Attribute *self);

/* For a category. Copies @name, and returns the index of the new level. */
guint attribute_add_level(Attribute *self, const char *name);
/* @level may be NO_INDEX. */
void attribute_set_level(Attribute *self, guint unit, guint level);

static inline gboolean attribute_is_numeric(const Attribute *self) {
  return self->kind != ATTRIBUTE_CATEGORY;
}

/* Its text is borrowed. */
AttributeValue attribute_value(const Attribute *self, guint unit);
/* The same, but for a stray text among numbers, which comes with NAN. */
AttributeValue attribute_written_value(const Attribute *self, guint unit);

/* The one of @attributes that is called @name, in another case if need be; or NULL. */
Attribute *attributes_find(const GPtrArray *attributes, const char *name);
/* @name, or as in "group.2" if one of @attributes has it. */
char *attributes_unused_name(const GPtrArray *attributes, const char *name);
/* The names in a list such as "site,season", where a backslash makes a comma plain. None for NULL. */
GStrv attribute_names_split(const char *list);
/* Adds @name to such a list. */
void attribute_names_add(GString *list, const char *name);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Attribute, attribute_unref)
