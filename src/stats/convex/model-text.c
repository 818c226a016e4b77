/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "stats/convex/model-text.h"

#include "data/frequencies.h"

#include <math.h>

/* In classes past a cut-off. A fit that hardly falls there would otherwise run on without end. */
#define LONGEST_DESCENT 1e9

void model_text_add_pair(GString *text, gint64 knot, double weight) {
  g_return_if_fail(text != NULL);

  if (!(weight > 0))
    return;

  char digits[G_ASCII_DTOSTR_BUF_SIZE];
  g_ascii_formatd(digits, sizeof digits, "%.6g", weight);

  if (text->len > 0)
    g_string_append_c(text, ',');
  g_string_append_printf(text, "%" G_GINT64_FORMAT ":%s", knot, digits);
}

static void add_bend(GString *text, gint64 knot, double kink, double mass) {
  double weight = (double)knot * (double)(knot + 1) / 2 * kink / mass;

  model_text_add_pair(text, knot, weight);
}

/* Adds the knot at which a localized fit would reach 0. */
static void add_descent(GString *text, const ConvexPmf *fit) {
  const PmfNode *last = &fit->nodes[fit->n_nodes - 1];
  double fall = (last[-1].height - last->height) / (double)(last->at - last[-1].at);
  double reach;

  if (fall > 0) {
    reach = fmin(ceil(fmax(last->height, 0) / fall), LONGEST_DESCENT);
  } else {
    /* A fit that is level at its cut-off is brought down over as many classes again. */
    reach = (double)last->at;
    fall = last->height / reach;
  }

  add_bend(text, last->at + (gint64)reach, fall, fit->mass);
}

char *model_text_of_fit(const ConvexPmf *fit) {
  g_return_val_if_fail(fit != NULL, NULL);

  GString *text = g_string_new(NULL);
  for (gsize j = 1; j <= convex_pmf_n_knots(fit); j++)
    add_bend(text, fit->nodes[j].at, fit->nodes[j].kink, fit->mass);

  if (fit->bounded)
    add_descent(text, fit);

  return g_string_free(text, FALSE);
}
