/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The unseen-cli line that reproduces a request. */
#pragma once

#include "analysis/gathering.h"
#include "plot/figures/catalogue.h"

/* "unseen-cli VERB FILE …", with the flags that differ from their defaults and bear on @parts. */
GString *command_line_for(const char *verb, const Findings *findings, Parts parts);

/* Appends " --NAME VALUE", quoted for the shell. */
void command_line_add_flag(GString *line, const char *name, const char *value);

/* Both lines: the one that prints the figure's result, if there is one, and the one that draws it. */
char *command_line_for_figure(const FigureKind *kind, const Findings *findings, FigureOptions options);

/* What the user must know before such a line will work, or NULL. Translated. */
const char *command_line_advice(const Findings *findings);
