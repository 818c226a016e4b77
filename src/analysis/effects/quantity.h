/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What the name of an attribute gives away: "elevation_m" is the elevation, in metres. */
#pragma once

#include "data/attribute.h"

/* For a sentence: "elevation". */
char *quantity_name(const Attribute *attribute);
/* For an axis or a legend: "Elevation (m)". */
char *quantity_title(const Attribute *attribute);

/* Whether it is a year or a date. */
gboolean quantity_counts_years(const Attribute *attribute);

/* A round number of units to speak of, for values that span @range. */
double quantity_choose_step(const Attribute *attribute, double range);
/* "100 m", "year" or "10 units", translated. */
char *quantity_spell_step(const Attribute *attribute, double step);
/* "1,250 m", "1998" or "2021-10-06", with the digits that matter beside @step. */
char *quantity_spell_value(const Attribute *attribute, double value, double step);
