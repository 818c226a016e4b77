/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/comparison/comparison-tables.h"

#include "stats/diversity/diversity.h"
#include "stats/diversity/significance.h"

#include <glib/gi18n.h>
#include <math.h>

#define SMALLEST_SHOWN_P 0.001

const char *const hill_order_keys[N_HILL_ORDERS] = {"q0", "q1", "q2"};

const char *hill_order_title(int q) {
  static const char *const titles[N_HILL_ORDERS] = {N_("Richness (q = 0)"), N_("Shannon (q = 1)"),
                                                    N_("Simpson (q = 2)")};
  return _(titles[q]);
}

const char *replicates_id(Replicates replicates) {
  static const char *const ids[] = {[REPLICATES_INDIVIDUALS] = "individuals",
                                    [REPLICATES_DETECTIONS] = "detections",
                                    [REPLICATES_UNITS] = "units"};
  return ids[replicates];
}

const char *resampled_id(const ComparedPair *pair) {
  return pair->replicates == REPLICATES_INDIVIDUALS ? "individuals" : "units";
}

static const char *replicates_title(Replicates replicates) {
  static const char *const titles[] = {[REPLICATES_INDIVIDUALS] = N_("Individuals"),
                                       [REPLICATES_DETECTIONS] = N_("Detections"),
                                       [REPLICATES_UNITS] = N_("Units")};
  return _(titles[replicates]);
}

GStrv comparison_letters(const Comparison *comparison, int q) {
  guint32 differs[MOST_LETTERED] = {0};
  gboolean any_differs = FALSE;
  if (comparison->rows->len > MOST_LETTERED)
    return NULL;
  for (guint i = 0; i < comparison->pairs->len; i++) {
    const ComparedPair *pair = comparison_pair(comparison, i);
    if (comparison_is_clear(comparison, pair, q)) {
      differs[pair->first] |= 1U << pair->second;
      any_differs = TRUE;
    }
  }
  return any_differs ? significance_letters(differs, comparison->rows->len) : NULL;
}

/* Files get three columns of numbers, and people one of text. */
static void add_bounded_columns(ResultTable *table, const char *key, const char *prefix, const char *title) {
  g_autofree char *lower = g_strconcat(prefix, "lower", NULL), *upper = g_strconcat(prefix, "upper", NULL);
  result_table_add_column(table, key, NULL, VALUE_FIXED, 1);
  result_table_add_column(table, lower, NULL, VALUE_FIXED, 1);
  result_table_add_column(table, upper, NULL, VALUE_FIXED, 1);
  result_table_add_column(table, NULL, title, VALUE_SPELT, 0);
}

static void put_bounded(ResultTable *table, Bounded bounded) {
  NumberText value = number_fixed(bounded.value, 1);
  g_autofree char *text = isnan(bounded.lower) ? g_strdup(value.text)
                                               : g_strdup_printf(_("%1$s (%2$s to %3$s)"), value.text,
                                                                 number_fixed(bounded.lower, 1).text,
                                                                 number_fixed(bounded.upper, 1).text);
  result_table_put(table, bounded.value, bounded.lower, bounded.upper);
  result_table_put_spelt(table, bounded.value, text);
}

ResultTable *comparison_rows_table(const Comparison *comparison) {
  gboolean in_units = comparison_is_by_units(comparison);
  gboolean by_size = comparison->standard.kind == STANDARD_SIZE;
  const ColumnSpec columns[] = {{"sample", N_("Sample"), VALUE_TEXT},
                                {"observed_size", in_units ? N_("Units") : N_("Individuals"), VALUE_COUNT},
                                {"observed", N_("Seen"), VALUE_COUNT},
                                {"observed_coverage", N_("Coverage"), VALUE_FIXED, 3},
                                {"size", by_size ? NULL : N_("Compared at"), VALUE_FIXED, in_units},
                                {"coverage", NULL, VALUE_FIXED, 3},
                                {0}};
  ResultTable *table = result_table_new(columns);
  for (int q = 0; q < N_HILL_ORDERS; q++) {
    g_autofree char *prefix = g_strconcat(hill_order_keys[q], "_", NULL);
    add_bounded_columns(table, hill_order_keys[q], prefix, hill_order_title(q));
  }
  result_table_add_column(table, "basis", NULL, VALUE_TEXT, 0);
  result_table_add_column(table, "replicates", NULL, VALUE_TEXT, 0);

  for (guint i = 0; i < comparison->rows->len; i++) {
    const ComparedSample *row = comparison_row(comparison, i);
    const Frequencies *frequencies = row->entrant.frequencies;
    result_table_put_text(table, row->entrant.sample->name);
    result_table_put_count(table, frequencies_size(frequencies));
    result_table_put_count(table, frequencies->observed);
    result_table_put(table, diversity_coverage(frequencies), isfinite(row->size) ? row->size : NAN,
                     row->coverage);
    for (int q = 0; q < N_HILL_ORDERS; q++)
      put_bounded(table, row->orders[q]);
    result_table_put_text(table, basis_names[comparison->lineup->choice.basis]);
    result_table_put_text(table, replicates_id(row->replicates));
  }
  return table;
}

static void put_p_value(ResultTable *table, double p_value) {
  g_autofree char *text = p_value < SMALLEST_SHOWN_P
                              ? g_strconcat("< ", number_fixed(SMALLEST_SHOWN_P, 3).text, NULL)
                              : g_strdup(number_fixed(p_value, 3).text);
  result_table_put_spelt(table, p_value, text);
}

ResultTable *comparison_pairs_table(const Comparison *comparison) {
  const ColumnSpec columns[] = {
      {"first", N_("First"), VALUE_TEXT}, {"second", N_("Second"), VALUE_TEXT}, {"q", "q", VALUE_COUNT}, {0}};
  ResultTable *table = result_table_new(columns);
  add_bounded_columns(table, "difference", "", _("Difference"));
  result_table_add_column(table, "p_value", _("p-value"), VALUE_SPELT, 0);
  result_table_add_column(table, "p_adjusted", comparison->pairs->len > 1 ? _("Adjusted (Holm)") : NULL,
                          VALUE_SPELT, 0);
  result_table_add_column(table, "resampled", NULL, VALUE_TEXT, 0);
  result_table_add_column(table, NULL, _("Replicates"), VALUE_TEXT, 0);
  for (int q = 0; q < N_HILL_ORDERS; q++)
    for (guint i = 0; i < comparison->pairs->len; i++) {
      const ComparedPair *pair = comparison_pair(comparison, i);
      result_table_put_text(table, comparison_row(comparison, pair->first)->entrant.sample->name);
      result_table_put_text(table, comparison_row(comparison, pair->second)->entrant.sample->name);
      result_table_put_count(table, q);
      put_bounded(table, pair->orders[q].difference);
      put_p_value(table, pair->orders[q].p_value);
      put_p_value(table, pair->orders[q].p_adjusted);
      result_table_put_text(table, resampled_id(pair));
      result_table_put_text(table, replicates_title(pair->replicates));
    }
  return table;
}
