/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Where the levels of a category stand in the figure of effects. Each has a slot, and the colours of a second
 * category stand side by side in it, each in a lane. */
#pragma once

#include "plot/figures/pieces/effect-panel.h"

typedef struct {
  const EffectTerm *term; /* its levels are the slots */
  guint *slot_of_level;   /* for each level of the term's attribute */
  guint n_lanes;          /* in each slot */
  gboolean has_rows;      /* the slots run down the y axis, since their names would not fit along x */
  int name_lines;         /* along x */

  /* In points, as far as can be known before the figure's size is. */
  double slot_length;
  double value_length;
} EffectSlots;

/* Also sets the size and shape of the panels. */
void effect_slots_init(EffectSlots *self, Figure *figure, const Effects *effects,
                       const EffectColours *colours, const FigureOptions *options);
void effect_slots_clear(EffectSlots *self);

/* Names the slots on the axis of @panel. */
void effect_slots_name(const EffectSlots *self, EffectPanel *panel);
/* The middle of a lane, and half the width that its marks may take, in slots. */
double effect_slots_place(const EffectSlots *self, guint slot, guint lane);
double effect_slots_reach(const EffectSlots *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(EffectSlots, effect_slots_clear)
