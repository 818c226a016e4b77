/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What several commands print. */
#pragma once

#include "cli/call.h"

/* As CSV or for people, whichever was asked for. */
void print_table(const Call *call, const ResultTable *table);
/* These take what they print. A finding gets the noun of what is counted; the table follows an empty line. */
void print_owned_finding(const Call *call, char *line);
void print_owned_table(const Call *call, ResultTable *table);
void print_owned_line(const Call *call, char *line);
/* How the file was read, with its notes. */
void print_reading(const Call *call);
