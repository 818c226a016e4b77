/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The words above the figure of a comparison: its answer, its details and its warnings. */
#pragma once

#include "analysis/findings.h"
#include "plot/figure-options.h"

#include <gtk/gtk.h>

/* The widgets are the page's. */
typedef struct {
  GtkLabel *headline;
  GtkLabel *details;
  GtkBox *notices;

  Findings *listed; /* whose warnings are in the box, or NULL */
  Part listed_part;
} VerdictView;

void verdict_view_clear(VerdictView *self);

/* @part is PART_COMPARISON or PART_EFFECTS. @findings is NULL while there are none. */
void verdict_view_show(VerdictView *self, Findings *findings, Part part, const FigureOptions *options);
/* In place of a verdict: the question of what to compare the samples of @dataset by. */
void verdict_view_invite(VerdictView *self, const Dataset *dataset);
/* Leaves the headline to the figure. */
void verdict_view_hide(VerdictView *self);
