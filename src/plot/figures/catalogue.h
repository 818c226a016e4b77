/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The figures by name. To add one: a file here, and a row in catalogue.c. */
#pragma once

#include "analysis/gathering.h"
#include "plot/figure-options.h"
#include "plot/figure.h"

/* Adds the charts, the summary and the numbers. Fails when there is nothing to draw. */
typedef gboolean FigureBuilder(Figure *figure, const Findings *findings, FigureOptions options,
                               GError **error);

typedef struct {
  const char *name;
  const char *title; /* untranslated */
  Part part;         /* that it shows */
  Parts extras;      /* that it shows too, once they are gathered */
  FigureBuilder *build;
  gboolean needs_total;
  gboolean speaks_of_total; /* and so carries its caveat */
} FigureKind;

enum {
  N_FIGURE_KINDS = 24
};
extern const FigureKind figure_kinds[N_FIGURE_KINDS];

const FigureKind *figure_kind_find(const char *name);
const FigureKind *figure_kind_of_study(const char *name);
Parts figure_kind_parts(const FigureKind *self);
/* @findings holds the kind's part. */
Figure *figure_kind_build(const FigureKind *self, const Findings *findings, FigureOptions options,
                          GError **error);

FigureBuilder build_fit_figure, build_band_figure, build_certificate_figure, build_mixture_figure,
    build_model_figure, build_blocks_figure, build_marginals_figure, build_marginal_counts_figure,
    build_qq_figure, build_correlations_figure, build_total_figure, build_estimators_figure,
    build_samples_figure, build_accumulation_figure, build_knots_figure, build_convergence_figure,
    build_coverage_figure, build_forecast_figure, build_forecast_check_figure, build_diversity_figure,
    build_differences_figure, build_curves_figure, build_completeness_figure, build_similarity_figure,
    build_ranks_figure;
