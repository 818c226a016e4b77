/* A sample's result in words, as the window, the command line and the report all give it. */
#pragma once

#include "analysis/richness/richness.h"

/* "About 782 species: 620 seen, 162 unseen.", or what can honestly be said instead. */
char *headline_answer(const Richness *richness);
/* "95% interval 730 to 834, if…" May be empty. */
char *headline_interval(const Richness *richness, double level);
/* The same interval as a number unseen, with the answer's reservations. NULL when there is no interval. */
char *headline_unseen(const Richness *richness, double level);
/* "Ten times the effort would bring…", or why there is no forecast. May be empty. */
char *headline_forecast(const Richness *richness, const Settings *settings);
/* One sentence that a figure of the total must carry, or NULL. */
const char *headline_caveat(const Richness *richness);
/* Sample coverage, and the effort that would raise it. May be empty. */
char *headline_effort(const Richness *richness);
/* "at least 6,281" with an open class. */
char *headline_individuals(const Frequencies *frequencies);
