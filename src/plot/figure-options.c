/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "plot/figure-options.h"

#include "base/flag-text.h"
#include "base/name-pattern.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

enum {
  LONGEST_TEXT = 500,
  SMALLEST_FONT = 5,
  LARGEST_FONT = 16
};

/* Beyond this, the width of a range could overflow. */
#define LARGEST_RANGE_END 1e19

static const char *const scales[] = {"auto", "linear", "log", NULL};
static const char *const legends[] = {"top", "bottom", "none", NULL};
static const char *const palettes[] = {"okabe-ito", "tol", "greyscale", NULL};
static const char *const shown_quantities[] = {"errors", "counts", NULL};
static const char *const tables[] = {"full", "shown", NULL};
/* In the order of EffectsTable. */
static const char *const numbers[] = {"estimates", "pairs", "samples", "tests", NULL};

/* Each row starts with its flag, as --help shows it. */
const FigureEditInfo figure_edit_info[N_FIGURE_EDITS] = {
    [EDIT_TITLE] = {"title", "TEXT", N_("A title above the figure")},
    [EDIT_X_TITLE] = {"x-title", "TEXT", N_("The title of the horizontal axis")},
    [EDIT_Y_TITLE] = {"y-title", "TEXT", N_("The title of the vertical axis")},
    [EDIT_X_RANGE] = {"x-range", "FROM:TO",
                      N_("The ends of the horizontal axis, such as 0:50; either may be left out")},
    [EDIT_Y_RANGE] = {"y-range", "FROM:TO",
                      N_("The ends of the vertical axis, such as 0:50; either may be left out")},
    [EDIT_X_SCALE] = {"x-scale", "auto|linear|log", N_("The scale of the horizontal axis"), .choices = scales,
                      .is_view = TRUE},
    [EDIT_Y_SCALE] = {"y-scale", "auto|linear|log", N_("The scale of the vertical axis"), .choices = scales,
                      .is_view = TRUE},
    [EDIT_LEGEND] = {"legend", "top|bottom|none", N_("Where the legend stands"), .choices = legends},

    [EDIT_NOUN] = {"noun", "PLURAL[,SINGULAR]",
                   N_("What is counted in place of species, such as rabbits or mice,mouse"),
                   .is_shared = TRUE},
    [EDIT_FONT] = {"font", "FAMILY", N_("The font of a figure, such as Serif"), .is_shared = TRUE},
    [EDIT_FONT_SIZE] = {"font-size", "8", N_("The size of a figure’s text, from 5 to 16 points"),
                        .is_shared = TRUE},
    [EDIT_PALETTE] = {"palette", "okabe-ito|tol|greyscale", N_("The colours of a figure"),
                      .choices = palettes, .is_shared = TRUE},
    [EDIT_RENAME] = {"rename", "OLD=NEW",
                     N_("Call a sample or an entry of the legend by another name; may be repeated"),
                     .is_shared = TRUE},

    [EDIT_SORT] = {"sort", "COLUMN[:desc]",
                   N_("Sort a figure’s table, and its rows, by a column’s name or number"), .is_view = TRUE},
    [EDIT_CLASS] = {"class", "K", N_("Draw only this class of the marginals"), .is_view = TRUE},
    [EDIT_SHOW] = {"show", "errors|counts",
                   N_("Draw the marginals as scaled errors, or as plausible numbers of species"),
                   .choices = shown_quantities, .is_view = TRUE},
    [EDIT_TABLE] = {"table", "full|shown",
                    N_("Write a figure’s numbers in full, or with the columns and rounding shown"),
                    .choices = tables, .is_view = TRUE},
    [EDIT_NUMBERS] = {"numbers", "estimates|pairs|samples|tests", N_("Which table of effects to give"),
                      .choices = numbers, .is_view = TRUE},
};

FigureEdit figure_edit_find(const char *name) {
  for (FigureEdit edit = 0; edit < N_FIGURE_EDITS; edit++)
    if (g_strcmp0(figure_edit_info[edit].name, name) == 0)
      return edit;

  return N_FIGURE_EDITS;
}

/* An empty @text leaves @number as it is. */
static gboolean read_number(const char *text, double *number) {
  char *end;
  double value = g_ascii_strtod(text, &end);

  if (end > text)
    *number = value;

  return *end == '\0' && fabs(value) < LARGEST_RANGE_END;
}

static gboolean read_range(const char *text, double *min, double *max) {
  g_auto(GStrv) ends = g_strsplit(text, ":", 2);
  if (g_strv_length(ends) != 2)
    return FALSE;

  g_strstrip(ends[0]);
  g_strstrip(ends[1]);
  if (!read_number(ends[0], min))
    return FALSE;

  return read_number(ends[1], max);
}

static gboolean is_range(const char *text) {
  double min = -INFINITY;
  double max = INFINITY;

  if (!read_range(text, &min, &max))
    return FALSE;

  return min < max;
}

static gboolean is_font_size(const char *text) {
  double size = 0;

  if (!read_number(text, &size))
    return FALSE;

  return size >= SMALLEST_FONT && size <= LARGEST_FONT;
}

static gboolean is_class(const char *text) {
  return g_ascii_string_to_signed(text, 10, 0, G_MAXINT64, NULL, NULL);
}

static gboolean are_renamings(const char *text) {
  g_auto(GStrv) pairs = name_pattern_split(text, ';');

  for (char **pair = pairs; *pair; pair++) {
    g_auto(GStrv) sides = name_pattern_split(*pair, '=');

    if (g_strv_length(sides) != 2 || !*sides[0] || !*sides[1])
      return FALSE;
  }

  return TRUE;
}

/* NULL if @text will do; otherwise what the edit takes. */
static const char *find_fault(FigureEdit edit, const char *text) {
  switch (edit) {
  case EDIT_X_RANGE:
  case EDIT_Y_RANGE:
    return is_range(text) ? NULL : _("two numbers, the smaller first, such as 0:50");
  case EDIT_FONT_SIZE:
    return is_font_size(text) ? NULL : _("a number from 5 to 16");
  case EDIT_CLASS:
    return is_class(text) ? NULL : _("a whole number, 0 or more");
  case EDIT_RENAME:
    return are_renamings(text) ? NULL : _("a name and its replacement, as OLD=NEW");
  default:
    return g_utf8_strlen(text, -1) <= LONGEST_TEXT ? NULL : _("at most 500 characters");
  }
}

gboolean figure_options_set(FigureOptions *self, FigureEdit edit, const char *text, GError **error) {
  g_return_val_if_fail(self != NULL, FALSE);
  g_return_val_if_fail(edit < N_FIGURE_EDITS, FALSE);

  if (!text || !*text) {
    self->texts[edit] = NULL;
    return TRUE;
  }
  g_assert(g_utf8_validate(text, -1, NULL));

  const FigureEditInfo *info = &figure_edit_info[edit];
  int choice;
  if (info->choices && !flag_parse_choice(info->name, text, info->choices, &choice, error))
    return FALSE;

  const char *expected = find_fault(edit, text);
  if (expected)
    return flag_refuse(info->name, text, expected, error);

  self->texts[edit] = g_intern_string(text);

  return TRUE;
}

gboolean figure_options_equal(const FigureOptions *self, const FigureOptions *other) {
  g_return_val_if_fail(self != NULL, FALSE);
  g_return_val_if_fail(other != NULL, FALSE);

  return memcmp(self, other, sizeof *self) == 0;
}

guint figure_options_choice(const FigureOptions *self, FigureEdit edit) {
  g_return_val_if_fail(self != NULL, 0);
  g_return_val_if_fail(edit < N_FIGURE_EDITS, 0);

  const char *text = self->texts[edit];
  if (!text)
    return 0;

  /* figure_options_set() lets in nothing but a choice. */
  guint choice = 0;
  while (!g_str_equal(figure_edit_info[edit].choices[choice], text))
    choice++;

  return choice;
}

void figure_options_range(const FigureOptions *self, FigureEdit edit, double *min, double *max) {
  g_return_if_fail(self != NULL);
  g_return_if_fail(edit == EDIT_X_RANGE || edit == EDIT_Y_RANGE);

  if (self->texts[edit])
    read_range(self->texts[edit], min, max);
}

gboolean figure_options_class(const FigureOptions *self, gint64 *class) {
  const char *text = self->texts[EDIT_CLASS];

  *class = text ? g_ascii_strtoll(text, NULL, 10) : 0;

  return text != NULL;
}

/* Each is OLD=NEW. */
static GStrv list_renamings(const FigureOptions *self) {
  if (!self->texts[EDIT_RENAME])
    return g_new0(char *, 1);

  return name_pattern_split(self->texts[EDIT_RENAME], ';');
}

/* NULL unless @pair renames @name. */
static char *new_name_in(const char *pair, const char *name) {
  g_auto(GStrv) sides = name_pattern_split(pair, '=');
  g_autofree char *old_name = name_pattern_unescape(sides[0]);

  if (!sides[1] || !g_str_equal(old_name, name))
    return NULL;

  return name_pattern_unescape(sides[1]);
}

const char *figure_options_name(const FigureOptions *self, const char *name) {
  g_return_val_if_fail(self != NULL, name);

  if (!self->texts[EDIT_RENAME])
    return name;

  g_auto(GStrv) pairs = list_renamings(self);
  const char *result = name;

  /* The last renaming wins. */
  for (char **pair = pairs; *pair; pair++) {
    g_autofree char *new_name = new_name_in(*pair, name);

    if (new_name)
      result = g_intern_string(new_name);
  }

  return result;
}

static void append_renaming(GString *text, const char *pair) {
  if (text->len > 0)
    g_string_append_c(text, ';');
  g_string_append(text, pair);
}

static char *write_renaming(const char *name, const char *new_name) {
  g_autoptr(GString) old_side = g_string_new(NULL);
  g_autoptr(GString) new_side = g_string_new(NULL);

  name_pattern_list_add(old_side, name);
  name_pattern_list_add(new_side, new_name);

  return g_strconcat(old_side->str, "=", new_side->str, NULL);
}

char *figure_options_with_name(const FigureOptions *self, const char *name, const char *new_name) {
  g_return_val_if_fail(self != NULL, NULL);
  g_return_val_if_fail(name != NULL, NULL);
  g_return_val_if_fail(new_name != NULL, NULL);

  g_auto(GStrv) pairs = list_renamings(self);
  GString *text = g_string_new(NULL);

  for (char **pair = pairs; *pair; pair++) {
    g_autofree char *replaced = new_name_in(*pair, name);

    if (!replaced)
      append_renaming(text, *pair);
  }

  g_autofree char *stripped = g_strstrip(g_strdup(new_name));
  if (*stripped && !g_str_equal(name, stripped)) {
    g_autofree char *pair = write_renaming(name, stripped);
    append_renaming(text, pair);
  }

  return g_string_free(text, FALSE);
}
