/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A flag that takes one value, and is given two. The last holds, and the user is told. */
#pragma once

#include <glib.h>

/* Whether the values of the flag called @name add up, so that none is overruled. */
typedef gboolean (*AddsUpFunc)(const char *name);

/* A warning for each such flag of @argv, which has been parsed by @entries. */
GPtrArray *overruled_flags_find(char **argv, const GOptionEntry *entries, AddsUpFunc adds_up);
