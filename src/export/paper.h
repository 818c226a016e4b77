/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Every table and figure of Balabdaoui, Durot and Koladjo, written to a folder. */
#pragma once

#include "analysis/gathering.h"
#include "export/figure-file.h"

gboolean paper_save(const char *folder, const Settings *settings, FigureSize size, Job job, GError **error);
