/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/comparison/comparison-tables.h"

#include "stats/diversity/diversity.h"
#include "stats/diversity/significance.h"

#include <glib/gi18n.h>
#include <math.h>

#define SMALLEST_SHOWN_P 0.001

const char *const hill_order_keys[N_HILL_ORDERS] = {"q0", "q1", "q2"};

static const struct {
  const char *id;
  const char *title;
} replicates_names[] = {
    [REPLICATES_INDIVIDUALS] = {"individuals", N_("Individuals")},
    [REPLICATES_DETECTIONS] = {"detections", N_("Detections")},
    [REPLICATES_UNITS] = {"units", N_("Units")},
};

const char *hill_order_title(int q) {
  static const char *const titles[N_HILL_ORDERS] = {
      N_("Richness (q = 0)"),
      N_("Shannon (q = 1)"),
      N_("Simpson (q = 2)"),
  };

  g_return_val_if_fail(q >= 0 && q < N_HILL_ORDERS, NULL);

  return _(titles[q]);
}

const char *replicates_id(Replicates replicates) {
  g_return_val_if_fail(replicates < G_N_ELEMENTS(replicates_names), NULL);

  return replicates_names[replicates].id;
}

const char *resampled_id(const ComparedPair *pair) {
  return pair->replicates == REPLICATES_INDIVIDUALS ? "individuals" : "units";
}

GStrv comparison_letters(const Comparison *comparison, int q) {
  g_return_val_if_fail(comparison != NULL, NULL);
  g_return_val_if_fail(q >= 0 && q < N_HILL_ORDERS, NULL);

  if (comparison->rows->len > MOST_LETTERED)
    return NULL;

  /* For each row, a bit for each later one from which it differs. */
  guint32 differs[MOST_LETTERED] = {0};
  gboolean any_differs = FALSE;

  for (guint i = 0; i < comparison->pairs->len; i++) {
    const ComparedPair *pair = comparison_pair(comparison, i);

    if (comparison_is_clear(comparison, pair, q)) {
      differs[pair->first] |= 1U << pair->second;
      any_differs = TRUE;
    }
  }

  if (!any_differs)
    return NULL;

  return significance_letters(differs, comparison->rows->len);
}

/* Files get three columns of numbers, and people one of text. */
static void add_bounded_columns(ResultTable *table, const char *key, const char *prefix, const char *title) {
  g_autofree char *lower = g_strconcat(prefix, "lower", NULL);
  g_autofree char *upper = g_strconcat(prefix, "upper", NULL);

  result_table_add_column(table, key, NULL, VALUE_FIXED, 1);
  result_table_add_column(table, lower, NULL, VALUE_FIXED, 1);
  result_table_add_column(table, upper, NULL, VALUE_FIXED, 1);
  result_table_add_column(table, NULL, title, VALUE_SPELT, 0);
}

static char *spell_bounded(Bounded bounded) {
  NumberText value = number_fixed(bounded.value, 1);

  if (isnan(bounded.lower))
    return g_strdup(value.text);

  return g_strdup_printf(_("%1$s (%2$s to %3$s)"), value.text, number_fixed(bounded.lower, 1).text,
                         number_fixed(bounded.upper, 1).text);
}

static void put_bounded(ResultTable *table, Bounded bounded) {
  g_autofree char *text = spell_bounded(bounded);

  result_table_put(table, bounded.value, bounded.lower, bounded.upper);
  result_table_put_spelt(table, bounded.value, text);
}

static ResultTable *new_rows_table(const Comparison *comparison) {
  gboolean by_units = comparison_is_by_units(comparison);
  gboolean by_size = comparison->standard.kind == STANDARD_SIZE;
  const ColumnSpec columns[] = {
      {"sample", N_("Sample"), VALUE_TEXT, 0},
      {"observed_size", by_units ? N_("Units") : N_("Individuals"), VALUE_COUNT, 0},
      {"observed", N_("Seen"), VALUE_COUNT, 0},
      {"observed_coverage", N_("Coverage"), VALUE_FIXED, 3},
      {"size", by_size ? NULL : N_("Compared at"), VALUE_FIXED, by_units ? 1 : 0},
      {"coverage", NULL, VALUE_FIXED, 3},
      {0},
  };
  ResultTable *table = result_table_new(columns);

  for (int q = 0; q < N_HILL_ORDERS; q++) {
    g_autofree char *prefix = g_strconcat(hill_order_keys[q], "_", NULL);

    add_bounded_columns(table, hill_order_keys[q], prefix, hill_order_title(q));
  }

  result_table_add_column(table, "basis", NULL, VALUE_TEXT, 0);
  result_table_add_column(table, "replicates", NULL, VALUE_TEXT, 0);

  return table;
}

static void put_row(ResultTable *table, const ComparedSample *row, Basis basis) {
  const Frequencies *frequencies = row->entrant.frequencies;

  result_table_put_text(table, row->entrant.sample->name);
  result_table_put_count(table, frequencies_size(frequencies));
  result_table_put_count(table, frequencies->observed);
  result_table_put(table, diversity_coverage(frequencies), row->size, row->coverage);

  for (int q = 0; q < N_HILL_ORDERS; q++)
    put_bounded(table, row->orders[q]);

  result_table_put_text(table, basis_names[basis]);
  result_table_put_text(table, replicates_id(row->replicates));
}

ResultTable *comparison_rows_table(const Comparison *comparison) {
  g_return_val_if_fail(comparison != NULL, NULL);

  ResultTable *table = new_rows_table(comparison);

  for (guint i = 0; i < comparison->rows->len; i++)
    put_row(table, comparison_row(comparison, i), comparison->lineup->choice.basis);

  return table;
}

static ResultTable *new_pairs_table(const Comparison *comparison) {
  static const ColumnSpec columns[] = {
      {"first", N_("First"), VALUE_TEXT, 0},
      {"second", N_("Second"), VALUE_TEXT, 0},
      {"q", "q", VALUE_COUNT, 0},
      {0},
  };
  const char *adjusted_title = comparison->pairs->len > 1 ? _("Adjusted (Holm)") : NULL;
  ResultTable *table = result_table_new(columns);

  add_bounded_columns(table, "difference", "", _("Difference"));
  result_table_add_column(table, "p_value", _("p-value"), VALUE_SPELT, 0);
  result_table_add_column(table, "p_adjusted", adjusted_title, VALUE_SPELT, 0);
  result_table_add_column(table, "resampled", NULL, VALUE_TEXT, 0);
  result_table_add_column(table, NULL, _("Replicates"), VALUE_TEXT, 0);

  return table;
}

static void put_p_value(ResultTable *table, double p_value) {
  g_autofree char *text = NULL;

  if (p_value < SMALLEST_SHOWN_P)
    text = g_strconcat("< ", number_fixed(SMALLEST_SHOWN_P, 3).text, NULL);
  else
    text = g_strdup(number_fixed(p_value, 3).text);

  result_table_put_spelt(table, p_value, text);
}

static void put_pair(ResultTable *table, const Comparison *comparison, const ComparedPair *pair, int q) {
  result_table_put_text(table, comparison_row(comparison, pair->first)->entrant.sample->name);
  result_table_put_text(table, comparison_row(comparison, pair->second)->entrant.sample->name);
  result_table_put_count(table, q);

  put_bounded(table, pair->orders[q].difference);
  put_p_value(table, pair->orders[q].p_value);
  put_p_value(table, pair->orders[q].p_adjusted);

  result_table_put_text(table, resampled_id(pair));
  result_table_put_text(table, _(replicates_names[pair->replicates].title));
}

ResultTable *comparison_pairs_table(const Comparison *comparison) {
  g_return_val_if_fail(comparison != NULL, NULL);

  ResultTable *table = new_pairs_table(comparison);

  for (int q = 0; q < N_HILL_ORDERS; q++)
    for (guint i = 0; i < comparison->pairs->len; i++)
      put_pair(table, comparison, comparison_pair(comparison, i), q);

  return table;
}
