/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Decides which of the parts are counted. */
#pragma once

#include "import/join/input-part.h"

/* Sets the use of each, and its doubt. Fails when @options name a part that there is not. */
gboolean part_uses_decide(GPtrArray *parts, const ReadingOptions *options, GError **error);
