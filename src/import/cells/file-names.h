/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Short names for files that are opened together. */
#pragma once

#include <glib.h>

/* A new name for each of @paths, of which there are several: the path less the words that all start or end
 * with, as "North" for "data/pond_North.csv". They may not all differ. */
GStrv file_names_shorten(char *const *paths);
