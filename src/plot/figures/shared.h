/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Pieces that several figures are made of. */
#pragma once

#include "plot/figures/catalogue.h"

#include <glib/gi18n.h>
#include <math.h>

/* Past the middle of a class: enough for its own bar, and short of the next one. */
#define CLASS_OVERHANG 0.55

/* A chart over the classes @first to @last, whose scales keep a long tail from squashing the first classes.
 */
Chart *add_class_chart(Figure *figure, const Findings *findings, const ConvexPmf *pmf, gint64 first,
                       gint64 last, const char *y_title, FigureOptions options);
/* Gives @axis the scale chosen, or a logarithmic one if @is_wide, and says so in its title. */
void choose_scale(Axis *axis, AxisChoice choice, gboolean is_wide, Scale logarithmic);
const char *count_title(const ConvexPmf *pmf);
/* A sentence on what was seen in the classes after @last, or NULL if nothing was. */
char *describe_beyond(const Frequencies *frequencies, gint64 last);
/* A sentence in place of a legend that would list too many samples. */
char *describe_crowd(guint n_curves);
/* What row @row of a study drew its samples from: a model, or the fit to the user's sample. */
char *describe_truth(const Findings *findings, const ResultTable *table, guint row, FigureOptions options);
/* A named row, which is sorted with row @source of the figure's table. Returns its y. */
double add_row(Figure *figure, Chart *chart, const char *name, guint source);

/* The pmf's heights times @factor. */
void add_pmf_line(Chart *chart, LayerStyle style, const char *label, const ConvexPmf *pmf, double factor);
void add_knots(Chart *chart, const char *label, const ConvexPmf *pmf, double factor);
void add_class_bar(Layer *layer, double at, double height);
/* A dashed line across the whole chart, at x or else at y. */
void add_rule(Chart *chart, gboolean is_upright, double value, const char *label);
/* Bars of density over @from to @to for @offset + @sign × the quantity. Returns the highest. */
double add_histogram(Layer *layer, const Distribution *law, double from, double to, int bins, double offset,
                     double sign);

/* The style of series @index, told apart by ink and by symbol. */
LayerStyle series_style(LayerKind kind, guint index);
double number_in(const ResultTable *table, guint row, const char *key);
const char *text_in(const ResultTable *table, guint row, const char *key);
/* Whether @row is the first of a run of rows with the same text under @key. */
gboolean starts_run(const ResultTable *table, guint row, const char *key);
