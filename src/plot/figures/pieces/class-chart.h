/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A chart whose x axis is the classes: seen once, twice and so on. */
#pragma once

#include "plot/figures/shared.h"

/* Past the middle of a class: enough for its own bar, and short of the next one. */
#define CLASS_OVERHANG 0.55

/* Over the classes @first to @last, on a scale that keeps a long tail from squashing the first ones. */
Chart *add_class_chart(Figure *figure, const Findings *findings, const ConvexPmf *pmf, gint64 first,
                       gint64 last, const char *y_title, const FigureOptions *options);
/* The title of an axis of what the classes hold. */
const char *count_title(const ConvexPmf *pmf);
/* A sentence on what was seen in the classes after @last, or NULL if nothing was. */
char *describe_beyond(const Frequencies *frequencies, gint64 last);

void add_class_bar(Layer *layer, double at, double height);
/* Both draw the pmf's heights times @factor. */
void add_pmf_line(Chart *chart, LayerStyle style, const char *label, const ConvexPmf *pmf, double factor);
void add_knots(Chart *chart, const ConvexPmf *pmf, double factor);
/* The line of the pmf's probabilities, with its knots. */
void add_probabilities(Chart *chart, const ConvexPmf *pmf);
