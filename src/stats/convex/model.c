/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Every convex pmf is a mixture of triangles. The one with its knot at j is 2·(j − k)₊/(j(j + 1)), so with
 * the weight π_j it gives the mixture the kink 2·π_j/(j(j + 1)) at j, and none elsewhere. Each way of writing
 * a model is read as a list of triangles, and the heights follow from their kinks. */
#include "stats/convex/model.h"

#include "data/frequencies.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

G_DEFINE_QUARK(unseen - model - error, model_error)

#define GEOMETRIC_PREFIX "geometric:"
#define LARGEST_CONVEX_RATIO 0.5

/* Table 1 in twelfths. p3's last weight is 1/12: the printed 1/6 makes its row sum to 13/12. */
static const struct {
  const char *name;
  const char *definition;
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
  g_return_val_if_fail(index < MODEL_N_NAMED, NULL);

  return named_models[index].name;
}

static int compare_knots(gconstpointer a, gconstpointer b) {
  const Triangle *left = a;
  const Triangle *right = b;

  if (left->knot == right->knot)
    return 0;
  return left->knot < right->knot ? -1 : 1;
}

/* Sorts the @triangles, removes those of no weight, and writes the @total of the weights. */
static gboolean tidy_triangles(GArray *triangles, double *total, GError **error) {
  g_array_sort(triangles, compare_knots);

  *total = 0;
  for (guint end = triangles->len; end > 0; end--) {
    guint i = end - 1;
    const Triangle *triangle = &g_array_index(triangles, Triangle, i);

    if (i > 0 && triangle[-1].knot == triangle->knot) {
      g_set_error(error, MODEL_ERROR, MODEL_ERROR_REPEATED_KNOT, _("The model gives knot %lld twice."),
                  (long long)triangle->knot);
      return FALSE;
    }

    *total += triangle->weight;
    if (triangle->weight == 0)
      g_array_remove_index(triangles, i);
  }

  if (!isfinite(*total) || *total <= 0) {
    g_set_error_literal(error, MODEL_ERROR, MODEL_ERROR_NO_WEIGHT,
                        _("The model needs at least one weight above 0."));
    return FALSE;
  }

  return TRUE;
}

static ConvexPmf *mix(const GArray *triangles, double total) {
  ConvexPmf *model = convex_pmf_alloc(triangles->len + 1);

  for (guint i = 0; i < triangles->len; i++) {
    Triangle triangle = g_array_index(triangles, Triangle, i);
    double width = (double)triangle.knot;
    double kink = 2 * (triangle.weight / total) / (width * (width + 1));

    model->nodes[i + 1] = (PmfNode){.at = triangle.knot, .kink = kink};
  }

  /* The last knot has height 0, and each segment falls by the sum of the kinks after it. */
  double fall = 0;
  for (PmfNode *node = &model->nodes[triangles->len]; node > model->nodes; node--) {
    fall += node->kink;
    node[-1].height = node->height + fall * (double)(node->at - node[-1].at);
  }

  return model;
}

/* A number, or a fraction such as 1/12. */
static gboolean parse_real(const char *text, double *value) {
  char *end;
  *value = g_ascii_strtod(text, &end);
  if (end == text)
    return FALSE;

  if (*end == '/')
    *value /= g_ascii_strtod(end + 1, &end);

  return *end == '\0' && isfinite(*value);
}

/* Reads "Q:S". */
static gboolean parse_geometric(const char *text, double *q, gint64 *support) {
  g_auto(GStrv) parts = g_strsplit_set(text, ":,", -1);

  if (g_strv_length(parts) != 2)
    return FALSE;
  if (!parse_real(parts[0], q))
    return FALSE;
  if (!g_ascii_string_to_signed(parts[1], 10, 1, MODEL_MAX_GEOMETRIC_SUPPORT, support, NULL))
    return FALSE;

  return *q > 0 && *q < 1;
}

/* Δp(knot)/p(knot − 1), where p(k) = q^k up to @support and 0 after it. */
static double geometric_bend(double q, gint64 knot, gint64 support) {
  if (knot < support)
    return (1 - q) * (1 - q);
  if (knot == support)
    return 1 - 2 * q;
  return 1;
}

static gboolean add_geometric(GArray *triangles, const char *parameters, GError **error) {
  double q;
  gint64 support;

  if (!parse_geometric(parameters, &q, &support)) {
    g_set_error(
        error, MODEL_ERROR, MODEL_ERROR_BAD_GEOMETRIC,
        _("A truncated geometric is written geometric:Q:S, with Q between 0 and 1 and S from 1 to %d."),
        MODEL_MAX_GEOMETRIC_SUPPORT);
    return FALSE;
  }

  if (q > LARGEST_CONVEX_RATIO) {
    g_set_error(error, MODEL_ERROR, MODEL_ERROR_NOT_CONVEX,
                _("A truncated geometric with q = %g is not convex: it bends the wrong way at its last class "
                  "unless q is at most 1/2 (Lemma 5.1)."),
                q);
    return FALSE;
  }

  for (gint64 knot = 1; knot <= support + 1; knot++) {
    double width = (double)knot;
    double weight = width * (width + 1) * pow(q, width - 1) * geometric_bend(q, knot, support);
    Triangle triangle = {.knot = knot, .weight = weight};

    g_array_append_val(triangles, triangle);
  }

  return TRUE;
}

/* Reads "knot:weight". */
static gboolean parse_pair(const char *text, Triangle *triangle) {
  g_auto(GStrv) parts = g_strsplit(text, ":", -1);
  if (g_strv_length(parts) != 2)
    return FALSE;

  const char *knot = g_strstrip(parts[0]);
  const char *weight = g_strstrip(parts[1]);

  if (!g_ascii_string_to_signed(knot, 10, 1, MAX_ABUNDANCE, &triangle->knot, NULL))
    return FALSE;
  if (!parse_real(weight, &triangle->weight))
    return FALSE;

  return triangle->weight >= 0;
}

static gboolean add_pairs(GArray *triangles, const char *text, GError **error) {
  g_auto(GStrv) pairs = g_strsplit(text, ",", -1);

  for (char **pair = pairs; *pair; pair++) {
    Triangle triangle;

    if (!parse_pair(*pair, &triangle)) {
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

static gboolean add_triangles(GArray *triangles, const char *definition, GError **error) {
  if (g_str_has_prefix(definition, GEOMETRIC_PREFIX))
    return add_geometric(triangles, definition + strlen(GEOMETRIC_PREFIX), error);

  return add_pairs(triangles, definition, error);
}

/* Any text that is no name is its own definition. */
static const char *definition_of(const char *text) {
  for (guint i = 0; i < MODEL_N_NAMED; i++)
    if (g_ascii_strcasecmp(text, named_models[i].name) == 0)
      return named_models[i].definition;

  return text;
}

ConvexPmf *model_parse(const char *text, GError **error) {
  g_return_val_if_fail(text != NULL, NULL);
  g_return_val_if_fail(error == NULL || *error == NULL, NULL);

  g_autoptr(GArray) triangles = g_array_new(FALSE, FALSE, sizeof(Triangle));
  if (!add_triangles(triangles, definition_of(text), error))
    return NULL;

  double total;
  if (!tidy_triangles(triangles, &total, error))
    return NULL;

  return mix(triangles, total);
}
