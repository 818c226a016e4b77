/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The choices above the figure of each sample: its measures, the curve, and which table to show. */
#pragma once

#include "app/widgets/figure-panel.h"

#define UNSEEN_TYPE_EFFECTS_TOOLS (unseen_effects_tools_get_type())
G_DECLARE_FINAL_TYPE(UnseenEffectsTools, unseen_effects_tools, UNSEEN, EFFECTS_TOOLS, GObject)

/* Adds its widgets to @panel, which must outlive their use. Keeps a reference to @session. */
UnseenEffectsTools *unseen_effects_tools_new(UnseenSession *session, UnseenFigurePanel *panel);
/* Hides them unless the panel shows the effects. @choices are as in design_choices_list(). */
void unseen_effects_tools_refresh(UnseenEffectsTools *self, const GPtrArray *choices);
