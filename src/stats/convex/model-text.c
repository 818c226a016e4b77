/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "stats/convex/model-text.h"

#include "data/frequencies.h"

#include <math.h>

void model_text_add_pair(GString *text, gint64 knot, double weight) {
  char digits[G_ASCII_DTOSTR_BUF_SIZE];
  if (weight > 0)
    g_string_append_printf(text, "%s%" G_GINT64_FORMAT ":%s", text->len ? "," : "", knot,
                           g_ascii_formatd(digits, sizeof digits, "%.6g", weight));
}

static void add_bend(GString *text, gint64 knot, double kink, double mass) {
  model_text_add_pair(text, knot, (double)knot * (double)(knot + 1) / 2 * kink / mass);
}

char *model_text_of_fit(const ConvexPmf *fit) {
  GString *text = g_string_new(NULL);
  for (gsize j = 1; j <= convex_pmf_n_knots(fit); j++)
    add_bend(text, fit->nodes[j].at, fit->nodes[j].kink, fit->mass);
  if (fit->bounded) {
    const PmfNode *last = &fit->nodes[fit->n_nodes - 1];
    double fall = (last[-1].height - last->height) / (double)(last->at - last[-1].at);
    /* A fit that is level at its cut-off is brought down over as many classes again. */
    double reach = fall > 0 ? fmin(ceil(fmax(last->height, 0) / fall), 1e9) : (double)last->at;
    add_bend(text, last->at + (gint64)reach, fall > 0 ? fall : last->height / reach, fit->mass);
  }
  return g_string_free(text, FALSE);
}
