/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Sorts a figure's table, and with it the rows of its charts. */
#pragma once

#include "plot/figure.h"

/* @text is "COLUMN[:desc]": a key, a heading, or a number from 1. Errors are G_OPTION_ERROR. */
gboolean figure_sort(Figure *figure, const char *text, GError **error);
