/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Checks options that come from outside. This needs the layouts, which themselves use the options. */
#include "base/flag-text.h"
#include "data/groups.h"
#include "import/join/part-options.h"
#include "import/layouts/layout.h"
#include "import/names/species-edits.h"
#include "import/reading/corrections.h"
#include "import/reading/reading-options.h"
#include "import/reading/selection.h"
#include "import/samples/attribute-edits.h"

#include <glib/gi18n.h>
#include <string.h>

/* Such as "4:6". */
#define CELL_PATTERN "[1-9][0-9]{0,8}:[1-9][0-9]{0,8}"

static gboolean is_among(const char *choices, const char *value) {
  g_auto(GStrv) list = g_strsplit(choices, "|", -1);

  return g_strv_contains((const char *const *)list, value);
}

static gboolean is_number_between(const char *value, guint64 least, guint64 most) {
  return g_ascii_string_to_unsigned(value, 10, least, most, NULL, NULL);
}

static gboolean is_list_of_cells(const char *value) {
  return g_regex_match_simple("^" CELL_PATTERN "(, ?" CELL_PATTERN ")*$", value, 0, 0);
}

static gboolean is_list_of_groups(const char *value) {
  g_autoptr(GArray) rules = group_rules_parse(value);

  return rules != NULL;
}

static gboolean is_list_of_corrections(const char *value) {
  g_autoptr(GArray) corrections = corrections_parse(value);

  return corrections != NULL;
}

static gboolean is_acceptable(ReadingOption option, const char *value) {
  const ReadingOptionInfo *info = &reading_option_info[option];

  if (!info->argument)
    return TRUE;
  if (info->choices)
    return is_among(info->choices, value);

  switch (option) {
  case OPTION_LAYOUT:
    return layout_find(value) != NULL;
  case OPTION_HEADER:
    return is_number_between(value, 0, G_MAXUINT32);
  case OPTION_UNITS:
    return is_number_between(value, 1, MAX_ABUNDANCE);
  case OPTION_IGNORE_ROWS:
  case OPTION_KEEP_ROWS:
    return selection_is_list_of_lines(value);
  case OPTION_IGNORE_CELLS:
    return is_list_of_cells(value);
  case OPTION_GROUP:
    return is_list_of_groups(value);
  case OPTION_CORRECT:
    return is_list_of_corrections(value);
  case OPTION_ATTRIBUTE:
  case OPTION_CATEGORY:
  case OPTION_BANDS:
  case OPTION_LEVEL_ORDER:
    return attribute_edits_accept(option, value);
  case OPTION_SPECIES_NAME:
    return species_edits_accept_names(value);
  case OPTION_IN:
    return part_options_accept(value, is_acceptable);
  case OPTION_WHERE:
    return *value != '=' && strchr(value, '=') != NULL;
  default:
    return *value != '\0';
  }
}

/* What to type, for an option that has no list of choices. */
static const char *describe_value(ReadingOption option) {
  switch (option) {
  case OPTION_GROUP:
    return _("a name and its samples, such as Dry=*_dry or North=A,B,C. To pool the samples by a column, use "
             "--group-by");
  case OPTION_WHERE:
    return _("a column and its values, such as year=2019,2020");
  case OPTION_CORRECT:
    return _("a line, a column and the text, such as 4:2=12");
  case OPTION_SPECIES_NAME:
    return _("a name as it was read and the right one, such as Rana arvals=Rana arvalis");
  case OPTION_IN:
    return _("a sheet or file, then a flag about its cells, rows or columns, such as North:ignore-rows=4");
  case OPTION_IGNORE_CELLS:
    return _("lines and columns, such as 4:6,9:2");
  case OPTION_IGNORE_ROWS:
  case OPTION_KEEP_ROWS:
    return _("the numbers of lines, such as 2,5-9");
  case OPTION_HEADER:
    return _("the number of a line, or 0 for none");
  case OPTION_UNITS:
    return _("a whole number from 1");
  case OPTION_ATTRIBUTE:
  case OPTION_CATEGORY:
  case OPTION_BANDS:
  case OPTION_LEVEL_ORDER:
    return attribute_edits_describe_value(option);
  case OPTION_LAYOUT:
    return _(reading_option_info[option].description);
  default:
    return reading_option_info[option].argument;
  }
}

static gboolean refuse(ReadingOption option, const char *value, GError **error) {
  const ReadingOptionInfo *info = &reading_option_info[option];

  if (!info->choices)
    return flag_refuse(info->name, value, describe_value(option), error);

  g_auto(GStrv) choices = g_strsplit(info->choices, "|", -1);
  g_autofree char *list = g_strjoinv(", ", choices);

  return flag_refuse(info->name, value, list, error);
}

gboolean reading_options_parse(ReadingOptions *self, const char *name, const char *value, GError **error) {
  g_return_val_if_fail(self != NULL, FALSE);
  g_return_val_if_fail(name != NULL, FALSE);

  ReadingOption option = reading_option_find(name);
  if (option == N_READING_OPTIONS) {
    g_set_error(error, G_OPTION_ERROR, G_OPTION_ERROR_UNKNOWN_OPTION, _("There is no option --%s."), name);
    return FALSE;
  }

  if (!is_acceptable(option, value))
    return refuse(option, value, error);

  reading_options_set(self, option, value);
  return TRUE;
}
