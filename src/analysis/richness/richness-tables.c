/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/richness/richness-tables.h"

#include "analysis/reasons.h"
#include "analysis/richness/headline.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
  DENSE_CLASSES = 100,
  CERTIFICATE_STEPS = 400
};

static int compare_classes(gconstpointer a, gconstpointer b) {
  return (*(const gint64 *)a > *(const gint64 *)b) - (*(const gint64 *)a < *(const gint64 *)b);
}

static void add_nodes(GArray *classes, const ConvexPmf *pmf) {
  for (gsize j = 0; pmf && j < pmf->n_nodes; j++)
    g_array_append_val(classes, pmf->nodes[j].at);
}

/* The first classes and the nodes, added to @classes, in order and without repeats. */
static void complete_classes(GArray *classes, const ConvexPmf *fit, gint64 last) {
  for (gint64 at = convex_pmf_first(fit); at <= MIN(last, convex_pmf_first(fit) + DENSE_CLASSES - 1); at++)
    g_array_append_val(classes, at);
  add_nodes(classes, fit);
  g_array_sort(classes, compare_classes);
  gint64 *values = (gint64 *)classes->data;
  guint kept = 0;
  for (guint i = 0; i < classes->len; i++)
    if (kept == 0 || values[i] != values[kept - 1])
      values[kept++] = values[i];
  g_array_set_size(classes, kept);
}

ResultTable *richness_fitted_table(const Richness *richness) {
  const ColumnSpec columns[] = {
      {"class", richness->frequencies->kind == DATA_INCIDENCE ? N_("Units found in") : N_("Times seen"),
       VALUE_COUNT, 0},
      {"observed", N_("Observed"), VALUE_COUNT, 0},
      {"fitted", N_("Fitted"), VALUE_FIXED, 2},
      {"lower", NULL, VALUE_FIXED, 2},
      {"upper", NULL, VALUE_FIXED, 2},
      {"knot", NULL, VALUE_COUNT, 0},
      {"open", NULL, VALUE_COUNT, 0},
      {NULL, N_("Note"), VALUE_TEXT, 0},
      {0}};
  const Frequencies *frequencies = richness->frequencies;
  const ConvexPmf *fit = richness->fit;
  ResultTable *table = result_table_new(columns);
  if (fit_gives_total(fit)) {
    Estimate estimate = richness->estimates[ESTIMATOR_CONVEX];
    result_table_put(table, 0, NAN, estimate.total - fit->mass, estimate.lower - fit->mass,
                     estimate.upper - fit->mass, 0, 0);
    result_table_put_text(table, _("unseen"));
  }
  g_autoptr(GArray) classes = g_array_new(FALSE, FALSE, sizeof(gint64));
  for (gsize i = 0; i < frequencies->n_classes; i++)
    g_array_append_val(classes, frequencies->classes[i].abundance);
  complete_classes(classes, fit, convex_pmf_last(fit));
  for (guint i = 0; i < classes->len; i++) {
    gint64 at = g_array_index(classes, gint64, i);
    gboolean is_fitted = at >= convex_pmf_first(fit) && (!fit->bounded || at <= convex_pmf_last(fit)),
             is_open = !frequencies_is_exact_at(frequencies, at);
    result_table_put_count(table, at);
    result_table_put_count(table, frequencies_at(frequencies, at));
    result_table_put(table, is_fitted ? convex_pmf_height(fit, at) : NAN, NAN, NAN,
                     convex_pmf_is_knot(fit, at), is_open);
    result_table_put_text(table, is_open ? _("or more") : convex_pmf_is_knot(fit, at) ? _("knot") : "");
  }
  return table;
}

ResultTable *pmf_knots_table(const ConvexPmf *pmf) {
  static const ColumnSpec columns[] = {{"knot", N_("Knot"), VALUE_COUNT, 0},
                                       {"weight", N_("Weight"), VALUE_BRIEF, 4},
                                       {"probability", N_("Probability"), VALUE_BRIEF, 4},
                                       {0}};
  ResultTable *table = result_table_new(columns);
  for (gsize i = 0; i < convex_pmf_n_knots(pmf); i++) {
    result_table_put_count(table, convex_pmf_knot(pmf, i));
    result_table_put(table, convex_pmf_weight(pmf, i), convex_pmf_probability(pmf, convex_pmf_knot(pmf, i)));
  }
  return table;
}

ResultTable *richness_certificate_table(const Richness *richness, const ConvexPmf *truth) {
  static const ColumnSpec columns[] = {{"class", N_("Class"), VALUE_COUNT, 0},
                                       {"gap", N_("Scaled gap"), VALUE_BRIEF, 4},
                                       {"knot", N_("Knot"), VALUE_COUNT, 0},
                                       {0}};
  const ConvexPmf *fit = richness->fit;
  ResultTable *table = result_table_new(columns);
  if (truth)
    result_table_add_column(table, "true_knot", _("True knot"), VALUE_COUNT, 0);
  g_autoptr(GArray) classes = g_array_new(FALSE, FALSE, sizeof(gint64));
  gint64 first = convex_pmf_first(fit),
         last = MAX(convex_pmf_last(fit), truth && !fit->bounded ? convex_pmf_last(truth) : 0);
  for (int step = 0; step < CERTIFICATE_STEPS; step++)
    g_array_append_vals(
        classes,
        &(gint64){first - 1 + (gint64)pow((double)(last - first + 1), (double)step / CERTIFICATE_STEPS)}, 1);
  add_nodes(classes, fit->bounded ? NULL : truth);
  complete_classes(classes, fit, last + !fit->bounded);
  for (guint i = 0; i < classes->len; i++) {
    gint64 at = g_array_index(classes, gint64, i);
    result_table_put_count(table, at);
    result_table_put(table, sqrt(fit->mass) * fmax(convex_fit_gap(fit, richness->frequencies, at), 0),
                     convex_pmf_is_knot(fit, at));
    if (truth)
      result_table_put_count(table, convex_pmf_is_knot(truth, at));
  }
  return table;
}

ResultTable *richness_estimates_table(const Richness *richness, const Settings *settings) {
  static const ColumnSpec columns[] = {
      {"estimator", NULL, VALUE_TEXT, 0},     {NULL, N_("Estimator"), VALUE_TEXT, 0},
      {"total", N_("Total"), VALUE_FIXED, 1}, {"se", N_("SE"), VALUE_FIXED, 1},
      {"lower", N_("Lower"), VALUE_FIXED, 1}, {"upper", N_("Upper"), VALUE_FIXED, 1},
      {"reason", N_("Note"), VALUE_TEXT, 0},  {0}};
  ResultTable *table = result_table_new(columns);
  for (guint i = 0; i < N_ESTIMATORS; i++) {
    Estimate estimate = richness->estimates[i];
    if (!estimator_is_shown(i, settings, richness->frequencies->kind == DATA_INCIDENCE))
      continue;
    result_table_put_text(table, estimators[i].id);
    result_table_put_text(table, _(estimators[i].title));
    result_table_put(table, estimate.total, estimate.se, estimate.lower, estimate.upper);
    result_table_put_text(table, reason_text(estimate.reason));
  }
  return table;
}

static void put_fact(ResultTable *table, const char *label, const char *value) {
  result_table_put_text(table, label);
  result_table_put_text(table, value);
}

ResultTable *richness_summary_table(const Richness *richness) {
  static const ColumnSpec columns[] = {
      {"quantity", N_("Sample"), VALUE_TEXT, 0}, {"value", N_("Value"), VALUE_TEXT, 0}, {0}};
  const Frequencies *frequencies = richness->frequencies;
  gboolean in_units = frequencies->kind == DATA_INCIDENCE;
  g_autofree char *individuals = headline_individuals(frequencies);
  ResultTable *table = result_table_new(columns);
  put_fact(table, _("Species seen"), number_count(frequencies->observed).text);
  if (in_units)
    put_fact(table, _("Sampling units"), number_count(frequencies->units).text);
  put_fact(table, in_units ? _("Occurrences") : _("Individuals"), individuals);
  put_fact(table, in_units ? _("In one unit") : _("Seen once"),
           number_count(frequencies_at(frequencies, 1)).text);
  put_fact(table, in_units ? _("In two units") : _("Seen twice"),
           number_count(frequencies_at(frequencies, 2)).text);
  if (!isnan(richness->coverage))
    put_fact(table, _("Sample coverage"), number_percent(richness->coverage).text);
  if (!isnan(richness->shannon)) {
    put_fact(table, _("Shannon diversity (Hill number 1)"), number_fixed(richness->shannon, 1).text);
    put_fact(table, _("Simpson diversity (Hill number 2)"), number_fixed(richness->simpson, 1).text);
  }
  return table;
}

ResultTable *frequencies_table(const Frequencies *frequencies) {
  static const ColumnSpec columns[] = {
      {"class", N_("Class"), VALUE_COUNT, 0}, {"frequency", N_("Observed"), VALUE_COUNT, 0}, {0}};
  ResultTable *table = result_table_new(columns);
  for (gsize i = 0; i < frequencies->n_classes; i++) {
    result_table_put_count(table, frequencies->classes[i].abundance);
    result_table_put_count(table, frequencies->classes[i].species);
  }
  return table;
}
