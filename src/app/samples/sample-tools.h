/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The bar above the Data page's table. It chooses between the counts and the samples, and adds to the
 * samples' attributes.
 *
 * Signal: "switched" (), when the user chooses the other table. */
#pragma once

#include "app/session.h"

#include <adwaita.h>

#define UNSEEN_TYPE_SAMPLE_TOOLS (unseen_sample_tools_get_type())
G_DECLARE_FINAL_TYPE(UnseenSampleTools, unseen_sample_tools, UNSEEN, SAMPLE_TOOLS, AdwBin)

/* Hides the bar when there are no samples. The session must have an input; a reference to it is kept. */
void unseen_sample_tools_refresh(UnseenSampleTools *self, UnseenSession *session);
gboolean unseen_sample_tools_shows_samples(UnseenSampleTools *self);
