/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The JSON of the command line, schema 1. docs/command-line.md lists its fields, which are a contract. */
#pragma once

#include "analysis/gathering.h"

#include <stdio.h>

/* @results holds Richness. */
void results_json_write_fit(FILE *stream, const Request *request, const GPtrArray *results);
void results_json_write_marginals(FILE *stream, const Findings *findings);
void results_json_write_study(FILE *stream, const Request *request, const ResultTable *table);
void results_json_write_comparison(FILE *stream, const Findings *findings);
void results_json_write_effects(FILE *stream, const Findings *findings);
