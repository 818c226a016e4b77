/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A convex sequence, stored by its nodes: a fit or a model. */
#pragma once

#include <glib.h>

typedef struct {
  gint64 at; /* the class, as users number it */
  double height;
  double kink; /* the change of slope here: Δp */
} PmfNode;

/* Immutable once made, and shared between threads by reference. */
typedef struct {
  gint64 start;     /* κ */
  double mass;      /* what the heights are out of: D for a fit, 1 for a model */
  gboolean bounded; /* a localized fit: it says nothing outside its nodes, and its last node is no knot */
  double violation; /* of Proposition 3.1; 0 for a model */
  gsize n_nodes;
  PmfNode nodes[]; /* the first class, then the knots, then a localized fit's last class */
} ConvexPmf;

/* With a mass of 1, and all else 0 for the caller to fill in. */
ConvexPmf *convex_pmf_alloc(gsize n_nodes);
ConvexPmf *convex_pmf_ref(ConvexPmf *self);
void convex_pmf_unref(ConvexPmf *self);

gint64 convex_pmf_first(const ConvexPmf *self);
/* S+1, or a localized fit's last class. */
gint64 convex_pmf_last(const ConvexPmf *self);
/* Zero outside first…last. */
double convex_pmf_height(const ConvexPmf *self, gint64 at);
/* The same for @count classes from the first. */
void convex_pmf_first_heights(const ConvexPmf *self, gsize count, double *heights);
/* Never negative, although a localized fit's height can be. */
double convex_pmf_probability(const ConvexPmf *self, gint64 at);

gsize convex_pmf_n_knots(const ConvexPmf *self);
gint64 convex_pmf_knot(const ConvexPmf *self, gsize index);
/* π_j, the weight of the triangular pmf that ends at this knot. */
double convex_pmf_weight(const ConvexPmf *self, gsize index);
gboolean convex_pmf_is_knot(const ConvexPmf *self, gint64 at);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(ConvexPmf, convex_pmf_unref)
