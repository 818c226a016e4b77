/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The data alone, with nothing of the files that they were read from.
 *
 * A unit is one plot, trap or visit. The matrix counts each species in each unit, and the attributes describe
 * the units. A sample is a set of units: first all of them, pooled, and then those at each level of one
 * attribute. */
#pragma once

#include "base/notice.h"
#include "data/attribute.h"
#include "data/unit-set.h"

typedef struct {
  const char *name;
  Frequencies *frequencies; /* the abundances or incidences of its units, or a frequency table's classes */
  UnitSet units;            /* ascending; none, and no matrix, for a frequency table */
} Sample;

/* What a result must know of its data, besides the counts. */
typedef struct {
  char *name;                  /* for people, such as that of the file */
  const char *noun;            /* what is counted, untranslated; NULL for species */
  GPtrArray *notices;          /* of Notice: the notes and the doubts that came with the data */
  gboolean has_separate_lists; /* each sample numbers its own species, so they cannot be matched */
} DatasetLabel;

/* Immutable once it is shared, which threads do by reference. */
typedef struct {
  DatasetLabel label;
  DataKind kind;
  CountMatrix *matrix; /* NULL for a frequency table */
  GArray *unit_sizes;  /* of gint64: the sampling units that each unit stands for; NULL where it is one */

  GPtrArray *attributes; /* of Attribute */
  Attribute *split_by;   /* the one whose levels are the samples, or NULL */
  GArray *samples;       /* of Sample */
} Dataset;

/* A dataset of one sample, the pooled one, whose frequencies are @pooled. It keeps a reference to each
 * argument. The last two may be NULL. */
Dataset *dataset_new(Frequencies *pooled, CountMatrix *matrix, GArray *unit_sizes);
Dataset *dataset_ref(Dataset *self);
void dataset_unref(Dataset *self);
/* A new dataset of the same samples, which is not shared yet. */
Dataset *dataset_copy(const Dataset *self);
/* The same units, attributes and samples, with the species and counts of @matrix. */
Dataset *dataset_recount(const Dataset *self, CountMatrix *matrix);

/* These two are for a dataset that is not shared yet. Neither takes its argument. */
void dataset_set_label(Dataset *self, const DatasetLabel *label);
/* It takes the place of an attribute of the same name, but the samples stay as they are. */
void dataset_add_attribute(Dataset *self, Attribute *attribute);

/* A new dataset of the same units, whose samples are the levels of @attribute, which it has too. A unit with
 * no value counts only in the pooled sample. */
Dataset *dataset_split(const Dataset *self, Attribute *attribute);

const Sample *dataset_sample(const Dataset *self, guint index);
/* Not counting the pooled one, unless it is the only one. */
guint dataset_n_samples(const Dataset *self);
/* For people: the pooled sample's name is translated. */
const char *dataset_sample_title(const Dataset *self, guint index);
/* NO_INDEX when there is none. */
guint dataset_find_sample(const Dataset *self, const char *name);
/* Whether each sample has the frequencies of its counterpart, whatever the names. */
gboolean dataset_has_same_counts(const Dataset *self, const Dataset *other);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Dataset, dataset_unref)
