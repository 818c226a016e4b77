/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The choices of a saved analysis, as the flags that were not given. */
#pragma once

#include "cli/arguments.h"
#include "export/saved-analysis.h"

/* The model that the command is about in place of the saved data, or NULL. It stays @saved's. */
const char *saved_choices_model(const SavedAnalysis *saved, const Arguments *arguments);
/* The settings, and the edits of the figure that the command draws. */
void saved_choices_fill_settings(const SavedAnalysis *saved, Arguments *arguments);
/* The reading and the samples. */
gboolean saved_choices_fill_reading(const SavedAnalysis *saved, Arguments *arguments, GError **error);
/* Lays the edits that were given over @options: all, or only those that every figure shares. */
void saved_choices_edit(FigureOptions *options, const Arguments *arguments, gboolean only_shared);
