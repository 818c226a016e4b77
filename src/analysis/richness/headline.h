/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A sample's result in words, as the window, the command line and the report all give it. */
#pragma once

#include "analysis/richness/richness.h"

/* An answer has three lines, of which the last two may be empty when there is no total:
 *
 *   620 species seen. The convex fit puts the total at 782 (730 to 834).
 *   The list is still rising, so take 730 as a minimum: these data set no maximum.
 *   Ten times the effort would find about 860 species (750 to 970). */
char *headline_answer(const Richness *richness, double level);
char *headline_verdict(const Richness *richness);
char *headline_forecast(const Richness *richness, const Settings *settings);
/* The first two, where one text must stand alone. */
char *headline_with_verdict(const Richness *richness, double level);

/* What the ranges in brackets are. Empty when there are none, or when they say so themselves. */
char *headline_key(const Richness *richness, double level);
/* One sentence that a figure of the total must carry, or NULL. */
const char *headline_caveat(const Richness *richness);
/* Sample coverage, and the effort that would raise it. May be empty. */
char *headline_effort(const Richness *richness);
/* "at least 6,281" with an open class. */
char *headline_individuals(const Frequencies *frequencies);
