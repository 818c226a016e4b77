/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "stats/convex/model.h"

#include "data/frequencies.h"

#include <glib/gi18n.h>
#include <math.h>

G_DEFINE_QUARK(unseen - model - error, model_error)

/* Table 1 in twelfths. p3's last weight is 1/12: the printed 1/6 makes its row sum to 13/12. */
static const struct {
  const char *name, *definition;
} named_models[MODEL_N_NAMED] = {
    {"p0", "11:1"},
    {"p1", "2:2,5:2,9:6,11:2"},
    {"p2", "4:2,6:2,8:1,10:6,11:1"},
    {"p3", "3:2,4:1,5:3,7:1,9:2,10:2,11:1"},
    {"p4", "2:1,3:2,4:1,5:1,6:1,7:1,8:1,9:1,10:2,11:1"},
    {"p5", "geometric:0.5:10"},
};

typedef struct {
  gint64 knot;
  double weight;
} Triangle;

const char *model_name(guint index) {
  g_assert(index < MODEL_N_NAMED);
  return named_models[index].name;
}

static int compare_knots(gconstpointer a, gconstpointer b) {
  gint64 left = ((const Triangle *)a)->knot, right = ((const Triangle *)b)->knot;
  return (left > right) - (left < right);
}

static ConvexPmf *mix(GArray *triangles, GError **error) {
  double total = 0;
  g_array_sort(triangles, compare_knots);
  for (guint i = triangles->len; i-- > 0;) {
    Triangle *triangle = &g_array_index(triangles, Triangle, i);
    if (i > 0 && triangle[-1].knot == triangle->knot) {
      g_set_error(error, MODEL_ERROR, MODEL_ERROR_REPEATED_KNOT, _("The model gives knot %lld twice."),
                  (long long)triangle->knot);
      return NULL;
    }
    total += triangle->weight;
    if (triangle->weight == 0)
      g_array_remove_index(triangles, i);
  }
  if (!(total > 0 && isfinite(total))) {
    g_set_error_literal(error, MODEL_ERROR, MODEL_ERROR_NO_WEIGHT,
                        _("The model needs at least one weight above 0."));
    return NULL;
  }
  ConvexPmf *model = convex_pmf_alloc(triangles->len + 1);
  for (guint i = 0; i < triangles->len; i++) {
    Triangle triangle = g_array_index(triangles, Triangle, i);
    double width = (double)triangle.knot;
    model->nodes[i + 1] = (PmfNode){triangle.knot, 0, 2 * (triangle.weight / total) / (width * (width + 1))};
  }
  double fall = 0;
  for (PmfNode *node = &model->nodes[triangles->len]; node > model->nodes; node--) {
    fall += node->kink;
    node[-1].height = node->height + fall * (double)(node->at - node[-1].at);
  }
  return model;
}

static gboolean parse_real(const char *text, double *value) {
  char *end;
  *value = g_ascii_strtod(text, &end);
  if (end > text && *end == '/')
    *value /= g_ascii_strtod(end + 1, &end);
  return end > text && *end == '\0' && isfinite(*value);
}

/* Δp(knot)/p(knot − 1), where p(k) = q^k up to @support and 0 after it. */
static double geometric_bend(double q, gint64 knot, gint64 support) {
  if (knot < support)
    return (1 - q) * (1 - q);
  return knot == support ? 1 - 2 * q : 1;
}

static gboolean add_geometric(GArray *triangles, const char *parameters, GError **error) {
  g_auto(GStrv) parts = g_strsplit_set(parameters, ":,", -1);
  double q;
  gint64 support;
  if (g_strv_length(parts) != 2 || !parse_real(parts[0], &q) || q <= 0 || q >= 1 ||
      !g_ascii_string_to_signed(parts[1], 10, 1, MODEL_MAX_GEOMETRIC_SUPPORT, &support, NULL)) {
    g_set_error(
        error, MODEL_ERROR, MODEL_ERROR_BAD_GEOMETRIC,
        _("A truncated geometric is written geometric:Q:S, with Q between 0 and 1 and S from 1 to %d."),
        MODEL_MAX_GEOMETRIC_SUPPORT);
    return FALSE;
  }
  if (q > 0.5) {
    g_set_error(error, MODEL_ERROR, MODEL_ERROR_NOT_CONVEX,
                _("A truncated geometric with q = %g is not convex: it bends the wrong way at its last class "
                  "unless q is at most 1/2 (Lemma 5.1)."),
                q);
    return FALSE;
  }
  for (gint64 knot = 1; knot <= support + 1; knot++) {
    double width = (double)knot;
    Triangle triangle = {knot, width * (width + 1) * pow(q, width - 1) * geometric_bend(q, knot, support)};
    g_array_append_val(triangles, triangle);
  }
  return TRUE;
}

static gboolean add_pairs(GArray *triangles, const char *text, GError **error) {
  g_auto(GStrv) pairs = g_strsplit(text, ",", -1);
  for (char **pair = pairs; *pair; pair++) {
    g_auto(GStrv) parts = g_strsplit(*pair, ":", -1);
    Triangle triangle;
    if (g_strv_length(parts) != 2 ||
        !g_ascii_string_to_signed(g_strstrip(parts[0]), 10, 1, MAX_ABUNDANCE, &triangle.knot, NULL) ||
        !parse_real(g_strstrip(parts[1]), &triangle.weight) || triangle.weight < 0) {
      g_set_error(error, MODEL_ERROR, MODEL_ERROR_BAD_PAIR,
                  _("“%s” is not part of a model. Use p0 to p5, geometric:Q:S, or knot:weight pairs such as "
                    "2:1,5:1,9:3, with whole knots from 1 and no negative weight."),
                  *pair);
      return FALSE;
    }
    g_array_append_val(triangles, triangle);
  }
  return TRUE;
}

ConvexPmf *model_parse(const char *text, GError **error) {
  g_assert(text != NULL);
  g_assert(error == NULL || *error == NULL);
  static const char geometric[] = "geometric:";
  for (guint i = 0; i < MODEL_N_NAMED; i++)
    if (g_ascii_strcasecmp(text, named_models[i].name) == 0)
      text = named_models[i].definition;
  g_autoptr(GArray) triangles = g_array_new(FALSE, FALSE, sizeof(Triangle));
  gboolean understood = g_str_has_prefix(text, geometric)
                            ? add_geometric(triangles, text + sizeof geometric - 1, error)
                            : add_pairs(triangles, text, error);
  return understood ? mix(triangles, error) : NULL;
}
