/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The user's edits of a figure. Each is a flag of the command line, and is kept as its text. */
#pragma once

#include <glib.h>

typedef enum {
  AXIS_AUTOMATIC,
  AXIS_LINEAR,
  AXIS_LOGARITHMIC
} AxisChoice;

typedef enum {
  SHOW_ERRORS,
  SHOW_COUNTS
} ShowChoice;

typedef enum {
  TABLE_FULL,
  TABLE_SHOWN
} TableChoice;

typedef enum {
  EDIT_TITLE,
  EDIT_X_TITLE,
  EDIT_Y_TITLE,
  EDIT_X_RANGE,
  EDIT_Y_RANGE,
  EDIT_X_SCALE,
  EDIT_Y_SCALE,
  EDIT_LEGEND,
  EDIT_NOUN,
  EDIT_FONT,
  EDIT_FONT_SIZE,
  EDIT_PALETTE,
  EDIT_RENAME,
  EDIT_SORT,
  EDIT_CLASS,
  EDIT_SHOW,
  EDIT_TABLE,
  EDIT_NUMBERS,
  N_FIGURE_EDITS
} FigureEdit;

/* Its texts are untranslated. */
typedef struct {
  const char *name; /* of its flag, as are the next two */
  const char *argument;
  const char *description;
  const char *const *choices; /* or NULL */
  gboolean is_shared;         /* by all the figures of an analysis */
  gboolean is_view;           /* a way of looking, which is no work to lose */
} FigureEditInfo;

extern const FigureEditInfo figure_edit_info[N_FIGURE_EDITS];

/* A plain value, since its texts are interned. Zeroed, it has no edits. */
typedef struct {
  const char *texts[N_FIGURE_EDITS];
} FigureOptions;

/* N_FIGURE_EDITS when there is none. */
FigureEdit figure_edit_find(const char *name);
/* NULL and "" take the edit back. Errors are G_OPTION_ERROR. */
gboolean figure_options_set(FigureOptions *self, FigureEdit edit, const char *text, GError **error);
gboolean figure_options_equal(const FigureOptions *self, const FigureOptions *other);

/* The index of its choice, which is 0 when there is no edit. */
guint figure_options_choice(const FigureOptions *self, FigureEdit edit);
/* Sets the ends that the range gives, and leaves the others. */
void figure_options_range(const FigureOptions *self, FigureEdit edit, double *min, double *max);
/* Returns whether one class is chosen. */
gboolean figure_options_class(const FigureOptions *self, gint64 *class);
/* The user's name for a sample or an entry of the legend, or else @name. It is interned or @name. */
const char *figure_options_name(const FigureOptions *self, const char *name);
/* A text for EDIT_RENAME in which @name is called @new_name, or keeps its name if that is "". */
char *figure_options_with_name(const FigureOptions *self, const char *name, const char *new_name);
