/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The buttons above the Data page's table that add to the samples' attributes. */
#pragma once

#include "app/session.h"

#include <adwaita.h>

#define UNSEEN_TYPE_SAMPLE_TOOLS (unseen_sample_tools_get_type())
G_DECLARE_FINAL_TYPE(UnseenSampleTools, unseen_sample_tools, UNSEEN, SAMPLE_TOOLS, AdwBin)

/* The session must have an input; a reference to it is kept. */
void unseen_sample_tools_refresh(UnseenSampleTools *self, UnseenSession *session);
