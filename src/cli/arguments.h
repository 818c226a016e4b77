/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The command line, parsed. */
#pragma once

#include "export/figure-file.h"
#include "import/reading/reading-options.h"
#include "plot/figures/catalogue.h"

typedef struct {
  char **words; /* the command, and its other words that are not flags */
  char *model, *example, *sample, *only, *output, *save_draws, *edited_figure;
  char **overlaid;
  char *help; /* the text, if it was asked for */
  gboolean per_sample, wants_json, wants_csv, wants_help, wants_version;
  gboolean has_bootstrap, has_coverage, has_equal_size, explains_reading, takes_data_only;
  gboolean has_edit[N_FIGURE_EDITS]; /* given, perhaps as "" to take a saved one back */
  GPtrArray *given_settings;         /* of Setting */
  gint64 threads;
  ReadingOptions reading;
  Settings settings;
  FigureOptions figure;
  FigureSize size;
} Arguments;

/* Errors are G_OPTION_ERROR. */
gboolean arguments_parse(Arguments *self, char **argv, GError **error);
/* Refuses a call with no -o, for a command that only writes a file. */
gboolean arguments_need_output(const Arguments *self, GError **error);
void arguments_clear(Arguments *self);
/* Whether a flag has set it, even to its default. */
gboolean arguments_have_setting(const Arguments *self, const Setting *setting);
/* Sets a G_OPTION_ERROR, which means a wrong call, and returns FALSE. */
gboolean wrong_call(GError **error, const char *format, ...) G_GNUC_PRINTF(2, 3);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Arguments, arguments_clear)
