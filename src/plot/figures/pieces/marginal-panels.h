/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The marginals of the limit law as small multiples: a panel for each class, or for the one chosen. */
#pragma once

#include "plot/figures/shared.h"

typedef struct {
  const Marginals *marginals;
  const Distribution *finite; /* the laws at a finite sample size, or NULL */
  const Settings *settings;
  gboolean is_enlarged;
  gsize chosen; /* if so, the index of its class */
  char *limit_label;
  char *finite_label;
} MarginalPanels;

/* The laws of one class. */
typedef struct {
  const Distribution *limit;
  const Distribution *finite; /* or NULL */
  double normal_sd;           /* of the limit without the constraint */
} Marginal;

typedef void MarginalPainter(Chart *chart, const MarginalPanels *panels, Marginal marginal);

/* @self is zeroed. Fails when nothing was drawn, or the class that the user chose was not. */
gboolean marginal_panels_init(MarginalPanels *self, const Findings *findings, const FigureOptions *options,
                              GError **error);
void marginal_panels_clear(MarginalPanels *self);

/* Adds the titled charts, and has @fill put the marks in each. */
void marginal_panels_add(const MarginalPanels *self, Figure *figure, const char *x_title, const char *y_title,
                         MarginalPainter *fill);
/* Sets the figure's key, its numbers, and a summary that starts with @lead. */
void marginal_panels_describe(const MarginalPanels *self, Figure *figure, const char *lead);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(MarginalPanels, marginal_panels_clear)
