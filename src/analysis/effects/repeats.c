/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/effects/repeats.h"

#include "analysis/effects/quantity.h"
#include "data/sample-table.h"

/* A name that ends in the word for a place or a subject, as "study site" and "plotID" do. */
#define PLACE_PATTERN                                                                                        \
  "(^|[^[:alpha:]])"                                                                                         \
  "(site|locality|location|place|station|block|plot|quadrat|transect|trap|grid|pair|farm|field|stand|patch"  \
  "|fragment|village|island|stream|river|lake|pond|reef|tree|host|subject|patient"                           \
  "|localité|bloc|parcelle|placette|sitio|localidad|localidade|bloque|parcela|transecto|finca|estación)"   \
  "s?[ _.-]*(id|code|name|no|nr|num|number)?$"

enum {
  /* A column of fewer levels is more likely another treatment than a list of places. */
  FEWEST_UNNAMED_PLACES = 3
};

/* What speaks for a column. Each outweighs all that follow. */
enum {
  LEAVES_REPLICATES = 1 << 3,
  NAMED_LIKE_PLACE = 1 << 2,
  /* Numbers are often used again, as plots 1 to 4 are at every site. */
  WRITTEN_IN_WORDS = 1 << 1,
  FITS_TERM = 1 << 0,
};

/* A year may be both: the trend is along it, and the samples of one year share its weather. */
static gboolean is_time_of_trend(const Design *design, const Attribute *attribute) {
  const Attribute *term = design->terms[0];

  return g_str_equal(term->name, attribute->name) && attribute_is_numeric(term) &&
         quantity_counts_years(term);
}

static gboolean may_be_replicate(const Design *design, const Attribute *attribute) {
  if (is_time_of_trend(design, attribute))
    return TRUE;

  for (guint i = 0; i < design->n_terms; i++) {
    if (g_str_equal(design->terms[i]->name, attribute->name))
      return FALSE;
  }

  return attribute->origin != ORIGIN_DATE;
}

/* The design's samples, as they would be with @column for their replicate. */
static GArray *observe_with(const Design *design, const Attribute *column) {
  GArray *observations = observations_new();

  for (guint i = 0; i < design->rows->len; i++) {
    guint row = design_row(design, i);
    Observation observation = {.row = row, .replicate = column->level_of_unit[row]};

    if (observation.replicate != NO_INDEX)
      g_array_append_val(observations, observation);
  }

  return observations;
}

/* How the replicates that a column would give lie among the values of a term. */
typedef struct {
  guint n_values;
  guint n_replicated_values;
  guint n_meetings; /* of a replicate and a value */
} Spread;

static Spread spread_over(const GArray *observations, const Attribute *term) {
  g_autofree guint *n_replicates = observations_count_replicates_by(observations, term);
  Spread spread = {0};

  for (guint level = 0; level < term->levels->len; level++) {
    spread.n_values += n_replicates[level] > 0;
    spread.n_replicated_values += n_replicates[level] >= FEWEST_MODELLED_REPLICATES;
    spread.n_meetings += n_replicates[level];
  }

  return spread;
}

/* 0 for a column that is no candidate. */
static guint score(const Design *design, const Attribute *attribute, const Attribute *column) {
  g_autoptr(GArray) observations = observe_with(design, column);
  guint n_replicates = observations_count_replicates(observations);
  gboolean is_shared = n_replicates > 1 && n_replicates < observations->len;
  if (!is_shared)
    return 0;

  gboolean is_numeric_term = attribute_is_numeric(design->terms[0]);
  Spread spread = spread_over(observations, design->terms[0]);
  gboolean is_nested =
      spread.n_meetings == n_replicates && (is_numeric_term || n_replicates > spread.n_values);
  gboolean is_paired =
      spread.n_meetings == observations->len && spread.n_meetings == n_replicates * spread.n_values;
  gboolean fits_term = (is_nested || is_paired) && n_replicates >= FEWEST_UNNAMED_PLACES;

  gboolean is_in_words = !attribute_is_numeric(attribute);
  gboolean is_place = g_regex_match_simple(PLACE_PATTERN, attribute->name, G_REGEX_CASELESS, 0);
  gboolean is_likely_by_shape = fits_term && (is_in_words || is_time_of_trend(design, attribute));
  if (!is_place && !is_likely_by_shape)
    return 0;

  gboolean leaves_replicates = is_numeric_term ? n_replicates > 2 : spread.n_replicated_values >= 2;

  return (leaves_replicates ? LEAVES_REPLICATES : 0) + (is_place ? NAMED_LIKE_PLACE : 0) +
         (is_in_words ? WRITTEN_IN_WORDS : 0) + (fits_term ? FITS_TERM : 0);
}

Attribute *repeats_find(const Design *design) {
  g_return_val_if_fail(design != NULL, NULL);

  const GPtrArray *attributes = design->dataset->attributes;
  g_autoptr(Attribute) best = NULL;
  guint best_score = 0;

  for (guint i = 0; i < attributes->len; i++) {
    Attribute *attribute = attributes->pdata[i];
    if (!may_be_replicate(design, attribute))
      continue;

    g_autoptr(Attribute) labels = attribute_as_category(attribute);
    g_autoptr(Attribute) column = sample_table_column(design->dataset, labels);
    guint own_score = column ? score(design, attribute, column) : 0;

    /* Of a site and its plots, it is the sites that are independent. */
    gboolean is_coarser = best && own_score == best_score && column->levels->len < best->levels->len;

    if (own_score > best_score || is_coarser) {
      g_clear_pointer(&best, attribute_unref);
      best = g_steal_pointer(&column);
      best_score = own_score;
    }
  }

  return g_steal_pointer(&best);
}
