/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The attributes that the samples' names hold, as "FOAD_Vasante" holds a habitat and a place. */
#pragma once

#include "data/attribute.h"

/* Appends name.1, name.2 and so on, if the levels of @samples all split alike, and some part could group them
 * or is a year. */
void name_attributes_add(GPtrArray *attributes, const Attribute *samples);
