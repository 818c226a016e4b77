/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/effects/repeats.h"

#include "analysis/effects/quantity.h"
#include "data/sample-table.h"

/* The words for what samples may share, from the largest down. */
#define WORDS_OF_BLOCKS "block|pair|bloc|bloque"
#define WORDS_OF_SITES                                                                                       \
  "site|locality|location|place|station|farm|field|stand|patch|fragment|village|island|stream|river"         \
  "|lake|pond|reef|host|subject|patient|localité|sitio|localidad|localidade|finca|estación"
#define WORDS_OF_PLOTS "plot|quadrat|transect|trap|grid|tree|parcelle|placette|parcela|transecto"

#define WORDS_OF_TIMES                                                                                       \
  "period|phase|time|visit|round|season|year|month|week|date|saison|période|periodo|temporada"

enum {
  /* A column of fewer levels is more likely another treatment than a list of places. */
  FEWEST_UNNAMED_PLACES = 3
};

/* What speaks for a column. Each outweighs all that follow. */
enum {
  LEAVES_REPLICATES = 1 << 4,
  NAMED_LIKE_SITE = 1 << 3,
  NAMED_LIKE_PLOT = 1 << 2,
  /* Numbers are often used again, as plots 1 to 4 are at every site. */
  WRITTEN_IN_WORDS = 1 << 1,
  FITS_TERM = 1 << 0,
};

/* Whether its name ends in one of the @words, as "study site" and "siteID" do. */
static gboolean is_named(const Attribute *attribute, const char *words) {
  g_autofree char *pattern =
      g_strdup_printf("(^|[^[:alpha:]])(%s)s?[ _.-]*(id|code|name|no|nr|num|number)?$", words);

  return g_regex_match_simple(pattern, attribute->name, G_REGEX_CASELESS, 0);
}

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
    spread.n_replicated_values += n_replicates[level] >= FEWEST_TESTED_REPLICATES;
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
  gboolean is_site = is_named(attribute, WORDS_OF_BLOCKS "|" WORDS_OF_SITES);
  gboolean is_plot = is_named(attribute, WORDS_OF_PLOTS);
  gboolean is_likely_by_shape = fits_term && (is_in_words || is_time_of_trend(design, attribute));
  if (!is_site && !is_plot && !is_likely_by_shape)
    return 0;

  gboolean leaves_replicates = is_numeric_term ? n_replicates > 2 : spread.n_replicated_values >= 2;

  return (leaves_replicates ? LEAVES_REPLICATES : 0) + (is_site ? NAMED_LIKE_SITE : 0) +
         (is_plot ? NAMED_LIKE_PLOT : 0) + (is_in_words ? WRITTEN_IN_WORDS : 0) + (fits_term ? FITS_TERM : 0);
}

gboolean repeats_may_be_nested(Attribute *term, Attribute *column) {
  g_return_val_if_fail(term != NULL && column != NULL, FALSE);

  if (attribute_is_numeric(term))
    return FALSE;

  g_autoptr(Attribute) nested = attribute_new_crossed((Attribute *[]){term, column}, 2);
  guint n_places = nested->levels->len;
  gboolean is_finer = n_places > column->levels->len && n_places > term->levels->len;

  return is_finer && n_places < nested->n_units;
}

/* Site 1 of the forest is seldom site 1 of the meadow. But a block holds every treatment, and a site is the
 * same before and after. */
static gboolean seems_numbered_afresh(const Design *design, const Attribute *column) {
  const Attribute *attribute = attributes_find(design->dataset->attributes, column->name);

  return attribute_is_numeric(attribute) && !is_named(attribute, WORDS_OF_BLOCKS) &&
         !is_named(design->terms[0], WORDS_OF_TIMES);
}

static Attribute *find_likeliest(const Design *design) {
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

char *repeats_find(const Design *design) {
  g_return_val_if_fail(design != NULL, NULL);

  g_autoptr(Attribute) column = find_likeliest(design);
  if (!column)
    return NULL;

  GString *list = g_string_new(NULL);
  if (seems_numbered_afresh(design, column) && repeats_may_be_nested(design->terms[0], column))
    attribute_names_add(list, design->terms[0]->name);
  attribute_names_add(list, column->name);

  return g_string_free(list, FALSE);
}
