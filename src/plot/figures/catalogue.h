/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The figures, by name and by page. To add one: a file here, and a row in figure-rows.h. */
#pragma once

#include "analysis/gathering.h"
#include "plot/figure-options.h"
#include "plot/figure.h"

/* Adds the charts, the summary and the numbers. Fails when there is nothing to draw. */
typedef gboolean FigureBuilder(Figure *figure, const Findings *findings, FigureOptions options,
                               GError **error);

/* The pages of the window that show figures. */
typedef enum {
  FIGURE_PAGE_FIT, /* Species */
  FIGURE_PAGE_COMPARE,
  FIGURE_PAGE_LIMIT, /* Uncertainty */
  FIGURE_PAGE_LABORATORY,
  N_FIGURE_PAGES
} FigurePage;

/* How a page offers a figure. */
typedef enum {
  FIGURE_NOT_OFFERED,
  FIGURE_AS_BUTTON,
  FIGURE_IN_MENU
} FigureOffer;

typedef struct {
  FigureOffer offer;
  guint position; /* among those that the page offers in the same way */
} FigurePlace;

typedef struct {
  const char *name;
  const char *title; /* untranslated */
  Part part;         /* that it shows */
  Parts extras;      /* that it shows too, once they are gathered */
  FigureBuilder *build;
  gboolean needs_total;
  gboolean speaks_of_total;       /* and so carries its caveat */
  gboolean needs_several_samples; /* the Compare page hides it otherwise */
  FigurePlace places[N_FIGURE_PAGES];
} FigureKind;

/* NOLINTBEGIN(bugprone-macro-parentheses, readability-duplicate-include): the rows are read twice. */
#define FIGURE(name, builder, ...) FigureBuilder builder;
#include "plot/figures/figure-rows.h"
#undef FIGURE

enum {
  N_FIGURE_KINDS = 0
#define FIGURE(...) +1
#include "plot/figures/figure-rows.h"
#undef FIGURE
};
/* NOLINTEND(bugprone-macro-parentheses, readability-duplicate-include) */

extern const FigureKind figure_kinds[N_FIGURE_KINDS];

/* Both give NULL when there is none, and for NULL. */
const FigureKind *figure_kind_find(const char *name);
const FigureKind *figure_kind_of_study(const char *name);
/* A new array of the FigureKinds that @page offers in this way, in their order. */
GPtrArray *figure_kinds_on_page(FigurePage page, FigureOffer offer);

Parts figure_kind_parts(const FigureKind *self);
/* @findings holds the kind's part. */
Figure *figure_kind_build(const FigureKind *self, const Findings *findings, FigureOptions options,
                          GError **error);
